import { boolean, pgTable, text } from 'drizzle-orm/pg-core';
import { int53 } from '../columns.ts';

/** People who have told the bot something about themselves. The id is Telegram's, and also their private chat's. */
export const users = pgTable('users', {
  id: int53('id').primaryKey(),
  /** A Luxon zone name. */
  zone: text('zone'),
  blocked: boolean('blocked').notNull().default(false),
});
