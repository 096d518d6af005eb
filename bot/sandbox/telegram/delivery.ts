import type { ChatInviteLink, Message } from 'grammy/types';
import type { Chat, ChatMessage, Membership } from './model.ts';
import { findMessage, isAdmin, isMember, type Network } from './network.ts';
import { wireChat, wireMember, wireMessage } from './wire.ts';

/** Privacy mode: in a group, a bot that is no administrator hears only what is meant for it. */
function botHears({ bot }: Network, chat: Chat, message: ChatMessage): boolean {
  if (!isMember(chat, bot.id)) return false;
  if (chat.type === 'private' || isAdmin(chat, bot.id) || message.service || message.inlineId) return true;
  if (findMessage(chat, message.replyTo)?.from === bot.id) return true;
  const command = /^\/\w+(?:@(\w+))?/.exec(message.text);
  if (!command) return false;
  if (command[1]) return command[1].toLowerCase() === bot.username.toLowerCase();
  return chat.messages.some(({ from, service }) => from === bot.id && !service);
}

/** Posts a message that is not the bot's own, and tells the bot if it is allowed to know. */
export function postAndDeliver(network: Network, chat: Chat, fields: Parameters<Network['post']>[1]): ChatMessage {
  const message = network.post(chat, fields);
  if (botHears(network, chat, message)) {
    const kind = chat.type === 'channel' ? 'channel_post' : 'message';
    network.updates.push({ [kind]: wireMessage(network, message) });
  }
  return message;
}

/** Posts a service message. `text` is the line that people read in its place. */
export const postService = (
  network: Network,
  chat: Chat,
  from: number,
  text: string,
  service: Partial<Message>,
): ChatMessage => postAndDeliver(network, chat, { from, text, service });

/** Changes someone's standing in a chat, with the updates and the service message that follow from it. */
export function changeMembership(
  network: Network,
  chat: Chat,
  change: { by: number; userId: number; to: Membership; link?: ChatInviteLink },
): void {
  const { by, userId, to, link } = change;
  const wasMember = isMember(chat, userId);
  const before = wireMember(network, chat, userId);
  chat.members[userId] = to;
  const updated = {
    chat: wireChat(chat),
    from: network.user(by),
    date: network.now(),
    old_chat_member: before,
    new_chat_member: wireMember(network, chat, userId),
    invite_link: link,
  };
  if (userId === network.bot.id) network.updates.push({ my_chat_member: updated });
  else if (isAdmin(chat, network.bot.id)) network.updates.push({ chat_member: updated });
  network.changed();

  if (chat.type === 'private' || chat.type === 'channel' || wasMember === isMember(chat, userId)) return;
  const user = network.user(userId);
  if (wasMember) postService(network, chat, by, `${user.first_name} left the group`, { left_chat_member: user });
  else postService(network, chat, by, `${user.first_name} joined the group`, { new_chat_members: [user] });
}
