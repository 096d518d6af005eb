# What the sale's page and blink put around the facts of facts.ftl. No markup.

details-terms = Terms
details-tiers = Tiers
details-tier-for = { $who ->
        [public] Public
        [members] Members
       *[list] Listed wallets
    }
details-seats-taken = { $taken } of { $seats } taken
details-hard-cap = Hard cap

details-vesting-chart = The part of a purchase that is released over time
details-vesting-start = Sale ends
details-vesting-now = Released by now
details-vesting-cliff = Cliff ends
details-vesting-end = All released

details-badges = Supporter badges
details-badge-from = From { $amount }
details-badge-any = Any purchase
details-badge-after = { $window } after the end
details-badge-note = One for each buyer, to be claimed by { $until }. It cannot be transferred.

details-addresses = Addresses
details-mint = Mint of { $symbol }
details-payment-mint = Paid in { $symbol }, whose mint is
details-treasury = { term-treasury } (gets proceeds)
details-seller = Seller
details-sale = Sale
details-mint-note = Anyone can give a token any name. Only the mint tells you which token this is.

## The lines of a blink or a link preview

digest-offer = { $offer }.
digest-tier = { $name }: { $offer }.
digest-change = Changed: { $label }, from { $from } to { $to }.
digest-warning = Warning: { $warning }
digest-mint = Mint: { $mint }
digest-payment-mint = Paid in the token with the mint { $mint }

## What the seller can still do, and how a payment comes back

power-before-start = Until the sale starts, the seller can change its prices, limits, times and supply, or cancel it.
power-instant = The seller can pause the sale, move its end, or take away what is left of your allowance.
power-escrowed = The seller can pause the sale, end it early, add seats or take an unused one away.
power-escrowed-exit = { power-escrowed } An early end leaves no time for an exit.
power-cancel = The seller can cancel the sale until its outcome is fixed, which refunds everyone.
power-deposit = The seller can still add to the supply.
way-back-unsettled = If your order cannot be settled within seven days of the end, your whole payment comes back.
