import type { KeyboardButtonRequestChat, LoginUrl, MessageEntity, User } from 'grammy/types';
import { isTopicClosedTo } from '../access.ts';
import { changeMembership, postAndDeliver, postService } from '../delivery.ts';
import { NotPossible } from '../errors.ts';
import { storeFile, type Upload } from '../files.ts';
import { QUERY_OPEN_MS } from '../methods/queries.ts';
import type { Chat, ChatMessage, Content } from '../model.ts';
import {
  type CallbackAnswer,
  hasRight,
  type InlineAnswer,
  type InlineResult,
  isMember,
  isPermitted,
  type Network,
  type Query,
} from '../network.ts';
import { tidy } from '../text.ts';
import { readTelegramLink } from '../urls.ts';
import { wireMessage } from '../wire.ts';
import { authorisedUrl } from './login.ts';
import { bringBot, chatsToShare, followInvite } from './sharing.ts';
import { type Cutting, splitText } from './typing.ts';

/** Where a message goes: the person's chat with the bot unless stated. */
export interface Place {
  chatId?: number;
  threadId?: number;
  replyTo?: number;
}

const USER_IDS = 5_000_000_000;

/** A Telegram user, with what their app lets them do. */
export class Person {
  constructor(
    private readonly network: Network,
    /** Also the id of their chat with the bot. */
    readonly id: number,
  ) {}

  static create(network: Network, name: string, details: Partial<Omit<User, 'id'>> = {}): Person {
    const id = USER_IDS + network.nextId();
    network.state.users[id] = { id, is_bot: false, first_name: name, language_code: 'en', ...details };
    const members = { [id]: { status: 'member' as const }, [network.bot.id]: { status: 'member' as const } };
    network.addChat({ id, type: 'private', title: name, username: details.username, members });
    return new Person(network, id);
  }

  get user(): User {
    return this.network.user(this.id);
  }

  get chat(): Chat {
    return this.network.chat(this.id);
  }

  /** Gives the last of the messages that the text became. */
  send(text: string, place: Place & { entities?: MessageEntity[]; cutting?: Cutting } = {}): ChatMessage {
    const parts = splitText(text, place.cutting ?? 'line')
      .map((part, index) => tidy({ text: part, entities: (index === 0 && place.entities) || [] }))
      .filter((part) => part.text !== '');
    const last = parts.map((part) => this.#post(place, part)).at(-1);
    if (!last) throw new NotPossible('A message needs some text.');
    return last;
  }

  sendFile(
    file: Upload,
    place: Place & { caption?: string; entities?: MessageEntity[]; asPhoto?: boolean } = {},
  ): ChatMessage {
    const kind = place.asPhoto ? 'photo' : /\.gif$/i.test(file.name) ? 'animation' : 'document';
    const caption = tidy({ text: place.caption ?? '', entities: place.entities ?? [] });
    return this.#post(place, { ...caption, [kind]: storeFile(this.network, kind, file) });
  }

  /** Presses a `login_url` button, agrees, and gives the address that opens. */
  logIn(login: LoginUrl): string {
    return authorisedUrl(this.network, this.id, login);
  }

  /** Presses a callback button. `data` need not be on the message: an altered app can send any. */
  callback(message: ChatMessage, data: string): Promise<CallbackAnswer | undefined> {
    const origin = message.inlineId
      ? { inline_message_id: message.inlineId }
      : { message: wireMessage(this.network, message) };
    return this.#ask(this.network.callbackQueries, (id) =>
      this.network.updates.push({
        callback_query: { id, from: this.user, chat_instance: String(message.chatId), data, ...origin },
      }),
    );
  }

