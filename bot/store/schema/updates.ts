import { sql } from 'drizzle-orm';
import { index, integer, pgTable, text } from 'drizzle-orm/pg-core';
import { int53 } from '../columns.ts';

/** Telegram's updates, stored before they are acknowledged. A handled one keeps only its id, to spot a repeat. */
export const updates = pgTable(
  'updates',
  {
    id: int53('id').primaryKey(),
    /** Updates of one lane are handled one at a time, in order. None once handled. */
    lane: text('lane'),
    body: text('body'),
    attempts: integer('attempts').notNull().default(0),
    /** Its lane waits until then, because Telegram could not take what its handler sent. */
    retryAt: int53('retry_at').notNull().default(0),
    receivedAt: int53('received_at').notNull(),
  },
  (table) => [
    index('updates_waiting')
      .on(table.lane, table.id)
      .where(sql`lane is not null`),
  ],
);
