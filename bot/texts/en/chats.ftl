chat-pick-group = Choose a group
chat-pick-channel = Choose a channel
chat-pick-forum = Choose a forum
chat-topic = { $chat }, topic { $topic }
chats-and-more = { $names } and { $more } more

chat-is-private = That is a private chat. Choose a group or a channel.
chat-bot-absent = I am not in that chat. Add me to it as an admin, then try again.
chat-cannot-post = I am not allowed to post in <b>{ $chat }</b>. Make me an admin who can post, then try again.
chat-you-cannot-post = You are not allowed to post in <b>{ $chat }</b>, so I cannot post there for you. Ask its owner for that right.
chat-not-admin = Only an admin of that chat can have a sale announced there. Choose a chat that you administer.
chat-admin-unseen = I cannot see that you are an admin of that chat. If you are an anonymous one, make me an admin too, then try again.
chat-blocked = This bot's host does not serve that chat.
chat-try-again = Telegram did not answer just now. Try again in a minute.

panel-chats = Chats
panel-chat-add = Add a group or channel
chats-heading = <b>{ $title }</b> is announced in:
chats-none = <b>{ $title }</b> is not announced anywhere yet.
chats-line = • { $chat }{ $failure ->
        [removed] {" "}⚠️ I was removed. Add me again.
        [muted] {" "}⚠️ I may not write there. Make me an admin.
        [topic-closed] {" "}⚠️ The topic is closed.
        [topic-gone] {" "}⚠️ The topic is deleted.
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
here-shut = I cannot write where /announce was sent in <b>{ $chat }</b>. If that topic is closed, reopen it or give me the admin right “Manage topics”. Then an admin can have a sale announced there.
here-choose = Choose a sale
here-which = Which sale should I announce in <b>{ $chat }</b>?
here-no-sales = You have no sale to announce. Send /newsale to make one.
here-not-yours = That sale has closed, or is not yours to manage.

chat-stopped =
    I can no longer post about <b>{ $sale }</b> in <b>{ $chat }</b>. { $failure ->
        [topic-closed] Its topic is closed. Reopen it, or give me the admin right “Manage topics”, and I will carry on.
        [topic-gone] Its topic was deleted. Send /announce in another.
        [muted] I am not allowed to write there. Make me an admin and I will carry on.
       *[removed] I was removed from it. Add me again and I will carry on.
    }

    The sale itself is not affected.

## Rights that the bot lacks. `wicket doctor` prints these too.

lacks-presence = The bot is not in this chat, so nothing happens there. Add it as an admin.
lacks-post = No right to post: no card and no announcements. Make the bot an admin who can post.
lacks-photos = No right to send photos: the card and posts go as text. Make the bot an admin.
lacks-gifs = No right to send GIFs: posts and alerts go without theirs. Make the bot an admin.
lacks-files = No right to send files: a raffle is posted without its list. Make the bot an admin.
lacks-pin = No right to pin: the card scrolls away. Give “Pin messages”, or in a channel “Edit messages”.
lacks-topics = No “Manage topics” right: posting stops while a topic is closed.
lacks-delete = No “Delete messages” right: a pasted key or seed phrase stays in the chat.
lacks-members = Not an admin: Telegram may not say who is a member, so members may be unable to join.
lacks-invite = No “Invite users” right: no buyer is let into the holders' group.
lacks-answer = Telegram did not say just now which rights the bot has here.
lacks-several = ⚠️ Rights missing: { $count }. Make me an admin with every right.

person-blocked = This bot's host does not serve this account. /mytickets still shows what you are owed.
