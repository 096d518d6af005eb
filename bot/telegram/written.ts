// What a person wrote, kept as they wrote it.
import type { Message, MessageEntity } from 'grammy/types';
import type { Media } from '../store/schema/outbox.ts';
import { escapeHtml } from '../texts/index.ts';

export interface Written {
  text: string;
  html: string;
  media?: Media;
}

const TAGS: Partial<Record<MessageEntity['type'], string>> = {
  bold: 'b',
  italic: 'i',
  underline: 'u',
  strikethrough: 's',
  spoiler: 'tg-spoiler',
  code: 'code',
  pre: 'pre',
  blockquote: 'blockquote',
  expandable_blockquote: 'blockquote expandable',
};

/** Telegram finds addresses, mentions and hashtags again by itself. A custom emoji falls back to its ordinary one. */
function tagOf(entity: MessageEntity): string | undefined {
  if (entity.type === 'text_link') return `a href="${escapeHtml(entity.url)}"`;
  if (entity.type === 'text_mention') return `a href="tg://user?id=${entity.user.id}"`;
  if (entity.type === 'date_time') return `tg-time unix="${entity.unix_time}" format="${entity.date_time_format}"`;
  return TAGS[entity.type];
}

/** Entities may overlap and tags may not, so a tag that is cut by another's end is opened again. */
export function htmlOf(text: string, entities: MessageEntity[]): string {
  const spans = entities
    .flatMap((entity) => {
      const tag = tagOf(entity);
      return tag ? [{ tag, start: entity.offset, end: entity.offset + entity.length }] : [];
    })
    .sort((a, b) => a.start - b.start || b.end - a.end);
  const cuts = [...new Set([0, text.length, ...spans.flatMap(({ start, end }) => [start, end])])].sort((a, b) => a - b);
  let [html, open] = ['', [] as typeof spans];
  for (const [index, at] of cuts.entries()) {
    const wanted = spans.filter(({ start, end }) => start <= at && at < end);
    const differs = open.findIndex((span, depth) => span !== wanted[depth]);
    const kept = differs < 0 ? open.length : differs;
    for (const { tag } of open.slice(kept).reverse()) html += `</${tag.split(' ')[0]}>`;
    for (const { tag } of wanted.slice(kept)) html += `<${tag}>`;
    html += escapeHtml(text.slice(at, cuts[index + 1] ?? at));
    open = wanted;
  }
  return html;
}

function mediaOf({ photo, animation }: Message): Media | undefined {
  const largest = photo?.at(-1);
  return largest
    ? { kind: 'photo', fileId: largest.file_id }
    : animation && { kind: 'animation', fileId: animation.file_id };
}

export function writtenOf(message: Message): Written {
  const text = message.text ?? message.caption ?? '';
  return { text, html: htmlOf(text, message.entities ?? message.caption_entities ?? []), media: mediaOf(message) };
}
