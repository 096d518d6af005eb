import type { MessageEntity } from 'grammy/types';
import { button, type Child, h } from './dom.ts';
import { copy } from './notices.ts';
import { act, offerMyWalletFirst } from './session.ts';
import { formatTime } from './time.ts';

const TAGS: Partial<Record<MessageEntity['type'], keyof HTMLElementTagNameMap>> = {
  bold: 'b',
  italic: 'i',
  underline: 'u',
  strikethrough: 's',
  pre: 'pre',
  blockquote: 'blockquote',
  expandable_blockquote: 'blockquote',
};

/** A `t.me` link stays inside the local Telegram. Any other opens in a new tab, as it would from the app. */
export function link(url: string, className: string, ...children: Child[]): HTMLElement {
  if (/^(https:\/\/t\.me\/|tg:)/.test(url)) return button(className, () => act({ type: 'link', url }), ...children);
  const href = /^https?:\/\//i.test(url) ? url : `http://${url}`;
  return h('a', { href, className, target: '_blank', rel: 'noreferrer', onclick: offerMyWalletFirst }, ...children);
}

function wrap(entity: MessageEntity, text: string, children: Child[], chatId: number): HTMLElement {
  switch (entity.type) {
    case 'url':
      return link(text, 'link', ...children);
    case 'text_link':
      return link(entity.url, 'link', ...children);
    case 'bot_command':
      return button('link', () => act({ type: 'send', chatId, text }), ...children);
    case 'code':
      return h('code', { title: 'Copy', onclick: () => copy(text) }, text);
    case 'spoiler':
      return h('span', { className: 'spoiler', tabIndex: 0 }, ...children);
    case 'date_time': {
      const { unix_time: time, date_time_format: format } = entity;
      const properties = {
        dateTime: new Date(time * 1000).toISOString(),
        title: text,
        className: format === 'r' ? 'relative' : '',
      };
      return h('time', properties, format ? formatTime(time, format) : text);
    }
    default:
      return h(TAGS[entity.type] ?? 'span', {}, ...children);
  }
}

/** A message's text with its formatting. Entities come sorted by offset, the outer before the inner. */
export function richText(text: string, entities: MessageEntity[], chatId: number): Child[] {
  const waiting = [...entities];
  const render = (from: number, to: number): Child[] => {
    const nodes: Child[] = [];
    let at = from;
    for (let entity = waiting[0]; entity && entity.offset < to; entity = waiting[0]) {
      waiting.shift();
      const [start, end] = [Math.max(at, entity.offset), Math.min(to, entity.offset + entity.length)];
      nodes.push(text.slice(at, start), wrap(entity, text.slice(start, end), render(start, end), chatId));
      at = Math.max(at, end);
    }
    return [...nodes, text.slice(at, to)];
  };
  return render(0, text.length);
}
