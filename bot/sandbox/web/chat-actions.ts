import { z } from 'zod';
import type { Outcome } from '../protocol.ts';
import { NotPossible, type Person } from '../telegram/index.ts';
import { findMessage, isAdmin, isMember, type InlineAnswer, type Network } from '../telegram/network.ts';
import { chatsToShare } from '../telegram/people/sharing.ts';
import { readTelegramLink } from '../telegram/urls.ts';
import { chatsOf, summarise } from './chat-view.ts';
import { base64 } from './input.ts';

const chatId = z.int();
const threadId = z.int().optional();
const picked = z.int().optional();

export const chatAction = z.discriminatedUnion('type', [
  z.object({ type: z.literal('send'), chatId, threadId, text: z.string() }),
  z.object({
    type: z.literal('upload'),
    chatId,
    threadId,
    name: z.string(),
    bytes: base64,
    caption: z.string().optional(),
  }),
  z.object({ type: z.literal('press'), chatId, messageId: z.int(), data: z.string() }),
  z.object({ type: z.literal('link'), url: z.string(), picked }),
  z.object({ type: z.literal('share'), requestId: z.int(), picked }),
  z.object({ type: z.literal('inline'), chatId, query: z.string() }),
  z.object({ type: z.literal('choose'), chatId, query: z.string(), resultId: z.string() }),
]);

/** What the page sends when a person does something in Telegram. */
export type ChatAction = z.input<typeof chatAction>;

const PHOTO = /\.(png|jpe?g|webp)$/i;
const NO_ANSWER = 'The bot did not answer.';

/** One person's Telegram app: it turns taps into what Telegram would do, and says what to show next. */
export class Messenger {
  #inline?: { query: string; answer: InlineAnswer };

  constructor(
    private readonly network: Network,
    private readonly person: Person,
  ) {}

  async act(action: z.output<typeof chatAction>): Promise<Outcome> {
    switch (action.type) {
      case 'send':
        return { openChat: this.person.send(action.text, action).chatId };
      case 'upload':
        return { openChat: this.person.sendFile(action, { ...action, asPhoto: PHOTO.test(action.name) }).chatId };
      case 'press':
        return this.#press(action.chatId, action.messageId, action.data);
      case 'link':
        return this.#openLink(action.url, action.picked);
      case 'share':
        return this.#share(action.requestId, action.picked);
      case 'inline':
        return this.#search(action.query, action.chatId);
      case 'choose':
        return this.#choose(action.query, action.resultId, action.chatId);
    }
  }

  async #press(chatId: number, messageId: number, data: string): Promise<Outcome> {
    const message = findMessage(this.network.chat(chatId), messageId);
    if (!message) throw new NotPossible('That message was deleted.');
    const answer = await this.person.callback(message, data);
    if (!answer) throw new NotPossible(NO_ANSWER);
    return { ...(answer.url ? this.#openLink(answer.url) : {}), notice: answer.text, alert: answer.alert };
  }

  #openLink(url: string, picked?: number): Outcome {
    const { network, person } = this;
    const kind = readTelegramLink(url, network.bot.username)?.kind;
    if (picked === undefined && (kind === 'startgroup' || kind === 'startchannel')) {
      const fitting = chatsOf(network, person).filter(
        (chat) => isAdmin(chat, person.id) && (chat.type === 'channel') === (kind === 'startchannel'),
      );
      return { pick: fitting.map((chat) => summarise(network, chat, person.id)) };
    }
    const openChat = person.openLink(url, picked);
    return { openChat, notice: isMember(network.chat(openChat), person.id) ? undefined : 'Request to join sent' };
  }

  #share(requestId: number, picked?: number): Outcome {
    const { network, person } = this;
    const request = person.chat.keyboard?.rows
      .flat()
      .flatMap((key) => (typeof key === 'object' && 'request_chat' in key ? [key.request_chat] : []))
      .find(({ request_id }) => request_id === requestId);
    if (!request) throw new NotPossible('That button is gone.');
    if (picked === undefined) {
      return { pick: chatsToShare(network, person.id, request).map((chat) => summarise(network, chat, person.id)) };
    }
    person.shareChat(request, picked);
    return {};
  }

  async #search(query: string, chatId: number): Promise<Outcome> {
    const answer = await this.person.inlineQuery(query, chatId);
    if (!answer) throw new NotPossible(NO_ANSWER);
    this.#inline = { query, answer };
    const { results, button } = answer;
    return {
      results: results.map(({ id, title, description }) => ({ id, title, description })),
      startButton: button && {
        text: button.text,
        url: `https://t.me/${this.network.bot.username}?start=${button.start_parameter}`,
      },
    };
  }

  async #choose(query: string, resultId: string, chatId: number): Promise<Outcome> {
    if (this.#inline?.query !== query) await this.#search(query, chatId);
    const result = this.#inline?.answer.results.find(({ id }) => id === resultId);
    if (!result) throw new NotPossible('That result is no longer offered.');
    return { openChat: this.person.chooseResult(query, result, { chatId }).chatId };
  }
}
