import { sql } from 'drizzle-orm';
import { boolean, index, integer, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import type { SaleView, Totals } from '../../sale/index.ts';
import type { TermChange } from '../changes.ts';
import { int53, json, u64 } from '../columns.ts';

/** Who gets a ticket: anyone who registers, wallets on the seller's list, or members of the seller's chats. */
export type Admission = 'open' | 'list' | 'members';

export interface SaleTotals extends Totals {
  tickets: number;
  /** Taken when the sale had finished, so closing tickets takes nothing away. Only a refunded fill does. */
  final: boolean;
}

/**
 * Why the operator's work waits: the seller's funding of its `fees` or the `budget` is used up, the `operator` itself
 * has no SOL, or some tickets are `blocked`, as by a freeze.
 */
export type Stall = 'fees' | 'budget' | 'operator' | 'blocked';

/** The sales that this bot looks after. Addresses are base58. */
export const sales = pgTable(
  'sales',
  {
    address: text('address').primaryKey(),
    seller: text('seller').notNull(),
    mint: text('mint').notNull(),
    title: text('title').notNull(),
    /** The seller's Telegram id. None once they have asked to be forgotten. */
    ownerId: int53('owner_id'),
    admission: text('admission').$type<Admission>().notNull(),
    /** The seller has frozen a members-only sale's registration, which the chain knows nothing of. */
    admissionFrozen: boolean('admission_frozen').notNull().default(false),
    /** The chain as the jobs last saw it. It stays after the sale's accounts have closed. */
    view: json<SaleView>('view'),
    totals: json<SaleTotals>('totals'),
    /** What the seller has changed in the terms, oldest first. None if nothing. */
    changes: json<TermChange[]>('changes'),
    /** The newest transaction that named the sale when its tickets were last read. */
    lastSignature: text('last_signature'),
    /** Lamports that the seller has given the operator for this sale, and that the operator has spent on it. */
    feesFunded: u64('fees_funded')
      .notNull()
      .default(sql`0`),
    feesSpent: u64('fees_spent')
      .notNull()
      .default(sql`0`),
    createdAt: int53('created_at').notNull(),
    closedAt: int53('closed_at'),
    /** When the jobs next look at the sale. None when they never need to again. */
    dueAt: int53('due_at').default(0),
    /** When the operator next looks for something to send. */
    workAt: int53('work_at').default(0),
    stall: text('stall').$type<Stall>(),
    /** The last sign of life. The longer ago, the less often the chain is asked. */
    activeAt: int53('active_at').notNull().default(0),
    /** Passes in a row in which a step failed. */
    failures: integer('failures').notNull().default(0),
    /** Since when every pass, and every turn of the operator's work, has failed. */
    passFailingSince: int53('pass_failing_since'),
    workFailingSince: int53('work_failing_since'),
    /** Set once either has failed for minutes, with a sentence for the seller. */
    stuckSince: int53('stuck_since'),
    stuckReason: text('stuck_reason'),
  },
  (table) => [
    index('sales_due').on(table.dueAt),
    index('sales_work').on(table.workAt),
    index('sales_owner').on(table.ownerId),
  ],
);

/** A column that ties a row to a sale, and goes when the sale's row goes. */
// eslint-disable-next-line @typescript-eslint/explicit-module-boundary-types -- The builder's type can only be inferred.
export const saleColumn = () =>
  text('sale')
    .notNull()
    .references(() => sales.address, { onDelete: 'cascade' });

export const coAdmins = pgTable(
  'co_admins',
  { sale: saleColumn(), userId: int53('user_id').notNull(), name: text('name').notNull() },
  (table) => [primaryKey({ columns: [table.sale, table.userId] }), index('co_admins_user').on(table.userId)],
);

export type ChatFailure = 'removed' | 'muted' | 'topic-closed' | 'topic-gone';

/** The groups, channels and forum topics where a sale is announced. */
export const saleChats = pgTable(
  'sale_chats',
  {
    sale: saleColumn(),
    chatId: int53('chat_id').notNull(),
    /** A forum topic, or 0. */
    threadId: integer('thread_id').notNull().default(0),
    title: text('title').notNull(),
    /** Why the bot cannot post there. None while it can. */
    failure: text('failure').$type<ChatFailure>(),
  },
  (table) => [
    primaryKey({ columns: [table.sale, table.chatId, table.threadId] }),
    index('sale_chats_chat').on(table.chatId),
  ],
);
