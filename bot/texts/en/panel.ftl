command-sales = Manage your sales

sales-list = <b>Your sales</b>
    Tap one to manage it.
sales-none = You have no sales yet. Send /newsale to set one up, or attach one that you made elsewhere.
sales-entry = { $title } · { $status }
sales-previous = Previous
sales-next = Next
all-sales = All sales
open-panel = Manage the sale
open-sale-page = Sale page

panel-back = Back
panel-refresh = Refresh
panel-not-yours = You do not manage this sale.
panel-owner-only = Only the sale's owner can do that.
panel-not-now = That is not possible as the sale stands now.
nothing-changed = That is how it is already, so there is nothing to sign.

## Menus

panel-main = Manage the sale
panel-whitelist = Whitelist
panel-run = Start, stop, times
panel-funds = Tokens and SOL
panel-community = Community
panel-settings = Settings
menu-heading = <b>{ $title }</b> › { $menu }
menu-community = Where the sale is announced, and what its members get.

status-heading =
    <b>{ $title }</b> · { $status }
    <code>{ $address }</code>
status-closed = Closed
status-seats = Seats taken: { $taken } of { $seats }
status-tier-seats = • { $name }: { $taken } of { $seats }
status-requested = Asked for: { $requested }
status-sold = Sold: { $sold } of { $offered }
status-raised = Raised: { $raised } from { $buyers ->
        [one] 1 buyer
       *[other] { $buyers } buyers
    }
status-frozen = Registration is frozen.
status-not-operator = ⚠️ I am not this sale's operator, so I cannot add wallets, preload or start it. Change that under Settings.
status-funds =
    Vault: { $vault }
    Budget for tickets' rent: { $budget }
    Left for my transaction fees: { $fees }
    Treasury: <code>{ $treasury }</code>

    Tokens that are preloaded wait in their tickets, not in the vault.
status-keys =
    Seller's wallet: <code>{ $seller }</code>
    Operator: { $operator ->
        [bot] this bot
        [none] none
       *[other] <code>{ $operator }</code>
    }
stall-budget = ⚠️ The budget cannot pay for more tickets. Top it up and I will carry on.
stall-fees = ⚠️ What you paid for my transaction fees is used up. Top it up and I will carry on.
stall-operator = ⚠️ My own wallet is out of SOL, which only whoever runs this bot can fix. I will keep trying.
stall-blocked = ⚠️ Some tickets cannot be dealt with for now, as when the token's issuer has frozen an account. I will keep trying.

## Signing

sign-link = Sign in your wallet
pay-link = Pay with Solana Pay
new-link = New link
offer-action =
    <b>{ $title }</b>
    { $statement }

    { $signer ->
        [vault] { vault-link }
       *[wallet] Sign with { $wallet } within 30 minutes, and I will confirm here.
    }{ $more ->
        [true] {" "}It takes several transactions, one after another.
       *[false] {""}
    }
caution-pause-exit = If the pause lasts a day, buyers can take their payments back.
caution-distant-end = While the end is over 30 days away, buyers can take their payments back.
offer-top-up =
    <b>{ $title }</b>
    { $statement }

    { $signer ->
        [vault] { vault-link } Any wallet can pay by its QR code instead.
       *[wallet] Pay within 30 minutes, and I will confirm here.
    }
signed =
    ✅ <b>{ $title }</b>: the chain has confirmed this.
    <i>{ $statement }</i>
renew-too-old = That request is too old. Start it again from /sales.
renew-signed = That has been signed already.
vault-link = Open the link within 30 minutes, and import its transaction into your multisig. I will confirm here if it is executed within 30 days.
proposal-next = <b>{ $title }</b>: the multisig has executed { $done ->
        [one] the first transaction
       *[other] { $done } transactions
    }, and another follows. Open the link for it.
proposal-refused = ⚠️ <b>{ $title }</b>: the multisig has proved its vault, but I could not go on. { $reason }
proposal-given-up =
    ⚠️ <b>{ $title }</b>: I have stopped waiting for the multisig to execute this.
    <i>{ $statement }</i>

    { $kind ->
        [create] If it does so later, attach the sale in /sales.
        [proof] Ask me for a new link if you still want it.
       *[other] If it does so within a day, tap New link and I will look again. Otherwise reject the proposal.
    }
too-many-links = You have many signing links open. Sign one, or wait up to 30 minutes for them to expire.

## Whitelist

