### What the web server answers when it will not do what was asked. Wallets and pages show these as they are.

## The server

refusal-starting = Wicket is starting. Try again in a moment.
refusal-busy = The server is busy. Try again in a moment.
refusal-node-away = Our connection to Solana is busy or down. Try again in a moment.
refusal-our-fault = Something went wrong on our side. Try again in a moment.
refusal-too-many = Too many requests from your network. Try again in { $seconds } seconds.
refusal-too-large = A request may hold { $kilobytes } KB at most.
refusal-no-route = There is nothing at this address.
refusal-foreign-action = This site opens only its own sales, and that link leads somewhere else.

## A request's form

refusal-no-account = Send JSON that has the wallet's address as "account".
refusal-bad-account = The account must be a wallet's address in base58.
refusal-bad-signature = Send the transaction's signature in base58.
refusal-bad-transaction = Send the transaction in base64, as it was handed out.
refusal-nothing-sent = Send the transaction and its signature.
refusal-post-to-link = Post to one of the linked actions that a GET of this address lists.
refusal-no-action = A sale has no such action. It has: { $actions }.
refusal-no-badge = A badge is { $grades }, as .json or .png.

## Orders

refusal-no-sale = There is no sale at this address. Check the link; the sale may also have been closed.
refusal-no-joining = This sale is not joined through Telegram.
refusal-no-invitation = This sale has no such invitation.
refusal-amount-and-portion = Give an amount or a portion, not both.
refusal-no-amount = Enter how many { $symbol } to buy.
refusal-bad-portion = The portion must be one of { $portions }.
refusal-other-fee = That is not the fee of { $symbol } now. Open the sale again to see it.
refusal-read-terms = Open the sale again and read its terms.
refusal-members-only = This wallet has no seat. The sale is for members: join in Telegram first.
refusal-ask-public-seat = If you are not a member, ask for a public seat on the sale's page.
refusal-other-sale = That transaction is not one of this sale.
refusal-other-signer = That transaction was not signed by this wallet.
refusal-not-landed = The chain does not show that transaction yet. Check your wallet's activity before you try again.

## Signing links

refusal-link-unknown = This link is not known, or expired long ago. Ask the bot for a new one.
refusal-link-expired = This link has expired. Ask the bot for a new one.
refusal-link-used = This link has already been signed.
refusal-not-served = Whoever runs this bot does not serve this sale, wallet or account.
refusal-other-wallet = This link is for the wallet { $wallet }. Switch to it and try again.
refusal-other-link = That transaction is not one of this link.
refusal-link-unsigned = The chain does not show this link as signed yet.
refusal-link-ends = This link leads nowhere further.
refusal-proof-by-qr = This link asks for a message, which a QR code cannot sign. Open it in your wallet.
refusal-challenge-expired = That message is no longer valid. Sign a new one.
refusal-bad-message-proof = That is not this wallet's signature of the message. Sign it again, or sign a transaction instead.
refusal-bad-transaction-proof = That is not this wallet's signature of the transaction that it was given. Sign it again.