  /** Types `@bot query` in a chat. Resolves with nothing if the bot does not answer in time. */
  inlineQuery(query: string, chatId = this.id): Promise<InlineAnswer | undefined> {
    const { type } = this.network.chat(chatId);
    const chat_type = type === 'private' ? 'sender' : type;
    return this.#ask(this.network.inlineQueries, (id) =>
      this.network.updates.push({ inline_query: { id, from: this.user, query, offset: '', chat_type } }),
    );
  }

  /** Sends one of the results of an inline query. */
  chooseResult(query: string, result: InlineResult, place: Place = {}): ChatMessage {
    const inlineId = `inline${this.network.nextId()}`;
    const message = this.#post(place, { ...result.content, inlineId });
    const inline_message_id = message.buttons.length > 0 ? inlineId : undefined;
    this.network.updates.push({
      chosen_inline_result: { result_id: result.id, from: this.user, query, inline_message_id },
    });
    return message;
  }

  /** Answers a `request_chat` button with one of the chats that fit it. */
  shareChat(request: KeyboardButtonRequestChat, chatId: number): void {
    const chat = chatsToShare(this.network, this.id, request).find(({ id }) => id === chatId);
    if (!chat) throw new NotPossible('That chat does not meet the conditions of the button.');
    if (request.bot_is_member || request.bot_administrator_rights) {
      bringBot(this.network, chat, this.id, request.bot_administrator_rights);
    }
    if (this.chat.keyboard?.oneTime) this.chat.keyboard = undefined;
    const chat_shared = {
      request_id: request.request_id,
      chat_id: chat.id,
      title: request.request_title ? chat.title : undefined,
      username: request.request_username ? chat.username : undefined,
    };
    postService(this.network, this.chat, this.id, `You shared ${chat.title} with the bot`, { chat_shared });
  }

  /**
   * Opens a `t.me` link of the bot's or an invite link, and gives the id of the chat that it leads to.
   * A `startgroup` or `startchannel` link needs the chat that the person picks.
   */
  openLink(url: string, pickedChatId?: number): number {
    const { bot } = this.network;
    const link = readTelegramLink(url, bot.username);
    if (!link) throw new NotPossible(`${url} does not lead to the bot or to an invitation.`);
    if (link.kind === 'invite') return followInvite(this.network, this.id, url).chatId;
    if (link.kind === 'start') return this.send(`/start ${link.payload}`).chatId;

    if (pickedChatId === undefined) throw new NotPossible('Pick a chat to add the bot to.');
    const chat = this.#writableChat(pickedChatId);
    bringBot(this.network, chat, this.id, Object.fromEntries(link.adminRights.map((name) => [`can_${name}`, true])));
    if (link.kind === 'startgroup') this.send(`/start@${bot.username} ${link.payload}`, { chatId: chat.id });
    return chat.id;
  }

  leave(chatId: number): void {
    changeMembership(this.network, this.network.chat(chatId), { by: this.id, userId: this.id, to: { status: 'left' } });
  }

  setBotBlocked(blocked: boolean): void {
    const to = { status: blocked ? ('kicked' as const) : ('member' as const) };
    changeMembership(this.network, this.chat, { by: this.id, userId: this.network.bot.id, to });
  }

  deleteAccount(): void {
    this.chat.deactivated = true;
  }

  #writableChat(chatId: number): Chat {
    const chat = this.network.chat(chatId);
    if (!canPost(chat, this.id)) throw new NotPossible(`${this.user.first_name} cannot post in ${chat.title}.`);
    if (chat.type === 'private' && !isMember(chat, this.network.bot.id))
      throw new NotPossible('Unblock the bot first.');
    return chat;
  }

  #post(
    { chatId = this.id, threadId, replyTo }: Place,
    content: Partial<Content> & { inlineId?: string },
  ): ChatMessage {
    const chat = this.#writableChat(chatId);
    if (threadId && !chat.topics?.[threadId]) throw new NotPossible(`There is no topic ${threadId}.`);
    if (isTopicClosedTo(chat, this.id, threadId)) throw new NotPossible('That topic is closed.');
    if (chat.type === 'private') chat.opened = true;
    const anonymous = hasRight(chat, this.id, 'is_anonymous');
    return postAndDeliver(this.network, chat, { from: this.id, ...content, threadId, replyTo, anonymous });
  }

  async #ask<Answer>(queries: Map<string, Query<Answer>>, deliver: (id: string) => void): Promise<Answer | undefined> {
    const query: Query<Answer> = { id: String(this.network.nextId()), askedAtMs: this.network.nowMs() };
    queries.set(query.id, query);
    deliver(query.id);
    const answer = await this.network.until(() => query.answer, QUERY_OPEN_MS);
    queries.delete(query.id);
    return answer;
  }
}

export function canPost(chat: Chat, userId: number): boolean {
  if (chat.type === 'channel') return hasRight(chat, userId, 'can_post_messages');
  return !chat.migratedTo && isMember(chat, userId) && isPermitted(chat, userId, 'can_send_messages');
}
