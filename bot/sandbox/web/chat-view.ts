import { type Name, NAMES } from '../cast.ts';
import type { ChatSummary, ChatsView, ChatView, MessageView } from '../protocol.ts';
import type { Chat, ChatMessage, Person } from '../telegram/index.ts';
import { commandMenu } from '../telegram/methods/profile.ts';
import { fileIdOf } from '../telegram/model.ts';
import { findMessage, isAdmin, isMember, type Network } from '../telegram/network.ts';
import { canPost } from '../telegram/people/person.ts';

const MESSAGES_SHOWN = 200;
const ACTION_SHOWN_MS = 5000;

const firstLine = (message?: ChatMessage): string =>
  message ? message.text.split('\n', 1)[0]?.slice(0, 120) || (message.photo ? 'Photo' : 'File') : '';

const hasAsked = (chat: Chat, userId: number): boolean =>
  chat.joinRequests.some((request) => request.userId === userId);

export function summarise(network: Network, chat: Chat, userId: number): ChatSummary {
  const readable = isMember(chat, userId) ? chat.messages : [];
  const outside = hasAsked(chat, userId) ? 'Join request sent' : 'Not a member';
  return {
    id: chat.id,
    type: chat.type,
    title: chat.type === 'private' ? network.bot.first_name : chat.title,
    preview: isMember(chat, userId) ? firstLine(readable.at(-1)) : outside,
    revision: readable.findLast(({ from, service }) => from !== userId && !service)?.revision ?? 0,
  };
}

function messageView(network: Network, chat: Chat, message: ChatMessage, userId: number): MessageView {
  const { id, revision, date, text, entities, buttons } = message;
  const asChat = chat.type === 'channel' || message.anonymous;
  return {
    ...{ id, revision, date, text, entities, buttons },
    author: asChat ? chat.title : network.user(message.from).first_name,
    own: message.from === userId && !asChat,
    service: message.service !== undefined,
    viaBot: message.inlineId !== undefined,
    edited: message.editDate !== undefined,
    file: network.state.files[fileIdOf(message) ?? ''],
    topic: chat.topics?.[message.threadId ?? 0]?.name,
    quote: firstLine(findMessage(chat, message.replyTo)) || undefined,
  };
}

function subtitle(network: Network, chat: Chat, userId: number): string {
  if ((network.actions.get(chat.id)?.atMs ?? 0) > network.nowMs() - ACTION_SHOWN_MS) return 'typing…';
  if (chat.type === 'private') return `@${network.bot.username}`;
  const count = Object.keys(chat.members).filter((id) => isMember(chat, Number(id))).length;
  const waiting = isAdmin(chat, userId)
    ? chat.joinRequests.map((request) => network.user(request.userId).first_name)
    : [];
  const members = `${count} ${chat.type === 'channel' ? 'subscribers' : 'members'}`;
  return waiting.length > 0 ? `${members} · asked to join: ${waiting.join(', ')}` : members;
}

function whyClosed(chat: Chat, userId: number): string | undefined {
  if (canPost(chat, userId)) return undefined;
  if (isMember(chat, userId)) return 'Only administrators can post here.';
  return hasAsked(chat, userId) ? 'Your request to join is waiting.' : 'You are not a member. It takes an invite link.';
}

function chatView(network: Network, chat: Chat, userId: number): ChatView {
  const member = isMember(chat, userId);
  const pinned = member ? findMessage(chat, chat.pinned.at(-1)) : undefined;
  return {
    ...summarise(network, chat, userId),
    subtitle: subtitle(network, chat, userId),
    messages: member ? chat.messages.slice(-MESSAGES_SHOWN).map((one) => messageView(network, chat, one, userId)) : [],
    pinned: pinned && { id: pinned.id, text: firstLine(pinned) },
    keyboard: chat.keyboard?.rows ?? [],
    commands: commandMenu(network, chat, userId),
    topics: Object.entries(chat.topics ? { 0: { name: 'General' }, ...chat.topics } : {}).map(([id, { name }]) => ({
      id: Number(id),
      name,
    })),
    closed: whyClosed(chat, userId),
  };
}

/** The person's own chat with the bot, then every group and channel, joined or not. */
export const chatsOf = (network: Network, person: Person): Chat[] => [
  person.chat,
  ...Object.values(network.state.chats).filter((chat) => chat.type !== 'private' && !chat.migratedTo),
];

export function chatsView(
  network: Network,
  cast: Record<Name, Person>,
  as: Name,
  chatId?: number,
): Omit<ChatsView, 'version'> {
  const person = cast[as];
  const chats = chatsOf(network, person);
  return {
    botUsername: network.bot.username,
    people: NAMES.map((name) => ({ name, revision: summarise(network, cast[name].chat, cast[name].id).revision })),
    chats: chats.map((chat) => summarise(network, chat, person.id)),
    open: chatView(network, chats.find(({ id }) => id === chatId) ?? person.chat, person.id),
  };
}
