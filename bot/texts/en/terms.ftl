bullet = • { $text }

ask-title =
    <b>What is the sale called?</b>
    The title heads its card and its page.
got-title = Title: { $value }
title-length = A title has 1 to { $most } characters.

## Tiers. With more than one, each question names its tier.

which-tier = { $tiers ->
        [one] {""}
       *[other] { $tier }:{" "}
    }

ask-price =
    <b>{ which-tier }What does one { $token } cost?</b>
    Tap a price, or type one such as <code>0.002</code> or <code>1 { $currency } = 50k</code>.
got-price = { term-price }: { $value }

ask-seats =
    <b>{ which-tier }How many seats?</b>
    Each seat lets one wallet buy. Tap a number or type one. You can add more later.
got-seats = { term-seats }: { $value }

ask-limit =
    <b>{ which-tier }How much { $token } may one wallet buy?</b>
    Tap an amount, or type one such as <code>2500</code> or <code>1.5M</code>.
got-limit = { term-limit }: { $value }
limit-too-dear = At this price that would cost more than any wallet can hold. Give a lower limit.
limit-below-minimum = The limit cannot be below the minimum, { $minimum }.

ask-minimum =
    <b>{ which-tier }What is the least { $token } that a wallet may buy?</b>
got-minimum = { term-minimum }: { $value }
no-minimum = No minimum
minimum-over-limit = The minimum cannot be above the limit, { $limit }.

ask-tier-name =
    <b>What is the tier called?</b>
    An uploaded list can name it in a "tier" column.
got-tier-name = Tier: { $value }
tier-name-length = A tier's name has up to 16 letters, and fewer if they are not Latin.
tier-name-taken = There is a tier called { $name } already.

ask-tier-opens =
    <b>When does { $tier } open?</b>
    Type a time within the sale, such as <code>friday 15:00</code>.
got-tier-opens = { $tier } opens: { $value }
ask-tier-closes =
    <b>When does { $tier } close?</b>
    Type a time, or a length such as <code>2h</code>.
got-tier-closes = { $tier } closes: { $value }
with-the-sale = With the sale
needs-a-time = This needs a time, such as "in 2 hours" or "friday 15:00".

tiers-intro = <b>Tiers</b>
    A sale has up to five, each with its own seats, price, limits and window. A wallet is in one tier only.
tier-edit = Change { $name }
tier-add = Add a tier
tier-remove = Remove
tier-all = All tiers
tier-what-to-change = What would you like to change?
tier-change-price = Price
tier-change-seats = Seats
tier-change-limit = Limit
tier-change-minimum = Minimum
tier-change-window = Window
tier-change-name = Name

tier-heading = <b>{ $name }</b>

## Times

ask-sale-start =
    <b>When does the sale open?</b>
    Tap one, or type a time such as <code>tomorrow 6pm</code>. Buyers can get their seats before then.
got-sale-start = { term-sale-start }: { $value }
ask-sale-end =
    <b>When does the sale end?</b>
    Tap one, or type a time. A length such as <code>48h</code> counts from { $rounds ->
        [true] the start of the public round
       *[false] the start
    }.
got-sale-end = { term-sale-end }: { $value }
ask-registration-start =
    <b>When does registration open?</b>
    Tap one, or type a time such as <code>tomorrow 6pm</code>.
got-registration-start = { term-registration-start }: { $value }
ask-registration-end =
    <b>When does registration close?</b>
    Tap one, or type a time. A length such as <code>48h</code> counts from its opening.
got-registration-end = { term-registration-end }: { $value }
escrow-needs-end = An escrowed sale needs an end, because that is when everyone is paid out.

start-now = Now
start-full = When it is full
start-manual = When I say
end-never = No end
time-in = In { $length }
time-after = After { $length }

## Settlement

terms-instant-short = There are not enough tokens for every seat, so it is first come, first served.
terms-supply-fixed = You cannot add to the supply once the sale is open and a wallet has a seat.

ask-vesting-initial =
    <b>How much do buyers get at settlement?</b>
    The rest is released over time. Tap a share or type one.
got-vesting-initial = At settlement: { $value }
ask-vesting-cliff = <b>How long after the end does the rest begin to be released?</b>
got-vesting-cliff = Cliff: { $value }
ask-vesting-duration = <b>Over how long is the rest released?</b>
got-vesting-duration = Released over: { $value }
no-vesting = No vesting
no-cliff = No cliff
vesting-too-long = Vesting must be over within ten years.
vesting-too-short = With no cliff, the release needs a length, such as "30 days".

## Badges

ask-badge-window =
    <b>For how long after the end can buyers claim a badge?</b>
    A supporter badge is an NFT that cannot be traded, graded by what its buyer paid. The sale may not close until that time is over.
got-badge-window = Time to claim a badge: { $value }
no-badges = No badges
badge-window-range = Give a length of up to 90 days.
ask-badge-threshold =
    <b>What must a buyer pay for a { $grade } badge?</b>
    Any purchase earns bronze. One wallet can pay { $most } at most.
got-badge-threshold = A { $grade } badge from { $value }
badge-must-rise = Each grade must take more than the one before, which takes { $below }.
