import { index, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import { int53 } from '../columns.ts';
import { saleColumn } from './sales.ts';

/** Wallets that people have proved to be theirs. */
export const walletLinks = pgTable(
  'wallet_links',
  { userId: int53('user_id').notNull(), wallet: text('wallet').notNull() },
  (table) => [primaryKey({ columns: [table.userId, table.wallet] }), index('wallet_links_wallet').on(table.wallet)],
);

/** People who asked for receipts and word of settlement, for all their wallets. */
export const subscribers = pgTable('subscribers', { userId: int53('user_id').primaryKey() });

/** People who asked to be reminded when a sale opens. */
export const reminders = pgTable('reminders', { sale: saleColumn(), userId: int53('user_id').notNull() }, (table) => [
  primaryKey({ columns: [table.sale, table.userId] }),
  index('reminders_user').on(table.userId),
]);
