import type { InlineKeyboardButton, KeyboardButton } from 'grammy/types';
import { badRequest } from './errors.ts';
import type { Chat, Rights } from './model.ts';
import { urlProblem } from './urls.ts';

/** Any of the four kinds of `reply_markup`. */
export interface Markup {
  inline_keyboard?: InlineKeyboardButton[][];
  keyboard?: KeyboardButton[][];
  one_time_keyboard?: boolean;
  remove_keyboard?: boolean;
}

const MAX_CALLBACK_BYTES = 64;
const MAX_COPY_TEXT = 256;
const MAX_ROW = 8;
const MAX_BUTTONS = 100;

/** Where a keyboard is going. An inline result has no chat yet. */
export interface Destination {
  chat?: Chat;
  domain?: string;
}

function checkUrl(url: string, kind: '' | 'login ' | 'Web App '): void {
  const problem = urlProblem(url) ?? (kind && !/^https:/i.test(url) && 'Only HTTPS links are allowed');
  if (problem) throw badRequest(`inline keyboard button ${kind}URL '${url}' is invalid: ${problem}`);
}

function checkInlineButton(button: InlineKeyboardButton, { chat, domain }: Destination): void {
  if (typeof button.text !== 'string' || button.text === '') {
    throw badRequest(`can't parse inline keyboard button: Can't find field "text"`);
  }
  if ('url' in button && button.url) checkUrl(button.url, '');
  else if ('callback_data' in button && button.callback_data) {
    if (Buffer.byteLength(button.callback_data) > MAX_CALLBACK_BYTES) throw badRequest('BUTTON_DATA_INVALID');
  } else if ('copy_text' in button) {
    const { length } = [...button.copy_text.text];
    if (length === 0 || length > MAX_COPY_TEXT) throw badRequest('BUTTON_COPY_TEXT_INVALID');
  } else if ('login_url' in button) {
    checkUrl(button.login_url.url, 'login ');
    if (new URL(button.login_url.url).hostname !== domain) throw badRequest('BOT_DOMAIN_INVALID');
  } else if ('web_app' in button) {
    checkUrl(button.web_app.url, 'Web App ');
    if (chat?.type !== 'private') throw badRequest('BUTTON_TYPE_INVALID');
  } else if ('pay' in button || 'callback_game' in button) {
    // They belong on invoices and games, which this server does not send.
    throw badRequest('BUTTON_TYPE_INVALID');
  } else if (!Object.keys(button).some((key) => key.startsWith('switch_inline_query'))) {
    throw badRequest("can't parse inline keyboard button: Text buttons are unallowed in the inline keyboard");
  } else if (chat?.type === 'channel') {
    const kind = `switch_inline_query${'switch_inline_query_current_chat' in button ? '_current_chat' : ''}`;
    throw badRequest(
      `can't use ${kind} button in a channel chat, because users will not be able to use the button without knowing bot's username`,
    );
  }
}

/** The buttons under a message. Like Telegram, this drops what overflows a row without a word. */
export function inlineButtons(markup: Markup | undefined, destination: Destination): InlineKeyboardButton[][] {
  const rows = markup?.inline_keyboard ?? [];
  for (const button of rows.flat()) checkInlineButton(button, destination);
  if (rows.flat().length > MAX_BUTTONS) throw badRequest('reply markup is too long');
  return rows.filter((row) => row.length > 0).map((row) => row.slice(0, MAX_ROW));
}

/** The names of the rights that are switched on. */
export const granted = (rights: Rights = {}): (keyof Rights)[] =>
  (Object.keys(rights) as (keyof Rights)[]).filter((right) => rights[right]);

const PRIVATE_KEYS = {
  request_contact: 'phone number can be requested',
  request_location: 'location can be requested',
  request_poll: 'poll can be requested',
  request_users: 'users can be requested',
  request_chat: 'chats can be requested',
  web_app: 'web App buttons can be used',
};

function checkReplyButton(chat: Chat, button: KeyboardButton): void {
  if (typeof button === 'string') return;
  const [, what] = Object.entries(PRIVATE_KEYS).find(([kind]) => kind in button) ?? [];
  if (what && chat.type !== 'private') throw badRequest(`${what} in private chats only`);
  if (!('request_chat' in button)) return;
  const { user_administrator_rights: user, bot_administrator_rights: bot } = button.request_chat;
  if (granted(bot).some((right) => !user?.[right])) throw badRequest('USER_RIGHTS_MISSING');
}

/** The reply keyboard that a chat shows after a message with this markup. */
export function keyboardAfter(chat: Chat, markup: Markup | undefined): Chat['keyboard'] {
  if (chat.type === 'channel' && markup && !markup.inline_keyboard) throw badRequest('inline keyboard expected');
  if (!markup?.keyboard) return markup?.remove_keyboard ? undefined : chat.keyboard;
  for (const button of markup.keyboard.flat()) checkReplyButton(chat, button);
  return { rows: markup.keyboard, oneTime: markup.one_time_keyboard ?? false };
}
