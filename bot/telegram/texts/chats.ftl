chat-pick-group = Choose a group
chat-pick-channel = Choose a channel
chat-topic = { $chat }, topic { $topic }

chat-is-private = That is a private chat. Choose a group or a channel.
chat-bot-absent = I am not in that chat. Add me to it as an admin, then try again.
chat-cannot-post = I am not allowed to post in <b>{ $chat }</b>. Make me an admin who can post, then try again.
chat-you-cannot-post = You are not allowed to post in <b>{ $chat }</b>, so I cannot post there for you. Ask its owner for that right.
chat-not-admin = Only an admin of that chat can have a sale announced there. Choose a chat that you administer.
chat-admin-unseen = I cannot see that you are an admin of that chat. If you are an anonymous one, make me an admin too, then try again.
chat-try-again = Telegram did not answer just now. Try again in a minute.