panel-look-up = Look up a wallet
ask-look-up = <b>Which wallet?</b>
    Paste its address.
got-look-up = Wallet: <code>{ $value }</code>
look-up-none = It has no ticket in this sale.
look-up-heading = It has a seat in { $tier }, with a limit of { $limit }.
look-up-bought = Bought: { $tokens } for { $paid }
look-up-requested = Asked for: { $tokens }, and paid in { $paid }
look-up-result = Filled: { $fill }, with a refund of { $refund }
look-up-allowance = May still buy: { $allowance }
look-up-burnt = Its ticket is burnt.
look-up-closed = Its ticket has been closed.

panel-remove = Remove a wallet
ask-remove = <b>Which wallet comes off the whitelist?</b>
    Paste its address. Its seat becomes free.
got-remove = { got-look-up }
panel-burn = Burn a ticket
ask-burn = <b>Whose ticket should be burnt?</b>
    Paste the wallet's address. It keeps what it has bought, and loses the rest of its allowance.
got-burn = { got-look-up }
panel-burn-all = Burn all tickets

panel-resize = Change seats
ask-resize-tier = <b>Which tier's seats?</b>
ask-resize = <b>How many seats should there be?</b>
    There are { $seats } now, and { $taken } are taken.
got-resize = Seats: { $value }

panel-freeze = Freeze registration
panel-reopen = Reopen registration
panel-open-up = Let anyone register
panel-freeze-members = Freeze joining
panel-reopen-members = Reopen joining
done-freeze-members = Registration is frozen: I admit no more members. Seats that are taken stay valid.
done-reopen-members = Members can join again.

panel-export = Export buyers
panel-export-all = Export whitelist
export-empty = There is nobody to export yet.
export-coming = The file follows, with { $wallets ->
        [one] 1 wallet
       *[other] { $wallets } wallets
    }.
export-caption = <b>{ $title }</b>. Payments and refunds are in { $currency }, and the other amounts in { $token }.

## Running

panel-start-registration = Open registration
panel-start-sale = Open the sale now
panel-pause = Pause
panel-resume = Resume
panel-times = Change times
panel-tiers = Price and tiers
panel-end = End the sale
panel-cancel = Cancel the sale
panel-close = Close the sale
ask-times-phase = <b>Which times would you like to change?</b>
times-of-sale = The sale's
times-of-registration = Registration's
time-keep = Keep as it is

panel-again = Run it again
again-has-draft = You have an unfinished sale of { $symbol }, and I keep one draft at a time. Send /newsale to finish it or cancel it first.
again-no-tokens = The sale's wallet holds none of the token. The last sale had { $supply }.

## Tokens and SOL

panel-deposit = Deposit
ask-deposit = <b>How much { $token } goes into the vault?</b>
    Type an amount.
got-deposit = Deposit: { $value }
panel-withdraw = Withdraw
ask-withdraw = <b>How much comes out of the vault?</b>
    It holds { $free } that no buyer is owed.
got-withdraw = Withdrawal: { $value }
withdraw-all = All: { $amount }
withdraw-too-much = Only { $free } can be withdrawn.

panel-budget = Top up the budget
panel-fees = Top up bot fees
ask-top-up-budget =
    <b>How much SOL goes into the budget?</b>
    It pays the rent of tickets, and comes back after the end. { $lacking ->
        [none] It is enough for every free seat already.
       *[some] It lacks { $lacking } for all the free seats.
    }
got-top-up-budget = Top-up: { $value }
ask-top-up-fees =
    <b>How much SOL goes towards my transaction fees?</b>
    It does not come back. { $lacking ->
        [none] What is left should see the sale through already.
       *[some] I expect to need { $lacking } more.
    }
got-top-up-fees = Top-up: { $value }
top-up-too-small = The least top-up is { $least }.
top-up-budget = Send { $amount } to the sale's budget. It pays the rent of tickets, and comes back after the end.
top-up-fees = Send { $amount } to the bot for this sale's transaction fees. It does not come back.
topped-up = ✅ <b>{ $title }</b>: { $amount } has arrived { $purse ->
        [budget] in the budget
       *[fees] for my transaction fees
    }.
low-budget = ⚠️ The budget for tickets' rent is running low.
low-fees = ⚠️ What you paid for my transaction fees is running low.

