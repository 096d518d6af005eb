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

function checkInlineButton(button: InlineKeyboardButton): void {
  if (typeof button.text !== 'string' || button.text === '') {
    throw badRequest(`can't parse inline keyboard button: Can't find field "text"`);
  }
  if ('url' in button && button.url) {
    const problem = urlProblem(button.url);
    if (problem) throw badRequest(`inline keyboard button URL '${button.url}' is invalid: ${problem}`);
  } else if ('callback_data' in button && button.callback_data) {
    if (Buffer.byteLength(button.callback_data) > MAX_CALLBACK_BYTES) throw badRequest('BUTTON_DATA_INVALID');
  } else if ('copy_text' in button) {
    const { length } = [...button.copy_text.text];
    if (length === 0 || length > MAX_COPY_TEXT) throw badRequest('BUTTON_COPY_TEXT_INVALID');
  } else if ('web_app' in button || 'login_url' in button) {
    throw badRequest('BUTTON_TYPE_INVALID');
  } else if (!Object.keys(button).some((key) => key.startsWith('switch_inline_query'))) {
    throw badRequest("can't parse inline keyboard button: Text buttons are unallowed in the inline keyboard");
  }
}

/** The buttons under a message. Like Telegram, this drops what overflows a row without a word. */
export function inlineButtons(markup: Markup | undefined): InlineKeyboardButton[][] {
  const rows = markup?.inline_keyboard ?? [];
  rows.flat().forEach(checkInlineButton);
  if (rows.flat().length > MAX_BUTTONS) throw badRequest('reply markup is too long');
  return rows.filter((row) => row.length > 0).map((row) => row.slice(0, MAX_ROW));
}

/** The names of the rights that are switched on. */
export const granted = (rights: Rights = {}): (keyof Rights)[] =>
  (Object.keys(rights) as (keyof Rights)[]).filter((right) => rights[right]);

function checkReplyButton(chat: Chat, button: KeyboardButton): void {
  if (typeof button === 'string' || !('request_chat' in button)) return;
  if (chat.type !== 'private') throw badRequest('chats can be requested in private chats only');
  const { user_administrator_rights: user, bot_administrator_rights: bot } = button.request_chat;
  if (granted(bot).some((right) => !user?.[right])) throw badRequest('USER_RIGHTS_MISSING');
}

/** The reply keyboard that a chat shows after a message with this markup. */
export function keyboardAfter(chat: Chat, markup: Markup | undefined): Chat['keyboard'] {
  if (!markup?.keyboard) return markup?.remove_keyboard ? undefined : chat.keyboard;
  if (chat.type === 'channel') throw badRequest('inline keyboard expected');
  for (const button of markup.keyboard.flat()) checkReplyButton(chat, button);
  return { rows: markup.keyboard, oneTime: markup.one_time_keyboard ?? false };
}
