card-heading = <b>{ $title }</b> · { $status }
card-mint = { $symbol } mint: <code>{ $mint }</code>
card-warning = ⚠️ { $warning }
card-warning-count = ⚠️ Before you buy, read the { $count } warnings there.
card-see-page = Prices, limits and all terms are on the sale's page.

card-offered = { $offered } on offer
card-seats = { $taken } of { $seats } { $seats ->
        [one] seat
       *[other] seats
    } taken
card-sold =
    <b>{ $sold } of { $offered }</b> sold
    <b>{ $raised }</b> raised from { $buyers } { $buyers ->
        [one] buyer
       *[other] buyers
    }
card-requested =
    <b>{ $requested }</b> ordered, with { $offered } on offer
    <b>{ $raised }</b> would be raised from { $buyers } { $buyers ->
        [one] buyer
       *[other] buyers
    }
card-unsold = Nothing was sold.
card-failed = { $outcome ->
        [softCapMissed] The soft cap was not reached.
        [vaultShort] The sale did not hold enough tokens to fill its orders.
        [expired] The sale was not settled within seven days.
       *[cancelled] The seller cancelled the sale.
    }
card-refunds = Every buyer is refunded in full.
card-closed-unseen = The seller has closed the sale. I did not see its final totals.

card-tier = <b>{ $tier }</b>: { $offer }
card-tier-opens = opens { $time }
card-tier-closes = until { $time }
card-tier-closed = now closed

card-admission = { $admission }.
card-as-of = <i>As of { $time }</i>
card-retired = <b>{ $title }</b> is no longer announced here, and this card is out of date.

card-buy = Buy { $symbol }
card-register = Register
card-view = View the sale
card-join = Join
card-remind = Remind me
card-share = Share
card-copy-register = Copy Solana Pay link to register
card-copy-buy = Copy Solana Pay link for { $amount }
card-copy-blink = Copy blink link

command-sale = Show this chat's sale
sale-none = No sale is running in this chat. An admin can add one with /announce.
sale-in-private = /sale shows a group's sale, so send it there. For your own tickets, send /mytickets.
inline-nothing = No sale found. Open the bot

sale-not-served = This bot's host no longer serves this sale. If you have paid, its page still lets you claim or take your payment back.
