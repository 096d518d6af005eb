news-registration = 📝 Registration is open for <b>{ $title }</b>. { $admission ->
        [members] Members can tap Join to ask for a seat.
       *[other] Register your wallet to take a seat.
    }
news-full = 🔒 The whitelist of <b>{ $title }</b> is full: { $seats ->
        [one] its seat is
       *[other] all { $seats } seats are
    } taken.
news-countdown = ⏳ <b>{ $title }</b> opens in { $lead }: { $time }.
news-open = 🟢 <b>{ $title }</b> is open!
news-tier = 🟢 The <b>{ $tier }</b> round of <b>{ $title }</b> is open!
news-sold = 📈 <b>{ $title }</b> has reached { $percent }% sold.
news-requested = 📈 Orders in <b>{ $title }</b> have reached { $percent }% of the offer.
news-subscribed = 📈 <b>{ $title }</b> is fully subscribed. You can still take part: orders are filled pro rata.
news-soft-cap = 📈 <b>{ $title }</b> has reached its soft cap of { $cap }.
news-ending = ⏳ <b>{ $title }</b> ends in { $lead }: { $time }.
news-sold-out = 🎉 <b>{ $title }</b> has sold out!
news-result = 🏁 <b>{ $title }</b> has ended.
news-result-sold-out = 🏁 <b>{ $title }</b> has ended, sold out.
news-delivery = Tokens and any refunds go straight to buyers' wallets. If yours have not come, claim them on the sale's page.
news-vesting = Tokens vest from now, and any refunds go straight to buyers' wallets. The sale's page shows what you can claim.

alert-bought = 🛒 { $wallets ->
        [one] { $wallet }
       *[other] { $wallets } wallets
    } bought <b>{ $tokens }</b> for { $paid } in { $title }.
alert-requested = 🛒 { $wallets ->
        [one] { $wallet }
       *[other] { $wallets } wallets
    } ordered <b>{ $tokens }</b> for { $paid } in { $title }.
