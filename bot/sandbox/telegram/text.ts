import type { MessageEntity } from 'grammy/types';
import { badRequest } from './errors.ts';
import { parseHtml } from './html.ts';
import type { Formatted } from './model.ts';
import { urlProblem } from './urls.ts';

export const MAX_TEXT = 4096;
const MAX_CAPTION = 1024;
const MAX_ENTITIES = 100;

const AUTOMATIC = [
  ['url', /https?:\/\/[^\s<>"]*[^\s<>".,;:!?)]/g],
  ['bot_command', /(?<![\w/<>])\/\w{1,64}(?:@\w{3,32})?(?![\w/<>])/g],
] as const;
const OPAQUE = ['code', 'pre', 'text_link', 'url'];

const overlap = (a: MessageEntity, b: MessageEntity): boolean =>
  a.offset < b.offset + b.length && b.offset < a.offset + a.length;

function trimmed({ text, entities }: Formatted): Formatted {
  const cut = text.length - text.trimStart().length;
  const kept = text.trim();
  const moved = entities.map((entity) => {
    const offset = Math.max(0, entity.offset - cut);
    return { ...entity, offset, length: Math.min(kept.length, entity.offset + entity.length - cut) - offset };
  });
  return { text: kept, entities: moved.filter(({ length }) => length > 0) };
}

/** Trims a text and marks the links and commands that Telegram finds by itself. */
export function tidy(source: Formatted): Formatted {
  const { text, entities: given } = trimmed(source);
  const opaque = given.filter(({ type }) => OPAQUE.includes(type));
  const entities = given
    .filter((entity) => entity.type !== 'date_time' || !opaque.some((other) => overlap(entity, other)))
    .slice(0, MAX_ENTITIES);
  for (const [type, pattern] of AUTOMATIC) {
    for (const { 0: found, index } of text.matchAll(pattern)) {
      const entity = { type, offset: index, length: found.length };
      const covered = entities.some((other) => OPAQUE.includes(other.type) && overlap(entity, other));
      if (!covered && !(type === 'url' && urlProblem(found))) entities.push(entity);
    }
  }
  return { text, entities: entities.sort((a, b) => a.offset - b.offset || b.length - a.length) };
}

function format(text: string, parseMode?: string, entities: MessageEntity[] = []): Formatted {
  if (parseMode?.toLowerCase() === 'html') return tidy(parseHtml(text));
  if (parseMode) throw badRequest('unsupported parse_mode');
  for (const entity of entities) {
    if (entity.type !== 'text_link') continue;
    const problem = urlProblem(entity.url);
    if (problem) throw badRequest(`entity URL '${entity.url}' is invalid: ${problem}`);
  }
  return tidy({ text, entities });
}

/** The text of a message from the bot. Only the HTML parse mode is known here. */
export function messageText(params: { text?: string; parse_mode?: string; entities?: MessageEntity[] }): Formatted {
  if (!params.text) throw badRequest('message text is empty');
  const formatted = format(params.text, params.parse_mode, params.entities);
  if (formatted.text === '') throw badRequest('text must be non-empty');
  if ([...formatted.text].length > MAX_TEXT) throw badRequest('message is too long');
  return formatted;
}

/** The caption of a photo or a document from the bot. */
export function captionText(params: {
  caption?: string;
  parse_mode?: string;
  caption_entities?: MessageEntity[];
}): Formatted {
  const formatted = format(params.caption ?? '', params.parse_mode, params.caption_entities);
  if ([...formatted.text].length > MAX_CAPTION) throw badRequest('message caption is too long');
  return formatted;
}