panel-sweep = Sweep now
sweep-begun = I am moving the payments so far to the treasury, and will show how it goes below.
sweep-under-way = A sweep is under way already.
sweep-nothing = No ticket holds a payment, so there is nothing to sweep.
sweep-running = <b>{ $title }</b>: sweeping payments
sweep-done = ✅ <b>{ $title }</b>: swept { $now } to the treasury, which makes { $total } so far.
sweep-blocked = ⚠️ { $wallet }: { $reason }
sweep-stage = <b>{ $title }</b>: { $stage ->
        [tally] counting the orders
        [settle] settling the orders
       *[close] sweeping the tickets
    }
sweep-over = { $left ->
        [0] ✅ <b>{ $title }</b>: every ticket is swept.
        [one] <b>{ $title }</b>: I have swept all that I can for now, and 1 ticket is left.
       *[other] <b>{ $title }</b>: I have swept all that I can for now, and { $left } tickets are left.
    }
winding-up = I am sweeping the sale. It can be closed once it has no tickets, and { $tickets ->
        [one] 1 is
       *[other] { $tickets } are
    } left.
winding-up-delivery = Some buyers' tokens cannot be delivered. If that lasts until { $time }, they are refunded instead.
winding-up-badges = Buyers who have not claimed their badge keep their tickets until { $time }.
winding-up-vesting = Tickets with vesting tokens stay until { $time }.

progress-bar = { $bar } { $done } of { $total }
chore-waiting = <b>{ $title }</b>: { $kind ->
        [import] adding your list
       *[sweep] the sweep
    } has to wait.
chore-refused = ⚠️ <b>{ $title }</b>: I stopped { $kind ->
        [import] adding your list
       *[sweep] the sweep
    }. { $reason }

## Settings

panel-title = Title
done-title = The card and the page will show it shortly.
panel-badges = Badges
panel-operator = Operator
ask-operator =
    <b>Who should be the operator?</b>
    The operator adds wallets, preloads tickets and starts phases that are due. It cannot take tokens or payments. Tap a button, or paste an address.
got-operator = Operator: <code>{ $value }</code>
operator-bot = This bot
operator-none = Nobody

panel-admins = Co-admins
panel-admin-invite = Invite a co-admin
co-admins =
    <b>Co-admins:</b> { $count ->
        [0] none
       *[other] { $names }
    }

    A co-admin can use this panel, and can add wallets to the whitelist. Whatever needs a signature still needs the seller's wallet.
co-admin-remove = Remove { $name }
co-admins-full = A sale can have { $most } co-admins. Remove one first.
co-admin-invitation =
    Send this link to one person. Whoever opens it first within 24 hours becomes a co-admin, and I will tell you who.

    { $url }
copy-link = Copy the link
co-admin-own-link = This is your own invitation. Send it to the person whom you want as a co-admin.
co-admin-link-dead = This invitation has been used or has expired. Ask for a new one.
co-admin-welcome = You are now a co-admin of <b>{ $title }</b>.
co-admin-joined = <b>{ $name }</b> is now a co-admin of <b>{ $title }</b>.

## Attaching

attach-sale = Attach a sale
ask-attach = <b>Which sale?</b>
    Paste the sale's address. You will sign a message with its seller's wallet to show that it is yours.
got-attach = Sale: <code>{ $value }</code>
attach-yours-already = You manage this sale already.
attach-offer = This is a sale of <b>{ $symbol }</b>. { $signer ->
        [vault] The vault { $wallet } attaches it with a transaction that moves nothing. { vault-link }
       *[wallet] Sign a message with { $wallet } within 30 minutes to attach it. It costs nothing.
    }
attach-title = Attach your sale of { $symbol }
attach-statement = Let the Telegram user { $name }, id { $id }, manage the sale { $address } and add wallets to it. Sign only if that is you.
attached = ✅ <b>{ $title }</b> is attached.{ $operator ->
        [true] {""}
       *[false] {" "}For me to add wallets, preload and start it, make me its operator under Settings.
    }
attached-fees = The transaction that created the sale paid me { $amount } for transaction fees, which I have credited to it.
attached-fees-unknown = ⚠️ My node could not show the transaction that created the sale. If it paid my fees, attach the sale again before you top them up, and I will look once more.
attached-title = The sale is attached
attached-message = You can manage it in the chat now.
attach-taken-over = The seller's wallet has attached <b>{ $title }</b> to another Telegram account, so you no longer manage it.
back-to-chat = Back to the chat
