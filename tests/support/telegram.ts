import type { InlineKeyboardButton } from 'grammy/types';
import {
  type Call,
  type ChatMessage,
  Group,
  type GroupOptions,
  type LocalTelegramOptions,
  Person,
  startLocalTelegram,
} from '../../bot/sandbox/telegram/index.ts';
import { fileIdOf } from '../../bot/sandbox/telegram/model.ts';
import { findMessage, isMember, type Network } from '../../bot/sandbox/telegram/network.ts';
import { readTelegramLink } from '../../bot/sandbox/telegram/urls.ts';
import { buttonOf, matches, type Pattern, waitFor } from './telegram-reading.ts';

export { buttonOf, labelsOf, linkOf, transcript } from './telegram-reading.ts';

/** The bot's messages in one chat, and what of them is new since `mark`. */
class Reader {
  #since = 0;

  constructor(
    private readonly network: Network,
    private readonly chatId: () => number,
  ) {}

  mark() {
    this.#since = this.network.state.revision;
  }

  all() {
    const { messages } = this.network.chat(this.chatId());
    return messages.filter(({ from, inlineId, service }) => !service && (from === this.network.bot.id || inlineId));
  }

  fresh() {
    return this.all().filter(({ revision }) => revision > this.#since);
  }

  until<T>(what: string, find: () => T | undefined) {
    return waitFor(this.network, what, find, this.chatId);
  }

  sees(pattern: Pattern) {
    return this.until(`a new message with ${pattern}`, () =>
      this.fresh().findLast(({ text }) => matches(pattern, text)),
    );
  }

  withButton(label: Pattern, old = false) {
    const what = old ? `a button ${label}` : `a button ${label} on a new message (for an older one pass { old: true })`;
    return this.until(what, () => (old ? this.all() : this.fresh()).findLast((message) => buttonOf(message, label)));
  }

  async seesFile(name: Pattern = /./) {
    const { state, storage } = this.network;
    const fileOf = (message: ChatMessage) => state.files[fileIdOf(message) ?? ''];
    const message = await this.until(`a file named ${name}`, () =>
      this.fresh().findLast((other) => fileOf(other) && matches(name, fileOf(other).name)),
    );
    const file = fileOf(message);
    return { ...file, message, bytes: Buffer.from(storage.readFile(file.id)) };
  }
}

export class TestGroup extends Group {
  readonly reader = new Reader(this.network, () => this.id);

  /** The bot's messages, oldest first. */
  get messages() {
    return this.reader.all();
  }

  get pinned() {
    return findMessage(this.chat, this.chat.pinned.at(-1));
  }

  /** From here on, `sees` ignores what is already in the chat. */
  mark = () => this.reader.mark();
  sees = (pattern: Pattern) => this.reader.sees(pattern);
  seesFile = (name?: Pattern) => this.reader.seesFile(name);
  until = <T>(what: string, find: () => T | undefined) => this.reader.until(what, find);
  has = (person: { id: number }) => isMember(this.chat, person.id);
}

interface Where {
  in?: TestGroup;
  topic?: number;
}

interface Which extends Where {
  /** The message that has the button. */
  on?: ChatMessage;
  /** Look at messages from before this person's last action too. */
  old?: boolean;
  /** The chat to pick, for a `startgroup` link. */
  pick?: TestGroup;
}

/** A person in a story. `sees` and `press` look at what the bot has sent or edited since their last action. */
export class TestPerson {
  readonly id: number;
  readonly reader: Reader;

  constructor(
    private readonly network: Network,
    readonly person: Person,
  ) {
    this.id = person.id;
    this.reader = new Reader(network, () => this.id);
  }

  /** The bot's messages to this person, oldest first. */
  get messages() {
    return this.reader.all();
  }

  mark = () => this.reader.mark();
  sees = (pattern: Pattern) => this.reader.sees(pattern);
  seesFile = (name?: Pattern) => this.reader.seesFile(name);
  until = <T>(what: string, find: () => T | undefined) => this.reader.until(what, find);
  blockBot = () => this.person.setBotBlocked(true);
  unblockBot = () => this.person.setBotBlocked(false);
  leave = (group: TestGroup) => this.person.leave(group.id);

  async send(text: string, where: Where & { replyTo?: ChatMessage; entities?; cutting? } = {}) {
    this.mark();
    return this.person.send(text, {
      ...where,
      chatId: where.in?.id,
      threadId: where.topic,
      replyTo: where.replyTo?.id,
    });
  }

