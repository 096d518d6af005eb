import type { Transformer } from 'grammy';
import type { ApiResponse, Chat, InlineKeyboardButton as Button } from 'grammy/types';
import { LRUCache } from 'lru-cache';
import type { Services } from '../services.ts';
import { withoutLogin } from './members/link.ts';

type Rows = Button[][];

const isSwitch = (button: Button): boolean => Object.keys(button).some((key) => key.startsWith('switch_inline_query'));

/** Telegram's refusals of a keyboard, each with the buttons that can have caused it. Few of them name one. */
const SUSPECTS: [RegExp, (button: Button) => boolean][] = [
  [/switch_inline_query/, isSwitch],
  [/BUTTON_DATA_INVALID/, (button) => 'callback_data' in button],
  [/BUTTON_COPY_TEXT_INVALID/, (button) => 'copy_text' in button],
  [/BUTTON_TYPE_INVALID/, (button) => !('url' in button || 'callback_data' in button)],
  [/BUTTON_(URL|USER)_|keyboard button URL/, (button) => 'url' in button],
  [/BUTTON_|keyboard button|reply markup is too long|REPLY_MARKUP_INVALID/, () => true],
];
const LOGIN_REFUSED = /BOT_DOMAIN_INVALID|keyboard button login/;
/** How soon a host who links the domain gets login buttons without a restart. */
const LOGIN_RETRY_MS = 3_600_000;

const without = (rows: Rows, isLeftOut: (button: Button) => boolean): Rows =>
  rows.map((row) => row.filter((button) => !isLeftOut(button))).filter((row) => row.length > 0);

/** A message goes out with every button that Telegram takes in its chat: one that is refused costs only itself. */
export function sparingButtons({ log, links, clock }: Pick<Services, 'log' | 'links' | 'clock'>): Transformer {
  const channels = new LRUCache<number, boolean>({ max: 10_000 });
  let loginsFromMs = 0;

  const withoutLogins = (rows: Rows): Rows => rows.map((row) => row.map((button) => withoutLogin(links, button)));

  return async (call, method, payload, signal) => {
    const { chat_id: chatId = 0, reply_markup: markup } = (payload ?? {}) as {
      chat_id?: number;
      reply_markup?: { inline_keyboard?: Rows };
    };
    let rows = markup?.inline_keyboard;
    if (!rows) return call(method, payload, signal);
    const send = (inline_keyboard: Rows) => call(method, { ...payload, reply_markup: { inline_keyboard } }, signal);
    type Answer = Awaited<ReturnType<typeof send>>;

    async function mend(sent: Rows, answer: Answer): Promise<Answer> {
      if (answer.ok || answer.error_code !== 400) return answer;
      const { description } = answer;
      if (LOGIN_REFUSED.test(description) && sent.flat().some((button) => 'login_url' in button)) {
        loginsFromMs = clock.nowMs() + LOGIN_RETRY_MS;
        log.info('To spare a crowd the message after Join, send /setdomain to @BotFather with the host of PUBLIC_URL');
        const plain = withoutLogins(sent);
        return mend(plain, await send(plain));
      }
      const isSuspect = SUSPECTS.find(([pattern]) => pattern.test(description))?.[1];
      const suspects = isSuspect ? sent.flat().filter(isSuspect).reverse() : [];
      if (suspects.length === 0) return answer;
      log.warn({ description }, 'Telegram refused a button, so the message goes without it');
      for (const suspect of suspects) {
        const fewer = without(sent, (button) => button === suspect);
        const next = await send(fewer);
        if (next.ok || next.description !== description) return mend(fewer, next);
      }
      // Several are at fault in the same way, and nothing tells them from the rest of their kind.
      const fewer = without(sent, (button) => suspects.includes(button));
      return mend(fewer, await send(fewer));
    }

    if (chatId < 0 && rows.flat().some(isSwitch)) {
      if (!channels.has(chatId)) {
        const chat = (await call('getChat', { chat_id: chatId }, signal)) as ApiResponse<Chat>;
        if (chat.ok) channels.set(chatId, chat.result.type === 'channel');
      }
      if (channels.get(chatId)) rows = without(rows, isSwitch);
    }
    if (clock.nowMs() < loginsFromMs) rows = withoutLogins(rows);
    return mend(rows, await send(rows));
  };
}
