chat-pick-group = Choose a group
chat-pick-channel = Choose a channel
chat-topic = { $chat }, topic { $topic }
chats-and-more = { $names } and { $more } more

chat-is-private = That is a private chat. Choose a group or a channel.
chat-bot-absent = I am not in that chat. Add me to it as an admin, then try again.
chat-cannot-post = I am not allowed to post in <b>{ $chat }</b>. Make me an admin who can post, then try again.
chat-you-cannot-post = You are not allowed to post in <b>{ $chat }</b>, so I cannot post there for you. Ask its owner for that right.
chat-not-admin = Only an admin of that chat can have a sale announced there. Choose a chat that you administer.
chat-admin-unseen = I cannot see that you are an admin of that chat. If you are an anonymous one, make me an admin too, then try again.
chat-try-again = Telegram did not answer just now. Try again in a minute.

panel-chats = Chats
panel-chat-add = Add a group or channel
chats-heading = <b>{ $title }</b> is announced in:
chats-none = <b>{ $title }</b> is not announced anywhere yet.
chats-line = • { $chat }{ $failure ->
        [removed] {" "}⚠️ I was removed. Add me again.
        [muted] {" "}⚠️ I may not write there. Make me an admin.
        [topic-gone] {" "}⚠️ The topic is closed or deleted.
       *[none] {""}
    }
chats-topic-hint = To add a forum topic, send /announce in that topic.
chats-remove = Remove { $chat }
chats-more = More chats
chats-back = Back
chats-ask = Choose a chat that you administer, with the buttons below. Telegram will offer to make me an admin there, so that I can post and pin the card.
chats-use-keys = Tap “Choose a group” or “Choose a channel” below. A name or a link does not tell me that the chat is yours.
chats-added = <b>{ $title }</b> is now announced in <b>{ $chat }</b>. Its card will be there in a moment.
chats-removed = I have stopped posting in <b>{ $chat }</b>.

command-announce = Announce a sale here (admins)
here-in-private = Send /announce in the group or forum topic where you want a sale announced.
here-offer = An admin can have a sale announced here. Choose it in our private chat.
here-choose = Choose a sale
here-which = Which sale should I announce in <b>{ $chat }</b>?
here-no-sales = You have no sale to announce. Send /newsale to make one.
here-not-yours = That sale has closed, or is not yours to manage.
