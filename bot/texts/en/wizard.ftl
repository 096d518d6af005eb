command-newsale = Set up a token sale

draft-unfinished = You have an unfinished sale of <b>{ $symbol }</b>. I keep one draft at a time.
draft-continue = Continue it
draft-restart = Start over
draft-cancelled = Cancelled. Send /newsale to start again.
draft-already-signed = You have signed this sale already. Manage it with /sales.
too-many-sales = You have { $most ->
        [one] a sale that is
       *[other] { $most } sales that are
    } not closed, which is the most for one person. Close one in /sales first.

ask-shape =
    <b>What kind of sale?</b>

    <b>Simple:</b> one price, and buyers get their tokens at once.
    <b>Whitelist, then public:</b> a round for your list or members, then one for everybody.
    <b>Fair launch:</b> payments wait until the end. If demand is too high, everyone gets a share and the rest back.

    Nothing happens until you sign at the end.
shape-simple = Simple
shape-rounds = Whitelist, then public
shape-fair = Fair launch
tier-public = Public
tier-whitelist = Whitelist
default-title = { $name } sale

ask-wallet =
    <b>Which wallet holds the tokens?</b>
    Paste its public address, or that of a multisig's vault. It will sign for the sale.
use-wallet = Use { $wallet }
got-wallet = Wallet: <code>{ $value }</code>

ask-token =
    <b>Which token are you selling?</b>
    Tap one of this wallet's, or paste its mint address.
ask-token-none-held =
    <b>Which token are you selling?</b>
    This wallet holds no tokens. Go back for another wallet, or send it some and paste their mint address.
got-token = Token: { $name } ({ $symbol }), mint <code>{ $mint }</code>
token-not-held = This wallet holds no { $symbol }. Send it some first, or go back for another wallet.

ask-payment =
    <b>What do buyers pay with?</b>
    Tap one, or paste the mint address of another token, such as a stablecoin.
pay-in-sol = SOL
got-payment = Paid in: { $name } ({ $symbol }), mint <code>{ $mint }</code>
got-payment-sol = Paid in: SOL
payment-is-sale-token = That is the token on sale. Buyers must pay with another.

ask-supply =
    <b>How many tokens are for sale?</b>
    Your wallet holds { $held }. If every seat buys its limit, that takes { $full }. { $escrowed ->
        [true] With fewer, buyers share them in proportion to what they ask for.
       *[false] With fewer, it is first come, first served.
    }
got-supply = For sale: { $value }
supply-all-held = All I hold: { $amount }
supply-all-seats = Enough for all: { $amount }
supply-half = Half: { $amount }

ask-soft-cap =
    <b>What is the least that the sale must raise?</b>
    Below this soft cap, everyone is refunded and you keep your tokens. It can raise { $most } at most.
got-soft-cap = { term-soft-cap }: { $value }
no-soft-cap = No soft cap
soft-cap-too-high = The sale can raise { $most } at most, so it could never reach that.

ask-admission =
    <b>Who may join?</b>

    <b>Members only:</b> one seat for each member of your group.
    <b>My list:</b> the wallets that you paste or upload after signing.
    <b>Anyone:</b> any wallet. Anyone can make many wallets, so one person could take every seat.
ask-admission-rounds =
    <b>Who is on the whitelist?</b>

    <b>Members only:</b> one seat for each member of your group.
    <b>My list:</b> the wallets that you paste or upload after signing.

    The public round is for every wallet that has not bought yet. Anyone can make many wallets, so one person could take all of its seats.
admit-members = Members only (recommended)
admit-list = My list
admit-open = Anyone
admits-members = Who may join: members, one seat each
admits-list = Who may join: wallets on your list
admits-open = Who may join: anyone, with any number of wallets

ask-handover =
    <b>When does the public round take over?</b>
    The whitelist's round closes then, and what it has not sold goes to the public. A length such as <code>2h</code> counts from the start.
got-handover = Public round opens: { $value }
rounds-need-a-time = Rounds follow the clock, so this sale needs a start time.

ask-chat =
    <b>Where should I announce the sale?</b>
    Use the keys below. You must be an admin there.
