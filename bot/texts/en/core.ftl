welcome =
    <b>Wicket</b> runs whitelist token sales on Solana.

    To sell a token, send /newsale. To see what you have bought, send /mytickets.

    You sign everything in your own wallet. I never ask for a private key or a seed phrase.

help-private =
    <b>What I can do</b>
    { $commands }

    I never ask for a private key or a seed phrase, and nobody honest will.

help-group =
    <b>In this chat</b>
    { $commands }

    To run a sale, write to me in private.

help-line = /{ $command } – { $description }
open-private-chat = Open private chat

privacy =
    <b>What this bot keeps</b>
    • Your Telegram id, your time zone if you gave one, and your answers while you set something up.
    • The sales that you run or help with, and the chats where they are announced.
    • Wallets that you link or prove, and the notices that you asked for.
    • A copy of each sale's tickets and purchases, which are public on Solana.

    It keeps no group conversation and no private key, and sells nothing on. The bot's operator can read what it keeps.

    { $days ->
        [one] 1 day
       *[other] { $days } days
    } after a sale has closed, it deletes who ran it, who joined it and its records of the messages about it. Your time zone, linked wallets and choice of notices stay until you remove them.

    /forgetme deletes what it holds on you. What is on Solana stays there. { forget-seat } { forget-limit }

command-start = What this bot is
command-help = List the commands
command-privacy = What this bot keeps about you
command-cancel = Stop what you are setting up

cancelled = Cancelled.
nothing-to-cancel = There is nothing to cancel.
not-understood = I did not understand that. /help lists what I can do.
button-expired = This button no longer works.
too-fast = That is too fast for me. Try again in { $seconds } seconds.
handler-failed = Something went wrong on my side. Please try that again.
conversation-reset = I was updated while we talked and lost my place. Please start again.

secret-deleted = ⚠️ { $warning } I deleted the message and kept no copy.
secret-not-deleted = ⚠️ { $warning } I kept no copy, but I could not delete the message: delete it now.
