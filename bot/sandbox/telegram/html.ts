import type { MessageEntity } from 'grammy/types';
import { type ApiError, badRequest } from './errors.ts';
import type { Formatted } from './model.ts';
import { urlProblem } from './urls.ts';

const PLAIN_TAGS = new Map<string, 'bold' | 'italic' | 'underline' | 'strikethrough' | 'spoiler' | 'code' | 'pre'>([
  ['b', 'bold'],
  ['strong', 'bold'],
  ['i', 'italic'],
  ['em', 'italic'],
  ['u', 'underline'],
  ['ins', 'underline'],
  ['s', 'strikethrough'],
  ['strike', 'strikethrough'],
  ['del', 'strikethrough'],
  ['tg-spoiler', 'spoiler'],
  ['span', 'spoiler'],
  ['code', 'code'],
  ['pre', 'pre'],
]);
const TAGS = new Set([...PLAIN_TAGS.keys(), 'a', 'blockquote', 'tg-time', 'tg-emoji']);
const NAMED_CHARACTERS: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"' };

interface OpenTag {
  name: string;
  attributes: Map<string, string>;
  offset: number;
}

const cannotParse = (reason: string): ApiError => badRequest(`can't parse entities: ${reason}`);

/** Telegram knows four named characters and the numeric ones. Any other `&…;` stays as it was typed. */
const unescape = (html: string): string =>
  html.replace(/&(?:(lt|gt|amp|quot)|#(\d{1,7}|x[\da-fA-F]{1,6}));/g, (whole, name?: string, number?: string) => {
    if (name) return NAMED_CHARACTERS[name] ?? whole;
    const code = Number(`0${number}`);
    return code > 0 && code < 0x10ffff ? String.fromCodePoint(code) : whole;
  });

function readAttributes(source: string): Map<string, string> {
  const pairs = source.matchAll(/([\w-]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g);
  return new Map([...pairs].map(([, name = '', a, b, c]) => [name, unescape(a ?? b ?? c ?? '')]));
}

function timeEntity({ attributes }: OpenTag, span: { offset: number; length: number }): MessageEntity | undefined {
  const format = attributes.get('format') ?? '';
  if (!/^(r|w?[dD]?[tT]?)$/.test(format)) throw cannotParse('Invalid date format used');
  const unixTime = Number(attributes.get('unix'));
  if (!Number.isInteger(unixTime) || unixTime <= 0) return undefined;
  return { type: 'date_time', ...span, unix_time: unixTime, date_time_format: format as 'r' };
}

/** The entity of a closed tag. A link that Telegram would refuse gives none, and no error either. */
function entityOf(tag: OpenTag, text: string): MessageEntity | undefined {
  const span = { offset: tag.offset, length: text.length - tag.offset };
  if (span.length === 0) return undefined;
  if (tag.name === 'tg-time') return timeEntity(tag, span);
  if (tag.name === 'blockquote') {
    return { type: tag.attributes.has('expandable') ? 'expandable_blockquote' : 'blockquote', ...span };
  }
  if (tag.name === 'a') {
    const url = tag.attributes.get('href') || text.slice(tag.offset);
    return urlProblem(url) ? undefined : { type: 'text_link', url, ...span };
  }
  const type = PLAIN_TAGS.get(tag.name);
  return type && { type, ...span };
}

/** Reads the HTML parse mode. */
export function parseHtml(html: string): Formatted {
  const entities: MessageEntity[] = [];
  const open: OpenTag[] = [];
  let text = '';

  for (const token of html.matchAll(/[^<]+|<(\/?)([^\s>]*)((?:"[^"]*"|'[^']*'|[^>])*)(>?)/g)) {
    const [whole, slash, rawName, attributes = '', end] = token;
    if (rawName === undefined) {
      text += unescape(whole);
      continue;
    }
    const name = rawName.toLowerCase();
    const at = `at byte offset ${Buffer.byteLength(html.slice(0, token.index))}`;
    if (slash) {
      const tag = open.pop();
      if (!tag) throw cannotParse(`Unexpected end tag ${at}`);
      if (!end) throw cannotParse(`Unclosed end tag ${at}`);
      if (name && name !== tag.name) {
        throw cannotParse(`Unmatched end tag ${at}, expected "</${tag.name}>", found "</${name}>"`);
      }
      const entity = entityOf(tag, text);
      if (entity) entities.unshift(entity);
      continue;
    }
    if (!TAGS.has(name) && (end || attributes)) throw cannotParse(`Unsupported start tag "${name}" ${at}`);
    if (!end) throw cannotParse(`Unclosed start tag ${at}`);
    const tag = { name, attributes: readAttributes(attributes), offset: text.length };
    if (name === 'span' && tag.attributes.get('class') !== 'tg-spoiler') {
      throw cannotParse(`Tag "span" must have class "tg-spoiler" ${at}`);
    }
    open.push(tag);
  }

  const unclosed = open.pop();
  if (unclosed) throw cannotParse(`Can't find end tag corresponding to start tag "${unclosed.name}"`);
  return { text, entities };
}
