### A signing link's page and blink.

signing-proof = Prove a wallet
signing-transaction = Sign a transaction
signing-caution = Sign only if you asked the bot for this link yourself.
signing-caution-free = Signing a message is free and moves nothing. { signing-caution }
signing-wallet = For this wallet only
signing-mint = Mint
signing-treasury = Proceeds and unsold tokens go to
signing-host = The host's fee goes to
signing-sale = Sale
signing-recipient = The SOL goes to

signing-choose-wallet = Choose your wallet
signing-other-wallet = This link is for another wallet. Switch to the one named above.
signing-progress = This takes several transactions. Signed so far: { $count }.
signing-expiry = The link works until { $time }.
signing-sign = Sign
signing-sign-message = Sign message
signing-sign-next = Sign the next transaction
signing-propose = Propose
signing-by-transaction = Sign a transaction instead
signing-by-transaction-note = The transaction is for a Ledger or a wallet that signs no message. It is never sent, and costs nothing.
signing-more = { $title }. Another transaction follows.

signing-signed-title = Signed
signing-signed = The chain has it. Go back to Telegram, where the bot will confirm.
signing-proposed = The bot will confirm in Telegram once the multisig has executed it.
signing-expired-title = Too late
signing-not-served-title = Not served here
signing-back = Back to Telegram

## The transaction as text that a multisig imports

multisig-link = Import it into a multisig instead
multisig-heading = Propose it in a multisig
multisig-ask-vault = Give the address of the vault, which holds the funds, and not that of the multisig's own account.
multisig-vault = Vault
multisig-vault-form = A Solana address
multisig-show = Show the transaction
multisig-steps = Import this text into the vault's multisig as a base58 transaction, then approve and execute it.
multisig-transaction = Transaction, base58
multisig-copy = Copy the transaction
multisig-too-long = This is too long for Squads to propose in one transaction. Use a tool with transaction buffers, or ask the bot for a sale with fewer tiers and add badges afterwards.
multisig-proof = It writes a memo and moves nothing. Whoever executes it pays the network fee.
multisig-more = Another transaction follows. Open this link again once this one has been executed.
multisig-deadline = Execute it once, by { $time }. The bot confirms in Telegram within 15 minutes of the execution, or at once if you open this page.
