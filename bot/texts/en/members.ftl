## Joining

join-offer =
    <b>Join { $title }</b>
    There is one seat for each member. Sign a message with the wallet that you will buy with. It is free, and moves nothing.
join-needs-holding = To join, a wallet must hold { $amount } (<code>{ $mint }</code>).
join-is-raffle = Entries close { $time }. If there are more than seats, a raffle decides.
join-keep-private = The link is yours alone: whoever signs on it uses up your seat.
join-prove = Prove my wallet
join-page-title = Join { $title }
join-statement = This wallet takes the seat of { $name } (Telegram id { $id }) in { $title }. Signing is free, and moves nothing.
join-open-sale = Open the sale

join-admitted-title = Wallet proved
join-admitted = { $wallet } is next in line for a seat in { $title }. The bot will confirm it in a moment.
join-entered-title = You are in the raffle
join-entered = { $wallet } is entered for { $title }. Entries close { $time }, and you will get the result in Telegram.
join-seated = ✅ You have a seat in <b>{ $title }</b>, with the wallet { $wallet }.
join-unseated = I could not give { $wallet } a seat in <b>{ $title }</b>. { $reason }

join-withdrawn = { $wallet } has lost its place in <b>{ $title }</b>. { $standing ->
        [outsider] You are no longer in the sale's group. If you come back, tap Join again.
       *[banned] You have been removed from one of the sale's chats.
    }
join-page-seated-title = You have a seat
join-page-seated = { $wallet } is on the whitelist of { $title }.
join-page-unseated-title = No seat
join-page-unseated = { $wallet } did not get a seat in { $title }. The bot says why in Telegram.
members-unseen = ⚠️ Members cannot join <b>{ $title }</b>, because Telegram will not tell me who is in <b>{ $chat }</b>. Make me an admin there, and they can tap Join again.

join-no-sale = That sale is not taking members. Tap Join on its card in your group.
join-not-yet = Registration opens at { $time }. Tap Join again then.
join-frozen = The seller is not admitting members right now.
join-drawing = Entries have closed, and the raffle is being drawn.
join-banned = You have been removed from one of this sale's chats, so you cannot join it.
join-unknown = I cannot check whether you are a member, because Telegram tells that only to a group's admins. I have asked the seller to make me one. Tap Join again later.
join-outsider = This sale is for members of its group. Join the group, then tap Join on the card.
join-already-seated = You have your seat already, with the wallet { $wallet }. /mytickets shows it.
join-already-admitted = Your wallet { $wallet } is in line for its seat. I will confirm it here.
join-already-entered = Your wallet { $wallet } is in the raffle already. You will get the result here.
join-account-taken = This Telegram account has asked for a seat already, with another wallet.
join-wallet-taken = This wallet has a seat or an entry already. Each wallet gets one.
join-has-other-seat = This wallet has a ticket of another round, and a wallet has one ticket. Unregister it on the sale's page and sign here again, or use another wallet.
join-has-bought = This wallet has bought in another round, and a wallet has one ticket. Use another wallet.
join-wallet-blocked = This bot's host does not serve that wallet.
join-had-seat = This Telegram account has had its seat in this sale. The wallet that took it can still use it.
join-too-often = You have left this sale too often to join again. Ask the seller for a seat.
join-holds-too-little = To join, a wallet must hold { $needed }, and this one holds { $held }. Try another wallet.

## A required holding

option-holding = Required holding
panel-holding = Required holding
ask-holding-mint = Which token must a wallet hold to join? Send its mint address.
no-holding = No requirement
ask-holding-amount = How much { $symbol } must a wallet hold?
got-holding-amount = Required: { $value }
holding-dropped = Members can join with any wallet.

## The raffle

option-raffle = Raffle
panel-raffle = Raffle
no-raffle = No raffle
ask-raffle-close =
    When do entries close? Until then, Join enters a member instead of giving a seat. If there are more entrants than seats, I draw the winners in a way that anyone can check.

    The draw takes a few minutes, so close well before the sale opens.
