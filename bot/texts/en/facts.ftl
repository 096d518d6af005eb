# A sale's terms, as every front shows them. No markup: `term-x` is a label, `term-x-is` its value and `term-x-note`
# what it means for a buyer.

term-line = { $label }: { $value }{ $note ->
        [none] {""}
       *[some] . { $note }
    }

## Tiers

term-price = Price
term-minimum = Minimum
term-limit = Limit per wallet
term-seats = Seats
term-seats-is = { $seats }
term-share = Share of the supply
term-round-start = Round opens
term-round-end = Round closes
term-tier = Tier { $name }
term-tier-offer = { $price }, { $minimum ->
        [none] up
       *[some] from { $minimum }
    } to { $limit } a wallet
term-tier-places = { $seats ->
        [one] 1 seat, up to { $limit }
       *[other] { $seats } seats, up to { $limit } each
    }
term-tier-priced-places = { $seats ->
        [one] 1 seat at { $price }, up to { $limit }
       *[other] { $seats } seats at { $price }, up to { $limit } each
    }

term-admission = Admission
term-admission-is = { $admits ->
        [anyone] For anyone who registers, with any number of wallets
        [members] For members only: one seat for each in the seller's chat
        [members-and-public] For members of the seller's chat, one seat each, and any other wallet that registers in { $tier }
        [list-and-public] For wallets on the whitelist, and any other wallet that registers in { $tier }
        [open] For wallets on the whitelist only: registration is closed
       *[list] For wallets on the seller's whitelist only
    }

## Times

term-registration-start = Registration opens
term-registration-start-past = Registration opened
term-registration-end = Registration closes
term-registration-end-past = Registration closed
term-sale-start = Sale opens
term-sale-start-past = Sale opened
term-sale-end = Sale ends
term-sale-end-past = Sale ended
term-start-now = at once
term-start-manual = when the seller starts it
term-start-full = when every seat is taken
term-registration-end-unset = with the sale
term-sale-end-unset = when the seller ends it

## Rules

term-instant = Settlement
term-instant-is = instant
term-instant-note = Tokens arrive in the transaction that pays for them. A purchase is final.
term-escrowed = { term-instant }
term-escrowed-is = escrowed
term-escrowed-note = Tokens come after the end. If too many are ordered, each order is filled pro rata and the rest refunded.
term-refund = Refund
term-refund-is = in full if the sale fails
term-refund-note = Until the end, a payment waits in its buyer's own ticket.
term-exit = Exit
term-exit-is = buyers can take their payment back while the end is over 30 days away, and after a pause of a day.
term-free-exit = Free exit
term-free-exit-is = buyers can take their payment back until an hour before the end, and after a pause of a day.
term-soft-cap = Soft cap
term-soft-cap-note = Below the soft cap, everyone is refunded.
term-vesting = Vesting
term-vesting-is = { $initial ->
        [none] Tokens arrive
       *[some] { $initial } arrives at settlement, and the rest
    } { $duration ->
        [none] {""}
       *[some] evenly over { $duration }, from{" "}
    }{ $cliff ->
        [none] the end
       *[some] { $cliff } after the end
    }.
term-badges = Badges
term-badges-is = silver from { $silver }, gold from { $gold }, platinum from { $platinum }, to claim within { $window } of the end.

term-treasury = Treasury
term-operator = Operator
term-operator-none = none

## A term that the seller has changed

change-label = { $term ->
        [price] { term-price }
        [limit] { term-limit }
        [minimum] { term-minimum }
        [registrationStart] Start of registration
        [registrationEnd] End of registration
        [saleStart] Start of the sale
        [saleEnd] End of the sale
        [opensAt] Start of the round
        [closesAt] End of the round
       *[tiers] Tiers
    }
change-label-in-tier = { change-label } ({ $tier })
