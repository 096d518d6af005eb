import { index, pgTable, text, unique } from 'drizzle-orm/pg-core';
import { int53, u64 } from '../columns.ts';
import { saleColumn } from './sales.ts';

/** The opaque tag by which a link names the chat that it was posted in. */
export const sources = pgTable(
  'sources',
  {
    tag: text('tag').primaryKey(),
    sale: saleColumn(),
    chatId: int53('chat_id').notNull(),
    title: text('title').notNull(),
  },
  (table) => [unique('sources_chat').on(table.sale, table.chatId)],
);

/** Purchases whose Action Identity memo was verified on chain. Only the first use of a reference counts. */
export const attributions = pgTable(
  'attributions',
  {
    reference: text('reference').primaryKey(),
    tag: text('tag')
      .notNull()
      .references(() => sources.tag, { onDelete: 'cascade' }),
    signature: text('signature').notNull(),
    wallet: text('wallet').notNull(),
    /** Base units bought or, in an escrowed sale, requested. */
    tokens: u64('tokens').notNull(),
  },
  (table) => [index('attributions_tag').on(table.tag)],
);
