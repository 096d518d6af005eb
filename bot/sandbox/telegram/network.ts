import type { ChatPermissions, InlineQueryResultsButton, User } from 'grammy/types';
import { NotPossible } from './errors.ts';
import { FloodControl } from './flood.ts';
import type { Chat, ChatMessage, Content, Membership, State } from './model.ts';
import type { Storage } from './storage.ts';
import { UpdateQueue, type WebhookFetch } from './updates.ts';

export interface CallbackAnswer {
  text?: string;
  alert: boolean;
  url?: string;
}

export interface InlineResult {
  id: string;
  title: string;
  description?: string;
  content: Content;
}

export interface InlineAnswer {
  results: InlineResult[];
  button?: InlineQueryResultsButton;
}

/** A question from a person's app that the bot may answer once. */
export interface Query<Answer> {
  id: string;
  askedAtMs: number;
  answer?: Answer;
}

export interface NetworkOptions {
  bot: User & { username: string };
  token: string;
  nowMs: () => number;
  storage: Storage;
  floodLimits: boolean;
  webhookFetch?: WebhookFetch;
}

/** The state of the local Telegram. The bot's methods and people's actions both work on it. */
export class Network {
  readonly bot: NetworkOptions['bot'];
  readonly token: string;
  readonly nowMs: () => number;
  readonly storage: Storage;
  readonly state: State;
  readonly flood: FloodControl;
  readonly updates: UpdateQueue;
  readonly callbackQueries = new Map<string, Query<CallbackAnswer>>();
  readonly inlineQueries = new Map<string, Query<InlineAnswer>>();
  /** The chats in which the bot shows "typing…" or the like, until its next message there. */
  readonly actions = new Map<number, { action: string; atMs: number }>();
  readonly #listeners = new Set<() => void>();

  constructor(options: NetworkOptions) {
    this.bot = options.bot;
    this.token = options.token;
    this.nowMs = options.nowMs;
    this.storage = options.storage;
    this.state = options.storage.load();
    this.state.users[this.bot.id] = this.bot;
    this.flood = new FloodControl(options.nowMs, options.floodLimits);
    this.updates = new UpdateQueue(this, options.webhookFetch);
  }

  now(): number {
    return Math.floor(this.nowMs() / 1000);
  }

  nextId(): number {
    return ++this.state.lastId;
  }

  /** Calls `listener` after every change, until the returned function is called. */
  onChange(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** Listeners run once the current action is complete, so that none sees half of it. */
  changed(): void {
    queueMicrotask(() => this.#listeners.forEach((listener) => listener()));
  }

  /** Resolves with the first value that `find` gives, or with nothing after `timeoutMs` of real time. */
  until<T>(find: () => T | undefined, timeoutMs: number): Promise<T | undefined> {
    return new Promise((resolve) => {
      const finish = (value?: T): void => {
        stop();
        clearTimeout(timer);
        resolve(value);
      };
      const check = (): void => {
        const value = find();
        if (value !== undefined) finish(value);
      };
      const stop = this.onChange(check);
      const timer = setTimeout(() => finish(), timeoutMs).unref();
      check();
    });
  }

  user(id: number): User {
    const user = this.state.users[id];
    if (!user) throw new NotPossible(`There is no user ${id}.`);
    return user;
  }

  chat(id: number): Chat {
    const chat = this.state.chats[id];
    if (!chat) throw new NotPossible(`There is no chat ${id}.`);
    return chat;
  }

  addChat(fields: Pick<Chat, 'id' | 'type' | 'title' | 'members'> & Partial<Chat>): Chat {
    const chat = { messages: [], lastMessageId: 0, pinned: [], inviteLinks: [], joinRequests: [], ...fields };
    this.state.chats[chat.id] = chat;
    this.changed();
    return chat;
  }

  post(chat: Chat, fields: Pick<ChatMessage, 'from'> & Partial<ChatMessage>): ChatMessage {
    const stamp = { id: ++chat.lastMessageId, chatId: chat.id, date: this.now(), revision: ++this.state.revision };
    const message = { text: '', entities: [], buttons: [], ...fields, ...stamp };
    chat.messages.push(message);
    if (message.from === this.bot.id) this.actions.delete(chat.id);
    this.changed();
    return message;
  }

  remove(chat: Chat, doomed: (message: ChatMessage) => boolean): void {
    chat.messages = chat.messages.filter((message) => !doomed(message));
    chat.pinned = chat.pinned.filter((id) => findMessage(chat, id));
    this.changed();
  }
}

export const findMessage = (chat: Chat, id: number | undefined): ChatMessage | undefined =>
  chat.messages.findLast((message) => message.id === id);

export const membership = (chat: Chat, userId: number): Membership => chat.members[userId] ?? { status: 'left' };

export const isMember = (chat: Chat, userId: number): boolean =>
  !['left', 'kicked'].includes(membership(chat, userId).status);

export const isAdmin = (chat: Chat, userId: number): boolean =>
  ['creator', 'administrator'].includes(membership(chat, userId).status);

export function hasRight(chat: Chat, userId: number, right: keyof NonNullable<Membership['rights']>): boolean {
  const { status, rights } = membership(chat, userId);
  if (status === 'creator' && right !== 'is_anonymous') return true;
  return isAdmin(chat, userId) && (right === 'can_manage_chat' || rights?.[right] === true);
}

/** The group's permissions bind everyone but its administrators, on top of a member's own restrictions. */
export function isPermitted(chat: Chat, userId: number, permission: keyof ChatPermissions): boolean {
  const { status, permissions } = membership(chat, userId);
  if (isAdmin(chat, userId)) return true;
  return chat.permissions?.[permission] !== false && (status !== 'restricted' || permissions?.[permission] === true);
}
