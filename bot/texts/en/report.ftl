report-heading = 📊 <b>Final report: { $title }</b>
report-demand = { $requested } ordered by { $buyers } { $buyers ->
        [one] buyer
       *[other] buyers
    }
report-more = • and { $count } more

report-returned = <b>Where everything went</b>
report-proceeds = • <b>{ $amount }</b> of proceeds to the treasury, <code>{ $treasury }</code>
report-unsold = • <b>{ $amount }</b> unsold, back to the treasury
report-unsold-fee = • <b>{ $amount }</b> unsold, back to the treasury less the token's transfer fees
report-refunded = • <b>{ $amount }</b> refunded to buyers
report-rent = • The rent of closed tickets back to whoever paid it, and the rest of the budget to the seller's wallet
report-fees = • { $spent } spent on my transactions, of the { $funded } paid for them (not refunded)

report-blocked = ⚠️ <b>Still waiting</b>
report-proceeds-wait = • { $amount } of proceeds
report-refunds-wait = • { $amount } of refunds to buyers
report-tokens-wait = • { $amount } due to buyers
report-unsold-wait = • { $amount } unsold
report-tickets-wait = • { $tickets } open { $tickets ->
        [one] ticket
       *[other] tickets
    }
report-budget-wait = • { $amount } left in the budget
report-reasons = <b>Why</b>
report-why = • { $stall ->
        [fees] The SOL for my transaction fees is used up. Top it up in the panel and I will carry on.
        [budget] The budget is used up. Top it up in the panel and I will carry on.
        [operator] My own wallet is out of SOL. I will carry on when the bot's operator refills it.
       *[blocked] Some accounts cannot send or receive. Nothing is lost, and I keep trying.
    }
report-why-wallet = • { $whose ->
        [treasury] The treasury, <code>{ $wallet }</code>
       *[other] <code>{ $wallet }</code>
    }: { $reason } { $remedy }
report-why-unpaid = • <code>{ $wallet }</code>: Not paid out yet. The buyer need not wait for me, and can claim on the sale's page.
report-why-failing = • My transactions are failing, most likely at the RPC node. I keep trying.
report-also-waiting = <b>Also waiting</b>
report-more-wallets = • and { $count } more, whom <code>wicket sweep { $address }</code> pays or names
report-why-dust = • The proceeds are too small to open the empty treasury's account. Send the treasury a little SOL, then sweep.
report-why-unswept = • The sweep has not run. Start it in the panel, or run <code>wicket sweep</code>.

report-chats = <b>Purchases by chat</b>
report-chat = • { $chat }: { $tokens } in { $purchases } { $purchases ->
        [one] purchase
       *[other] purchases
    }

report-vesting = { $tickets ->
        [one] One ticket stays
       *[other] { $tickets } tickets stay
    } open while tokens vest, until { $time }.
report-badges = { $tickets ->
        [one] One ticket stays
       *[other] { $tickets } tickets stay
    } open for a badge to be claimed, until { $time } at the latest.
report-closable = One step is left: close the sale to get the rent of its own accounts back.
report-left-open = From { $time } anyone can close it, and the rent then goes to the seller's wallet.{ $bot ->
        [yes] {" "}If it is still open in 30 days, I will.
       *[no] {""}
    }
report-not-closable = I will tell you when the sale can be closed.
report-now-closable = Everything in <b>{ $title }</b> has now been paid out. Close the sale to get the rent of its own accounts back.
report-closed = The sale's accounts are closed. Nothing is left to do.

report-open-close = Close the sale
report-open-main = Open the panel
report-open-export = Buyers as CSV

stuck =
    ⚠️ My work on <b>{ $title }</b> has been stuck for { $minutes } minutes, so announcements, payouts and refunds may be late. Nothing is lost, and I keep trying.

    <b>Why</b>
    { $reason }

    Pass this on to whoever runs this bot: <code>wicket doctor</code> tells them what to mend. After the end, anyone can pay everybody out through another node with <code>wicket sweep { $address }</code>.
stuck-inside = Something failed on the bot's own server. Its log has the cause.
stuck-over = ✅ My work on <b>{ $title }</b> is moving again.
