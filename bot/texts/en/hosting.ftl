not-a-seller = This bot runs sales only for the people whom its host has chosen. To ask them, give your Telegram id: { $id }.
not-served = Whoever runs this bot does not serve { $address }.
panel-blocked = Whoever runs this bot has blocked this sale. I do not advertise it or sell for it. You can still stop it and wind it up, and its buyers get what they are owed.
fee-wallet-empty = The wallet for this bot's set-up fee cannot receive it, which only whoever runs the bot can fix.
too-many-forgotten-sales = With those from before you had me forget you, you have the most open sales that one person may have: { $most }. Attach one in /sales, and close it first.
forget-limit = For a sale of yours that is not closed, I keep a hash of your id until it is, only to count it against the limit on sales.
forget-blocked = ⚠️ Whoever runs this bot has blocked you, so your id stays on your sales that are not closed, to keep them blocked.
