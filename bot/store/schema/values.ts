import { index, pgTable, text } from 'drizzle-orm/pg-core';
import { int53, json } from '../columns.ts';

/** Conversations, and other small things that need no table of their own. */
export const keyValues = pgTable(
  'key_values',
  { key: text('key').primaryKey(), value: json<unknown>('value').notNull(), expiresAt: int53('expires_at') },
  (table) => [index('key_values_expiry').on(table.expiresAt)],
);
