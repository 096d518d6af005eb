news-registration = 📝 Registration is open for <b>{ $title }</b>. { $admission ->
        [members] Members can tap Join to ask for a seat.
       *[other] Register your wallet to take a seat.
    }
news-full = 🔒 The whitelist of <b>{ $title }</b> is full: { $seats ->
        [one] its seat is
       *[other] all { $seats } seats are
    } taken.
news-countdown = ⏳ <b>{ $title }</b> opens in { $lead }: { $time }.
news-reminder = ⏳ <b>{ $title }</b> opens { $soon }: { $time }.
news-changed = ⚠️ The seller has changed the terms of <b>{ $title }</b>.
news-change = • { $label }: was { $from }, now <b>{ $to }</b>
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

panel-news = Announcements
panel-countdowns = Countdown times
panel-alerts = Buy alerts
panel-alert-look = Picture and text of alerts
news-settings =
    <b>Announcements of { $title }</b>
    Tap one to switch it on or off. The pinned card stays up to date either way.

    Countdowns: { $countdowns } before the start
    Buy alerts: { $alerts ->
        [all] every purchase
        [from] purchases of { $threshold } or more
       *[off] off
    }{ $look ->
        [own] , with your own picture or text
       *[plain] {""}
    }
switch-on = ✅ { $kind }
switch-off = 🔕 { $kind }
kind-registration = Registration open
kind-full = List full
kind-countdown = Countdowns
kind-open = Sale open
kind-tier = Later rounds
kind-milestone = Milestones
kind-ending = Ending soon
kind-sold-out = Sold out
kind-result = Result

countdowns-ask = How long before the start should I count down? Send up to six times, such as <code>3 days, 12h, 10 min</code>.
countdowns-usual = 24 hours, 1 hour, 5 minutes
countdowns-range = Send one to six times, each from 1 minute to 30 days, with commas between them.

alerts-ask = What is the smallest purchase to announce, in { $symbol }? Alerts make no sound, and purchases that come close together share one.
alerts-all = Every purchase
alerts-off = No alerts
alert-look-ask = Send a photo or a GIF, a text, or both in one message. Each buy alert will carry it, with its links and formatting.
alert-look-none = Plain alerts

panel-posts = Your own posts
panel-post-add = Write a post
posts-heading = <b>Coming posts for { $title }</b>
posts-none = No post is waiting for <b>{ $title }</b>. You can write one to go to all its chats, once or again and again.
posts-line = { $number }. “{ $excerpt }”: { $when }
posts-delete = Delete post { $number }
posts-full = A sale can have { $most } posts waiting. Delete one first.
post-once = { $time }
post-repeating = { $time }, then every { $every } until the sale ends
post-ask-text = Send the text of the post, or a photo or GIF with its caption. It keeps its links and formatting, and gets the sale's buttons.
post-kinds = Send a text, a photo or a GIF. A picture must be sent as a photo, not as a file.
post-caption-length = With a picture, the text can have { $most } characters at most. Shorten it, or send it without the picture.
post-media = { $kind ->
        [photo] (a photo)
       *[animation] (a GIF)
    }
post-length = Send a text of 1 to { $most } characters.
post-ask-time = When should it go out? Tap a button, or send a time such as <code>tomorrow 18:00</code>.
post-now = Now
post-in-an-hour = In 1 hour
post-ask-repeat = Should it repeat? Tap a button, or send how often, such as <code>12 hours</code>.
post-just-once = Just once
post-six-hourly = Every 6 hours
post-daily = Every day
post-repeat-range = A post can repeat at most once an hour, and at least once a year.
post-preview =
    <b>Preview</b>{ $media ->
        [photo] , under your photo
        [animation] , under your GIF
       *[none] {""}
    }

    { $text }

    When: { $when }
    { $chats ->
        [0] ⚠️ This sale has no chat that I can post in. Add one under Chats before then.
        [one] Where: this sale's chat
       *[other] Where: this sale's { $chats } chats
    }
post-confirm = Schedule it
post-scheduled = Your post is scheduled.
post-going = Your post is on its way.
post-deleted = That post is deleted.
