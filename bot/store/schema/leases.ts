import { pgTable, text, timestamp } from 'drizzle-orm/pg-core';

/** Running processes. Times here are the database's own, so the replicas' clocks need not agree. */
export const replicas = pgTable('replicas', {
  id: text('id').primaryKey(),
  seenAt: timestamp('seen_at', { withTimezone: true }).notNull().defaultNow(),
});

/** Who is working on what. A lease lasts as long as its replica keeps reporting. */
export const leases = pgTable('leases', { key: text('key').primaryKey(), replica: text('replica').notNull() });
