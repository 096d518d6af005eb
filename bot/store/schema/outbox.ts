import { sql } from 'drizzle-orm';
import { bigserial, boolean, index, integer, pgTable, text } from 'drizzle-orm/pg-core';
import type { InlineKeyboardButton } from 'grammy/types';
import { bytes, int53, json } from '../columns.ts';

/**
 * Who goes first when Telegram's limits are short: a post whose moment matters, an answer that a person waits for,
 * a crowd's notices that have a deadline, any other notice, and last what nobody waits for.
 */
export const RANKS = { urgent: 0, reply: 1, timed: 2, notice: 3, idle: 4 } as const;
export type Rank = (typeof RANKS)[keyof typeof RANKS];

/** A photo or GIF that Telegram already has. */
export interface Media {
  kind: 'photo' | 'animation';
  fileId: string;
}

export interface OutboxContent {
  /** HTML. With a file it is the caption. */
  text: string;
  buttons?: InlineKeyboardButton[][];
  file?: { kind: 'photo' | 'document'; name: string };
  media?: Media;
  /** Where the message goes instead, in turn, if its chat or topic is shut to the bot. */
  otherwise?: { chatId: number; text: string }[];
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
    rank: integer('rank').$type<Rank>().notNull().default(RANKS.notice),
    /** The chat would not take the file, so the text goes alone. */
    textOnly: boolean('text_only').notNull().default(false),
    notBefore: int53('not_before').notNull().default(0),
    staleAfter: int53('stale_after'),
    /** From then on it is held back until `vouchFor` finds it still true. */
    vouchedUntil: int53('vouched_until'),
    /** Messages behind it in its chat wait until then too, which keeps their order. */
    retryAtMs: int53('retry_at_ms').notNull().default(0),
    attempts: integer('attempts').notNull().default(0),
    messageId: integer('message_id'),
    pinned: boolean('pinned').notNull().default(false),
    /** By the database's clock. Only retention reads it. */
    createdAt: int53('created_at')
      .notNull()
      .default(sql`extract(epoch from now())::bigint`),
  },
  (table) => [
    index('outbox_waiting')
      .on(table.chatId, table.id)
      .where(sql`state = 'waiting'`),
    index('outbox_turn')
      .on(table.rank, table.id)
      .where(sql`state = 'waiting'`),
  ],
);

/**
 * A `reply` in private counts for the bot but not for its chat, whose pace the person sets. `hold` and `flood` are
 * 429s: one that the chat's own traffic explains, and one that it does not.
 */
export type SendKind = 'send' | 'edit' | 'reply' | 'hold' | 'flood';

/** The bot's recent requests, from which every replica works out Telegram's flood limits. */
export const sends = pgTable(
  'sends',
  {
    id: bigserial('id', { mode: 'number' }),
    chatId: int53('chat_id').notNull(),
    kind: text('kind').$type<SendKind>().notNull().default('send'),
    /** When Telegram answered, or when a 429 ends. It is in the future while the request is under way. */
    atMs: int53('at_ms').notNull(),
  },
  (table) => [index('sends_time').on(table.atMs), index('sends_chat').on(table.chatId)],
);

/** Groups that became supergroups, so that a message addressed to the old id still arrives. */
export const movedChats = pgTable('moved_chats', {
  fromId: int53('from_id').primaryKey(),
  toId: int53('to_id').notNull().unique(),
});
