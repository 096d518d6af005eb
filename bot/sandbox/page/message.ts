import type { InlineKeyboardButton } from 'grammy/types';
import type { ChatView, MessageView } from '../protocol.ts';
import { openBlink } from './blink/dialog.ts';
import { startInlineQuery } from './composer.ts';
import { button, h } from './dom.ts';
import { copy, pickChat, showError } from './notices.ts';
import { link, richText } from './rich-text.ts';
import { act, session, sit } from './session.ts';
import { formatTime } from './time.ts';

async function shareElsewhere(query = ''): Promise<void> {
  const chatId = await pickChat(session.view?.chats ?? []);
  if (chatId === undefined) return;
  sit({ as: session.as, chatId });
  startInlineQuery(query);
}

function callbackButton(label: string, press: () => Promise<unknown>): HTMLElement {
  const element = button(
    'key',
    async () => {
      element.ariaBusy = 'true';
      await press();
      element.ariaBusy = null;
    },
    label,
  );
  return element;
}

/** In Telegram a blink's link is copied, to paste into a wallet. Here the viewer stands in for that wallet. */
async function copyAndShow(text: string): Promise<void> {
  await copy(text);
  if (text.startsWith('solana-action:')) await openBlink(text).catch(showError);
}

function inlineButton(key: InlineKeyboardButton, chatId: number, messageId: number): HTMLElement {
  if ('url' in key) return link(key.url, 'key leaves', key.text);
  if ('login_url' in key) return link(key.login_url.url, 'key leaves', key.text);
  if ('copy_text' in key) return button('key copies', () => copyAndShow(key.copy_text.text), key.text);
  if ('callback_data' in key) {
    return callbackButton(key.text, () => act({ type: 'press', chatId, messageId, data: key.callback_data }));
  }
  if ('switch_inline_query_current_chat' in key) {
    return button('key', () => startInlineQuery(key.switch_inline_query_current_chat), key.text);
  }
  const chosen = 'switch_inline_query_chosen_chat' in key ? key.switch_inline_query_chosen_chat.query : undefined;
  return button(
    'key leaves',
    () => shareElsewhere('switch_inline_query' in key ? key.switch_inline_query : chosen),
    key.text,
  );
}

function attachment(file: NonNullable<MessageView['file']>): HTMLElement {
  const href = `/sandbox/api/files/${file.id}`;
  if (file.kind !== 'document')
    return h('a', { href, target: '_blank', className: 'photo' }, h('img', { src: href, alt: 'Photo' }));
  const size = file.size < 1024 ? `${file.size} B` : `${Math.round(file.size / 1024).toLocaleString()} KB`;
  return h('a', { href, download: file.name, className: 'document' }, h('b', {}, file.name), h('small', {}, size));
}

export function renderMessage(message: MessageView, chat: ChatView): HTMLElement {
  if (message.service) return h('p', { className: 'service' }, message.text);
  const byline = [
    !message.own && chat.type !== 'private' && message.author,
    message.topic && `in # ${message.topic}`,
    message.viaBot && `via @${session.view?.botUsername}`,
  ];
  const stamp = h('small', { className: 'stamp' }, message.edited && 'edited ', formatTime(message.date, 't'));
  const bubble = h(
    'div',
    { className: 'bubble' },
    byline.some(Boolean) && h('p', { className: 'author' }, byline.filter(Boolean).join(' ')),
    message.quote && h('blockquote', {}, message.quote),
    message.file && attachment(message.file),
    h('div', { className: 'text' }, ...richText(message.text, message.entities, chat.id), stamp),
  );
  const rows = message.buttons.map((row) =>
    h('div', { className: 'keys' }, ...row.map((key) => inlineButton(key, chat.id, message.id))),
  );
  const wide = rows.length > 0 || message.file?.kind === 'photo';
  return h('article', { className: `message${message.own ? ' own' : ''}${wide ? ' wide' : ''}` }, bubble, ...rows);
}
