### Blinks and Solana Pay. Plain text: pages escape it.

## Buttons, of five words at most

action-label-register = Register
action-label-buy = Buy
action-label-exit = Take payment back
action-label-claim = Claim
action-label-badge = Claim badge
action-label-unregister = Unregister
action-buy-amount = Buy { $tokens }
action-amount = Amount of { $symbol }
action-buy-portion = Buy portion
action-portion = Portion of your allowance
action-portion-option = { $percent }% of what I can buy
action-join = Join in Telegram
action-public-seat = Not a member: public seat
action-claim-tokens = Claim tokens
action-claim-with-fee = Claim, accepting { $fee } fee
action-blocked = Blocked
action-finish = Finish
action-done = Done

## Why a sale offers nothing, or not what was asked for

why-closed = This sale is over, and its accounts have been closed.
why-blocked = The host of this site has blocked this sale, and sells nothing for it. Buyers can still take what it owes them.
why-blocked-title = Blocked sale
why-blocked-wallet = The host of this site does not serve purchases by this wallet.
why-nothing-owed = This wallet has no open ticket, so the sale owes it nothing.
why-succeeded = The sale has succeeded.
why-failed = { $outcome ->
        [softCapMissed] The soft cap was missed.
        [vaultShort] The vault could not cover the orders.
        [expired] No outcome was fixed within seven days.
       *[cancelled] The seller cancelled the sale.
    }
why-failed-refunded = { $outcome ->
        [softCapMissed] The soft cap was missed, so every buyer is refunded in full.
        [vaultShort] The vault could not cover the orders, so every buyer is refunded in full.
        [expired] No outcome was fixed within seven days, so every buyer is refunded in full.
       *[cancelled] The seller cancelled the sale, so every buyer is refunded in full.
    }
why-counting = The sale has ended, and its orders are being counted.
why-sold-out = The sale has sold out.
why-no-round = No round is open right now.
why-no-claims = This sale delivers tokens at purchase, so there is nothing to claim.
why-claims-later = Claims open when the sale ends.
why-all-paid = Every buyer has been paid.
why-no-badge = No badge can be claimed now.
departure-changed = The terms of this sale have changed since they were shown to you.
departure-replaced = This link was made for a sale that has been closed. Another now has its address, and may sell another token of the same name.

## What a wallet shows beside a transaction. For a Solana Pay request it is all that the buyer reads.

wallet-line-register = Take a seat on the whitelist.
wallet-line-rent = The ticket's rent comes back.
wallet-line-public-seat = This takes a public seat, not a member's.
wallet-line-buy = Buy { $tokens } for { $cost }.
wallet-line-order = Order { $tokens } for { $cost }.
wallet-line-after-fee = After the token's fee that is { $tokens }.
wallet-line-unfilled = What is not filled is refunded.
wallet-line-fee-risen = The fee has risen, and this accepts it for your earlier order too.
wallet-line-exit = Withdraw your order and take back { $payment }. You keep your seat.
wallet-line-count = Fix the sale's outcome. Your claim comes next.
wallet-line-claim = { $delivery ->
        [none] Settle your order.
        [afterFee] Claim { $tokens } after the token's fee.
       *[whole] Claim { $tokens }.
    }
wallet-line-claim-refund = { $delivery ->
        [none] Claim a refund of { $refund }.
        [afterFee] Claim { $tokens } after the token's fee and a refund of { $refund }.
       *[whole] Claim { $tokens } and a refund of { $refund }.
    }
wallet-line-badge = Claim your supporter badge. You pay the rent of its accounts.
wallet-line-unregister = Give up your seat on the whitelist.

## Receipts

result-bought-title = Purchase complete
result-bought = You bought { $tokens }.
result-bought-for = You bought { $tokens } for { $cost }.
result-delivered = The tokens are in your wallet.
result-received-after-fee = After the token's fee, { $tokens } reached your wallet.
result-ordered-title = Order placed
result-ordered = You ordered { $tokens }.
result-ordered-for = You ordered { $tokens } for { $cost }.
result-payment-waits = The payment waits in your ticket until the sale ends.
result-refunded-title = Refunded
result-refunded = Your whole payment is back in your wallet.
result-refunded-part = The part of your payment that was not filled is back. Your tokens cannot be delivered yet: if that lasts until seven days after the end, the rest comes back too.
result-claimed-title = Claimed
result-received = { $tokens } reached your wallet.
result-settled = Your order is settled.
result-rest-refunded = Any payment that was not needed has been refunded.
result-exit-title = Payment taken back
result-exit = Your order is withdrawn, and { $payment } is back in your wallet. You keep your seat.
result-step-registered-title = You are on the whitelist
result-step-registered = This wallet has a seat.
result-step-badge-title = Badge claimed
result-step-badge = Your supporter badge is in your wallet.
result-step-counted-title = The outcome is fixed
result-step-counted = You can now claim what you are owed.
result-step-left-title = Seat given up
result-step-left = This wallet is off the whitelist.
result-proposed-title = Waiting for the multisig
result-proposed = Nothing happens until its members approve and execute the proposal. The vault's ticket then shows it.
result-invited = Go on in Telegram.
result-finished = That is all.
result-failed-title = The transaction failed
result-unseen-title = Not confirmed
result-unseen = The chain shows nothing from that scan. Look at your wallet's activity before you scan again.
