import { sql } from 'drizzle-orm';
import { bigserial, boolean, index, integer, pgTable, text } from 'drizzle-orm/pg-core';
import type { InlineKeyboardButton } from 'grammy/types';
import { bytes, int53, json } from '../columns.ts';

export interface OutboxContent {
  /** HTML. With a file it is the caption. */
  text: string;
  buttons?: InlineKeyboardButton[][];
  file?: { kind: 'photo' | 'document'; name: string };
  silent?: boolean;
  /** Show the first link's preview. */
  preview?: boolean;
  pin?: boolean;
}

export const outbox = pgTable(
  'outbox',
  {
    id: bigserial('id', { mode: 'number' }).primaryKey(),
    key: text('key').notNull().unique(),
    chatId: int53('chat_id').notNull(),
    /** A forum topic, or 0. */
    threadId: integer('thread_id').notNull().default(0),
    /** None once the row has left the queue. */
    content: json<OutboxContent>('content'),
    file: bytes('file'),
    /** Of the content and the file, for a message that is kept current. None for one that is sent once. */
    digest: text('digest'),
    state: text('state').$type<'waiting' | 'sent' | 'stale' | 'failed'>().notNull().default('waiting'),
    notBefore: int53('not_before').notNull().default(0),
    staleAfter: int53('stale_after'),
    /** From then on it is held back until `vouchFor` finds it still true. */
    vouchedUntil: int53('vouched_until'),
    /** The whole chat waits until then, which keeps its messages in order. */
    retryAtMs: int53('retry_at_ms').notNull().default(0),
    attempts: integer('attempts').notNull().default(0),
    messageId: integer('message_id'),
    pinned: boolean('pinned').notNull().default(false),
  },
  (table) => [
    index('outbox_waiting')
      .on(table.chatId, table.id)
      .where(sql`state = 'waiting'`),
  ],
);

/** The outbox's recent requests, from which every replica works out Telegram's flood limits. */
export const sends = pgTable(
  'sends',
  { chatId: int53('chat_id').notNull(), atMs: int53('at_ms').notNull() },
  (table) => [index('sends_time').on(table.atMs)],
);

/** Groups that became supergroups, so that a message addressed to the old id still arrives. */
export const movedChats = pgTable('moved_chats', {
  fromId: int53('from_id').primaryKey(),
  toId: int53('to_id').notNull().unique(),
});