got-raffle-close = Entries close: { $value }
raffle-needs-time = Give a time. To have no raffle, tap Cancel.
raffle-passed = The time at which the raffle stops taking entries has passed.
raffle-too-early = The raffle would close before registration opens, so nobody could enter.
raffle-too-late = The raffle would close too late to seat the winners. It must close at least 5 minutes before the members' round or the sale ends.
raffle-after-registration = The raffle would close after registration does. It must close by then.
raffle-set = Seats go by raffle. Entries close { $time }.
raffle-entrants = Entrants so far: { $entrants }.
raffle-is-closed = { $stage ->
        [committed] Entries have closed, and the draw waits for its block.
       *[over] The raffle is over. Any seat that is free goes to the next member who joins.
    }
raffle-enter = Enter the raffle
raffle-open = 🎟 Seats in <b>{ $title }</b> go by raffle, so there is no need to rush. Entries close { $time }.
raffle-committed =
    🎟 <b>{ $title }</b>: entries have closed, with { $entrants } entrants for { $seats ->
        [one] 1 seat
       *[other] { $seats } seats
    }.
    Hash of the entrants: <code>{ $hash }</code>
    The draw follows from the blockhash of Solana slot <code>{ $slot }</code>, which is a few minutes away.
raffle-drawn =
    🎟 <b>{ $title }</b>: the raffle is drawn. { $seats } of { $entrants } entrants won, and I am telling each entrant in private.
    Anyone can repeat the draw from this file:
    <code>wicket raffle verify raffle.json { $flags }</code>
raffle-passed-over = { $count ->
        [one] One wallet that was drawn is
       *[other] { $count } wallets that were drawn are
    } no longer a member's, so the next lowest lots move up.
raffle-moved = 🎟 The raffle of <b>{ $title }</b> would have closed before members could enter, so entries now close { $time }. You can choose another time.
raffle-impossible = ⚠️ The raffle of <b>{ $title }</b> closed before members could enter, and there is no time left for another. I have frozen registration, so nobody is seated. Move the sale's times and set a new raffle, or unfreeze it to give the seats first come, first served.
raffle-not-needed = 🎟 <b>{ $title }</b>: entries have closed, and there is a seat for every entrant.{ $left ->
        [0] {""}
       *[other] {" "}Seats still free: { $left }. They go to the next members who join.
    }
raffle-lost = Your wallet { $wallet } was not drawn in the raffle for <b>{ $title }</b>. Entering cost you nothing.

## The holders' group

panel-holders = Holders' group
panel-holders-set = Choose the group
panel-holders-drop = Stop admitting
holders-none = There is no holders' group. Choose a private group, and I will let in buyers of this sale and nobody else.
holders-is =
    Buyers are let into <b>{ $chat }</b>, and are offered it after their purchase. You can post this link too, since it admits nobody by itself:
    { $link }
holders-ask = Choose a private group that you administer. I need the right to invite people there.
holders-use-key = Tap “Choose a group” below.
holders-you-cannot-invite = You are not allowed to invite people to that group. Choose another.
holders-cannot-invite = I am not allowed to invite people to that group. Make me an admin who can, then try again.
holders-is-public = Anyone can join that group, because it is public. Make it private, or turn on “Approve new members”.
holders-link-name = Buyers
holders-invitation = Join the holders' group
holders-prove = <b>{ $chat }</b> is for buyers. Sign a message with the wallet that bought. It is free, and moves nothing.
holders-page-title = Join { $chat }
holders-statement = This wallet lets { $name } (Telegram id { $id }) into { $chat }. Signing is free, and moves nothing.
holders-proved-title = Wallet proved
holders-proved = Ask to join { $chat }, and the bot will let you in.
holders-welcome = You have bought, so <b>{ $chat }</b> is open to you. Ask to join, and I will let you in.
holders-ask-to-join = Ask to join
holders-declined = <b>{ $chat }</b> is for buyers, and I know of no purchase of yours. If you have bought, prove your wallet and ask again.
holders-no-group = This sale has no holders' group.
holders-not-bought = This wallet has not bought in this sale. Try the one that did.
holders-unsettled = This wallet's purchase counts once the sale has settled. Come back then.
holders-pass-used = This wallet has already let another Telegram account in. Each wallet admits one.