ask-chat-members =
    <b>Whose members may join?</b>
    Use the keys below. You must be an admin there, and I will announce the sale there too.
use-chat = Use { $title }
no-chat = No group
got-chat = Announced in: { $title }
got-no-chat = Announced in: no group
chat-use-keys = Please use the keys below the message box.

more-options = More options
ask-options = <b>What would you like to change?</b>
option-title = Title
option-treasury = Treasury
option-payment = Payment token
option-supply = Supply
option-price = Price
option-seats = Seats
option-limit = Limit
option-minimum = Minimum
option-tiers = Tiers
option-times = Start and end
option-registration = Registration times
option-admission = Who may join
option-chat = Group
option-escrow = Escrow
option-soft-cap = Soft cap
option-vesting = Vesting
option-exit = Free exit
option-badges = Badges

ask-treasury =
    <b>Where do the proceeds and unsold tokens go?</b>
    Paste a wallet's address or a multisig's vault. It cannot be changed after signing.
got-treasury = Treasury: <code>{ $value }</code>
treasury-own = My own wallet

ask-escrow =
    <b>When do buyers get their tokens?</b>

    <b>At once:</b> as they pay, first come, first served.
    <b>After the end:</b> payments wait in escrow. This allows a soft cap, pro-rata shares and vesting.
settle-instant = At once
settle-escrowed = After the end

ask-exit =
    <b>May buyers take their payment back before the end?</b>

    <b>Freely:</b> until an hour before the end. That makes it safer to pay early, but the total can fall as well as rise. You cannot take the offer back after signing.
    <b>Only as the rules demand:</b> while the end is over 30 days away, and after a pause of a day.
exit-free = Freely
exit-usual = Only as the rules demand

summary-heading = <b>{ $title }</b>
summary-token = For sale: { $supply }, mint <code>{ $mint }</code>
summary-proceeds =
    <b>Raises at most { $most }</b>
    Proceeds and unsold tokens go to <code>{ $treasury }</code>
summary-warnings = <b>Buyers will be warned</b>
summary-cost =
    <b>You put in { $deposit } and { $total }</b>
    • { $returned } is rent, and comes back by the time you close the sale.
    • { $fees } pays my transaction fees, and does not come back.{ $host ->
        [none] {""}
       *[some] {"\u000A"}• { $host } is the set-up fee of this bot's host, and does not come back.
    }
    • { $network } is the network's fee. Your wallet may add a priority fee.{ $accounts ->
        [none] {""}
       *[some] {"\u000A"}• { $accounts } opens token accounts that the treasury keeps.
    }
summary-sign = Sign { $transactions ->
        [one] one transaction
       *[other] two transactions, the second for the badges,
    } to create the sale. { $signer ->
        [vault] { vault-link } If the start has passed by then the sale opens at once, and if the end has passed it fails.
       *[wallet] The link works for 30 minutes, and I will confirm here.
    }
summary-refused =
    ⚠️ <b>This cannot be signed yet.</b> { $reason }
    Change it under More options, or tap New link to check again.
summary-time-passed = The start or the end has passed. Set new times under "Start and end".

create-title = Create { $title }
create-statement =
    Create a sale with { $seats } seats at { $prices }, and move { $deposit } from your wallet into its vault.
    Proceeds and unsold tokens go to { $treasury }.{ $exit ->
        [true] {" "}Buyers can take their payment back until an hour before the end.
       *[false] {""}
    }
    It takes { $total }. Of that, { $returned } comes back by the time you close the sale, and { $fees } pays the bot's transaction fees and does not.{ $host ->
        [none] {""}
       *[some] {" "}Nor does the host's set-up fee of { $host }.
    }

created =
    ✅ <b>{ $title }</b> is on the chain.
    Its address is <code>{ $address }</code>
created-card = I am posting its card in <b>{ $title }</b>.
created-share = Share its page with your buyers: { $url }
created-chat-problem = ⚠️ I could not add <b>{ $title }</b>. { $problem }
created-chat-problems = ⚠️ I could not add { $more } more. Add them under Community in /sales.
created-next = I take it from here, and will send you a report at the end. /sales manages it meanwhile.
created-next-list = Next, add the wallets of your list. /sales manages the sale from here on.
