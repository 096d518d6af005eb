### A sale's page, apart from its terms.

## The top

visit-closed = Closed
visit-soft-cap-reached = The soft cap of { $cap } is reached.
visit-soft-cap-progress = { $percent }% of the way to the soft cap of { $cap }. Below it, everyone is refunded.
visit-soft-cap-caution = A seller can meet the cap with wallets of their own, at no cost. Look at the number of buyers and the largest one's share.
visit-price-by-tier = By tier, see below
visit-offered = On offer
visit-raised = Raised
visit-buyers = Buyers
visit-largest = Largest buyer
visit-warnings = Before you buy
visit-warnings-ended = Good to know
visit-foreign-sale = This sale was not set up through this bot. Compare its mint with one from a source you trust.
visit-changes = Changed since the sale was announced
visit-change = <bdi>{ $term }</bdi>: from { $from } to <strong>{ $to }</strong>

## The way in

visit-buy = Buy { $symbol }
visit-take-seat = Take a seat
visit-look-up = Look up your ticket
visit-register = Choose your wallet to register for the whitelist.
visit-register-rent = You pay the rent of a ticket, which comes back when it closes, and of your own token account.
visit-members = Members of the seller's chat get their seat from the bot, one each.
visit-public-seat = Not a member? Take a public seat
visit-public-seat-note = This takes a seat of the public round. A member of the seller's chat gets theirs by <a href="{ $url }" rel="noreferrer">joining in Telegram</a> instead.
visit-not-listed = This wallet is not on the whitelist.
visit-round-missed = This wallet's round has closed. A purchase exchanges its ticket for one of the public round.
visit-terms-changed = The terms have changed
visit-as-it-is = This page shows the sale as it is now.
visit-accept-terms = Go on with the new terms
visit-open-new-sale = Open the new sale
visit-use-multisig = Use a multisig
visit-vault-address = The vault's address
visit-vault-note = The vault that holds the funds, not the multisig's own account. You get each transaction as text to import.
visit-use-vault = Use this vault

## The amount and its price

visit-amount = Amount
visit-max = Max
visit-enter-amount = Enter an amount to see its price.
visit-tier-price = At the price of the { $tier } tier.
visit-pay = You pay
visit-receive = { $delivery ->
        [afterFee] You receive, after the token's fee
       *[whole] You receive
    }
visit-receive-at-most = { $delivery ->
        [afterFee] You receive at most, after the token's fee
       *[whole] You receive at most
    }
visit-scheduled-fee = With the scheduled fee
visit-ticket-rent = Ticket rent, returned
visit-account-rent = Token account rent
visit-place-order = Place order
visit-register-and-buy = Register and buy
visit-no-allowance = This wallet has nothing left of its allowance.
visit-no-tokens = The sale has no tokens left for this wallet.

## The ticket

visit-ticket = Your ticket
visit-tier = Your tier
visit-allowance = Allowance left
visit-ordered = Ordered
visit-bought = Bought
visit-paid = Paid
visit-filled = Filled
visit-filled-so-far = Filled, as orders stand
visit-refunded = Refunded
visit-refund-due = Refund due
visit-sent = Sent to you
visit-due = Due now
visit-vesting = Still vesting
visit-badge = Badge
visit-badge-claimed = Claimed
visit-claim-badge = Claim { $grade } badge
visit-badge-note = A badge's grade is fixed when you claim it.
visit-past-order = This wallet ordered { $tokens }, and has been sent all that it was owed.
visit-past-purchase = This wallet bought { $tokens }, and has been sent all that it was owed.

## What is owed

visit-exit-link = Ordered already? Take your payment back
visit-exit-heading = Take your payment back
visit-exit-wallet = Choose the wallet that ordered. It gets its whole payment back, and keeps its seat.
visit-exit = Take back { $payment }
visit-exit-note = This withdraws your whole order. You keep your seat.
visit-claim-refund = Claim refund
visit-accept-fee = Accept the { $fee } fee
visit-accept-fee-note = You would get { $kept } of { $all }, and no refund for them.
