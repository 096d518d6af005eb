### What the pages' script shows. Every page with a script carries all of these.
### The browser has no Fluent: it fills in variables, but cannot select by them.

script-copy = Copy
script-copied = Copied
script-connect = Connect a wallet

script-now = now
script-countdown = in { $time }
script-unit-days = { $count }d
script-unit-hours = { $count }h
script-unit-minutes = { $count }m
script-unit-seconds = { $count }s

script-preparing = Preparing…
script-approve = Approve it in your wallet
script-waiting = Waiting for the chain…
# The label before a signature.
script-transaction = Transaction
script-scan-title = Approve it on your phone
script-scan = The receipt will appear here.
script-scanned = { $outcome } Wallet: { $wallet }
script-propose-title = Propose it in your multisig
script-propose = In Squads, import this text as a base58 transaction, then approve and execute it.

script-failed-title = That did not work
script-unconfirmed-title = Not confirmed
script-cancelled-title = Cancelled in the wallet
script-cancelled = Nothing was sent.
script-dropped-title = The network dropped the transaction
script-dropped = It can no longer land, and nothing was paid. You can try again.
script-no-answer = The server did not answer. Check your connection and try again.
script-no-wallet = Connect a wallet first.
script-disconnected = The wallet disconnected. Look at its activity before you try again.
script-no-reason = The wallet gave no reason.
script-no-signature = The wallet gave no signature.
script-not-a-vault = That address is an ordinary wallet, not a multisig's vault. Connect it to sign.
script-try-transaction = { $reason } If this wallet cannot sign messages, press “{ signing-by-transaction }”.
script-cannot-prove = This wallet cannot sign a transaction without sending it. Use another.