  async sendFile(
    name: string,
    content: string | Uint8Array,
    options: { caption?: string; asPhoto?: boolean; entities? } = {},
  ) {
    this.mark();
    return this.person.sendFile({ name, bytes: Buffer.from(content) }, options);
  }

  /** Opens a deep link or an invite link. */
  async open(url: string, pick?: TestGroup) {
    this.mark();
    this.person.openLink(url, pick?.id);
  }

  /** Waits for a button and gives it, unpressed, with its message. */
  async button(label: Pattern, which: Which = {}): Promise<{ message: ChatMessage; button: InlineKeyboardButton }> {
    const message = which.on ?? (await (which.in ?? this).reader.withButton(label, which.old ?? !!which.in));
    const button = buttonOf(message, label);
    if (!button) throw new Error(`No button ${label} on the message: ${message.text}`);
    return { message, button };
  }

  /** Presses a button, waits for the bot's answer to a callback, and follows a link that stays inside Telegram. */
  async press(
    label: Pattern,
    which: Which = {},
  ): Promise<{ text?: string; alert?: boolean; url?: string; copied?: string; query?: string }> {
    const { message, button } = await this.button(label, which);
    if ('callback_data' in button) return this.pressData(message, button.callback_data);
    if ('copy_text' in button) return { copied: button.copy_text.text };
    if ('login_url' in button) return { url: this.person.logIn(button.login_url) };
    if ('url' in button) return this.#follow({ url: button.url }, which.pick);
    const query = Object.entries(button).find(([key]) => key.startsWith('switch_inline_query'))[1];
    return { query: query.query ?? query };
  }

  /** Sends callback data, whether or not the message has such a button. */
  async pressData(message: ChatMessage, data: string) {
    this.mark();
    const answer = await this.person.callback(message, data);
    return this.#follow(
      answer ??
        (await waitFor(
          this.network,
          `an answer to ${data}`,
          () => undefined,
          () => message.chatId,
          0,
        )),
    );
  }

  /** Presses the `request_chat` button of the reply keyboard that fits the chat, and picks that chat. */
  async share(group: TestGroup, label: Pattern = /./) {
    const isChannel = group.chat.type === 'channel';
    const { request_chat } = await this.until(`a button ${label} that asks for a ${group.chat.type}`, () =>
      this.person.chat.keyboard?.rows
        .flat()
        .find((key) => key.request_chat?.chat_is_channel === isChannel && matches(label, key.text)),
    );
    this.mark();
    this.person.shareChat(request_chat, group.id);
  }

  /** Types an inline query. Each result has `choose()`, which sends it. */
  async inline(query: string, where: Where = {}) {
    const answer = await this.person.inlineQuery(query, where.in?.id);
    if (!answer) throw new Error(`The bot did not answer the inline query "${query}"`);
    const place = { chatId: where.in?.id, threadId: where.topic };
    return answer.results.map((result) => ({
      ...result,
      choose: () => this.person.chooseResult(query, result, place),
    }));
  }

  async #follow<T extends { url?: string }>(outcome: T, pick?: TestGroup) {
    if (outcome.url && readTelegramLink(outcome.url, this.network.bot.username)) await this.open(outcome.url, pick);
    return outcome;
  }
}

/** Adds the story-telling helpers to a running local Telegram. */
export function withPeople<T extends Awaited<ReturnType<typeof startLocalTelegram>>>(telegram: T) {
  const { network, calls } = telegram;
  return {
    ...telegram,
    bot: network.bot,
    person: (name = 'Person', details = {}) => new TestPerson(network, telegram.addPerson(name, details)),
    group(owner: TestPerson, options: Partial<GroupOptions> & { members?: TestPerson[] } = {}) {
      const group = new TestGroup(network, telegram.addGroup(owner, { title: 'Community', ...options }).id);
      group.add(...(options.members ?? []));
      return group;
    },
    setFloodLimits: (enabled: boolean) => void (network.flood.enabled = enabled),
    /** The calls that Telegram refused. */
    refused: (): Call[] => calls.filter(({ error }) => error),
    until: <V>(what: string, find: () => V | undefined) => waitFor(network, what, find),
  };
}

/** A local Telegram on loopback, without flood limits unless asked. */
export async function startTelegram(options: LocalTelegramOptions = {}) {
  return withPeople(await startLocalTelegram({ floodLimits: false, ...options }));
}

export type TestTelegram = Awaited<ReturnType<typeof startTelegram>>;
