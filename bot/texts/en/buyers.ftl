remind-set = 🔔 I will write to you { $when ->
        [ahead] 10 minutes before <b>{ $title }</b> opens, and again when it does
        [round] when the next round of <b>{ $title }</b> opens
       *[start] when <b>{ $title }</b> opens
    }. A reminder is not a seat: the sale's page shows whether your wallet has one.

    For receipts as well, link your wallet in /mytickets.
remind-stop = Cancel the reminder
remind-stopped = The reminder is cancelled.
remind-too-late = <b>{ $title }</b> has opened already, so there is nothing to remind you of.
remind-unknown = That sale has closed, or the link is damaged.

receipt =
    🧾 <b>{ $title }</b>
    Your wallet { $wallet } bought <b>{ $tokens }</b> for { $paid }. The tokens are in your wallet.
receipt-escrowed =
    🧾 <b>{ $title }</b>
    Your wallet { $wallet } ordered <b>{ $tokens }</b> for { $paid }. The payment waits in your ticket until the sale ends. I will tell you when it is settled.
notice-fee = The token's transfer fee comes off what you receive.
notice-delivered =
    ✅ <b>{ $title }</b>
    Your wallet { $wallet } has been sent <b>{ $fill }</b> in all, for { $cost }.
notice-vesting =
    ✅ <b>{ $title }</b>
    Your wallet { $wallet } got <b>{ $fill }</b> for { $cost }, and has been sent { $released } so far. The rest vests until { $end }, when I send it. Until then you can claim what is due on the sale's page.
notice-rest = The rest of your payment, <b>{ $refund }</b>, has been refunded.
notice-undelivered = It could not be given any tokens.
notice-paid-out =
    ✅ <b>{ $title }</b>
    Your wallet { $wallet } has been sent its tokens or, if they could not be delivered, its whole payment.
notice-refunded =
    ↩️ <b>{ $title }</b>
    Your wallet { $wallet } has been refunded <b>{ $refund }</b>, all that it paid.

command-mytickets = Your seats, purchases and badges
tickets-no-wallet = Link a wallet to see its seats, purchases and badges here. You only sign a message: it costs nothing and moves nothing.
tickets-none = Your { $wallets ->
        [one] wallet has
       *[other] wallets have
    } no ticket in a sale that I run. To get one, tap a sale's card in its group.
tickets-show = My tickets
tickets-newer = ‹ Previous
tickets-older = Next ›
tickets-wallets = Wallets and receipts

ticket-wallet = Wallet { $wallet }
ticket-wallet-tier = Wallet { $wallet }, tier { $tier }
ticket-nothing = Nothing bought
ticket-bought = Bought <b>{ $tokens }</b> for { $paid }
ticket-ordered = Ordered <b>{ $tokens }</b> for { $paid }
ticket-allowance = Allowance left: <b>{ $left }</b>
ticket-used-up = No allowance left
ticket-round-opens = Your round opens { $time }
ticket-round-closed = Your round has closed
ticket-round-missed = Your round has closed, but you can still buy in the public round
ticket-in-escrow = The payment waits in your ticket until the sale is settled.
ticket-paid-out = Settled or refunded: see your wallet
ticket-filled = Got <b>{ $fill }</b> for { $cost }, of which { $released } has been sent
ticket-refunded = Refunded { $refund }
ticket-refund-due = Refund due: <b>{ $refund }</b>
ticket-due = Ready to claim: <b>{ $due }</b>
ticket-vesting = The rest vests until { $time }
ticket-badge = 🏅 Badge: { $badge }
ticket-badge-waits = 🏅 You can claim a badge on the sale's page
ticket-badge-until = 🏅 You can claim a badge on the sale's page until { $time }
ticket-open = Open { $title }
ticket-exit = Take back the payment of { $wallet }
ticket-unregister = Unregister { $wallet }

wallets-heading = <b>Your wallets</b>
wallets-none = You have no linked wallet.
wallets-line = <code>{ $wallet }</code>
wallets-unlink = Unlink { $wallet }
receipts-on = Turn receipts on
receipts-off = Turn receipts off
receipts-are-on = Receipts are on. I write to you when one of your wallets buys, is settled or is refunded.
receipts-are-off = Receipts are off. Turn them on to hear when one of your wallets buys, is settled or is refunded.

link-button = Link a wallet
link-offer = Open this link and sign the message with your wallet. It works once, for { $minutes } minutes. Keep it to yourself.
link-open = Prove my wallet
link-title = Link your wallet
link-statement = Link this wallet to the Telegram account of { $name } (id { $id }). Sign only if that is you. It costs nothing and moves nothing.
link-too-many = You have linked { $most } wallets, which is the most. Unlink one in /mytickets first.
link-done = Wallet { $wallet } is linked.
link-page-title = Wallet linked
link-page-message = /mytickets now shows the tickets of { $wallet }.
link-page-back = Back to Telegram

command-forgetme = Delete what this bot holds on you
forget-ask =
    <b>Delete what I hold on you?</b>
    That is your Telegram id, time zone, linked wallets, reminders, unfinished drafts, open signing links, entries in raffles not yet closed, and co-admin roles. It cannot be undone.

    Your wallets' tickets, purchases and badges are on Solana, where nobody can delete them. You still get all that you are owed. My copy of those public records stays, with nothing that ties it to you.

    { forget-seat }
forget-sales = ⚠️ You run { $sales ->
        [one] a sale. It goes
       *[other] { $sales } sales. They go
    } on to the end, with the card and announcements, and the proceeds still reach the treasury. But your own posts are deleted, and you lose the panel and the report. To get a sale back, attach it in /sales with the seller's wallet.
forget-seat = If you have a seat in a members-only sale, I keep a hash of your id until that sale ends, only to refuse a second seat.
forget-yes = Delete my data
forget-no = Keep it
forget-kept = Nothing was deleted.
forget-done =
    Your data is deleted. What is on Solana stays there, and so does this chat until you delete it.

    { forget-seat }
