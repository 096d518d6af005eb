panel-add = Add wallets
panel-preview = Back to your list
panel-import-stop = Stop adding

ask-list =
    <b>Which wallets?</b>
    Paste up to 80 addresses, or upload a longer list as a file: text, CSV, JSON or xlsx. A "limit" column gives personal limits.{ $count ->
        [one] {""}
       *[other] {" "}A "tier" column names one of { $tiers }; without it, wallets go to { $usual }.
    }

    You will see what I read before anything is added.
list-not-operator = I am not this sale's operator, so I cannot add wallets. Change that under Settings.
list-not-a-file = I cannot read a picture. Paste the addresses, or send the list as a file.
list-too-large = That file is over 20 MB. Split it and send the parts one by one.
list-too-heavy = That file takes far more work to read than a list should. Save just the list as CSV, or send it in parts.
quota-used = You have had { $most } { $kind ->
        [upload] uploads
        [preview] previews of lists
       *[export] exports
    } in an hour, which is the most for one person. Try again in { $minutes ->
        [one] a minute
       *[other] { $minutes } minutes
    }.
list-has-secret = That file holds a private key or a seed phrase, so I took nothing from it. Treat that wallet as exposed, and move its funds. { $deleted ->
        [true] I deleted the message and kept no copy.
       *[false] I kept no copy, but I could not delete the message: delete it now.
    }
list-gone = That list has been added, replaced or forgotten. Send it again under "Add wallets".

list-read = <b>I read { $read ->
        [one] 1 wallet
       *[other] { $read } wallets
    }, and can add { $fresh }.</b>
list-in-tier = • { $count } in { $name }
list-personal = • { $count } with a personal limit
list-present = • { $count } on the whitelist already, and left as before
list-duplicates = • { $count } repeated, and counted once
list-cost = That takes up to { $rent } of the budget for rent, which comes back, and up to { $fees } of my fees.
list-problems = <b>{ $count ->
        [one] 1 line is
       *[other] { $count } lines are
    } not taken</b>
list-problem = Line { $line }: { $message }
list-problems-in-file = The file that follows has them all.
list-first-problems-in-file = The file that follows has the first { $kept }.
list-unseated = ⚠️ There is no seat{ $tiers ->
        [one] {""}
       *[other] {" "}in { $name }
    } for { $wallets } of them.
list-grow = Grow { $tiers ->
        [one] the whitelist
       *[other] { $name }
    } to { $seats } seats
list-lacks-budget = ⚠️ The budget needs { $amount } more first.
list-lacks-fees = ⚠️ I need { $amount } more for transaction fees first.
list-lacks-tokens = The vault is { $amount } short of what these wallets may buy. Without a deposit it is first come, first served.
list-add = Add { $count ->
        [one] 1 wallet
       *[other] { $count } wallets
    }
list-another = Send another list

import-under-way = I am still adding another list to this sale. This one can wait: try again when that is done.
import-begun = I am adding { $count ->
        [one] 1 wallet
       *[other] { $count } wallets
    }, and will show how it goes below.
import-running = <b>{ $title }</b>: adding wallets
import-done = ✅ <b>{ $title }</b>: added { $count ->
        [one] 1 wallet
       *[other] { $count } wallets
    }.
import-stopping = I am stopping. Up to 500 more wallets may still get in.
import-stopped = <b>{ $title }</b>: stopped adding wallets. Those that were added keep their seats.
import-none = No list is being added.
