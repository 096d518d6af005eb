import { index, integer, pgTable, primaryKey, serial, text } from 'drizzle-orm/pg-core';
import { int53, json, u64 } from '../columns.ts';
import type { Media } from './outbox.ts';
import { saleColumn } from './sales.ts';

/** The announcements that a seller can switch off. */
export const ANNOUNCEMENT_KINDS = [
  'registration',
  'full',
  'countdown',
  'open',
  'tier',
  'milestone',
  'ending',
  'sold-out',
  'result',
] as const;

export type AnnouncementKind = (typeof ANNOUNCEMENT_KINDS)[number];

/** A sale with no row has the defaults. */
export const announcers = pgTable('announcers', {
  sale: saleColumn().primaryKey(),
  switchedOff: json<AnnouncementKind[]>('switched_off').notNull(),
  /** Seconds before the start. */
  countdowns: json<number[]>('countdowns').notNull(),
  /** The smallest payment that gets a buy alert, in base units. None when alerts are off. */
  alertsFrom: u64('alerts_from'),
  /** The seller's own words under each alert, in HTML, and their photo or GIF. */
  alertNote: text('alert_note'),
  alertMedia: json<Media>('alert_media'),
  alertedAt: int53('alerted_at').notNull(),
  /** The ids of the last purchases that buy alerts and receipts have dealt with. */
  lastAlerted: int53('last_alerted').notNull(),
  lastReceipted: int53('last_receipted').notNull(),
});

/** News that has had its turn, so a chat that is added later does not get it. */
export const announced = pgTable('announced', { sale: saleColumn(), name: text('name').notNull() }, (table) => [
  primaryKey({ columns: [table.sale, table.name] }),
]);

/** A seller's own announcements. */
export const posts = pgTable(
  'posts',
  {
    id: serial('id').primaryKey(),
    sale: saleColumn(),
    /** Plain text. */
    text: text('text').notNull(),
    /** The text with its links and formatting. None in a post of an earlier release. */
    html: text('html'),
    media: json<Media>('media'),
    firstAt: int53('first_at').notNull(),
    /** Seconds between repeats. None for a post that goes once. */
    every: integer('every'),
  },
  (table) => [index('posts_sale').on(table.sale)],
);
