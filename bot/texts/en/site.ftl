### What all pages share, the home page and the error page.

site-cluster-devnet = Devnet: no real money
site-cluster-testnet = Testnet: no real money
site-cluster-local = Practice: no real money
site-footer = Wicket never asks for a seed phrase or a private key. It does not vet sellers or tokens, and its program has had no audit.

site-copy-address = Copy the address: { $label }
site-change-wallet = Change wallet
site-wallet-apps = Open in a wallet app
site-open-in = Open in { $wallet }
site-loopback = A phone cannot reach this address, so the apps and the QR code will not work here.
site-scan = Scan with a phone wallet
site-qr-code = Solana Pay QR code

site-heading = Token sales, run from Telegram
site-about = A seller sets a sale up by chatting with the bot. Buyers tap a link in their group and approve one transaction in their own wallet. A program on Solana holds the tokens and enforces the terms.
site-find-sale = Looking for a sale? Its link is on the card in the seller's group.
site-open-named-bot = Open @{ $bot }

site-failed-title = Something went wrong
site-failed = This page could not be loaded just now. Try again in a moment.
site-missing-title = Nothing here
site-missing = There is no page at this address. Check the link.
site-refused-title = This link cannot be opened
site-open-bot = Open the bot
