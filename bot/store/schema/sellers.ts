import { bigserial, customType, index, integer, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import { int53, json, u64 } from '../columns.ts';
import { saleColumn } from './sales.ts';

export type Purse = 'budget' | 'fees';

/**
 * Transactions that paid into a sale's budget or the operator's fees. One counts once, whatever it refers to. The rows
 * outlive their sale, since another can be made at its address.
 */
export const fundings = pgTable(
  'fundings',
  {
    signature: text('signature').notNull(),
    purse: text('purse').$type<Purse>().notNull(),
    sale: text('sale').notNull(),
    lamports: u64('lamports').notNull(),
  },
  (table) => [primaryKey({ columns: [table.signature, table.purse] }), index('fundings_sale').on(table.sale)],
);

/** Open sales whose seller asked to be forgotten. The keyed digest of their id keeps each counted against them. */
export const forgottenSales = pgTable(
  'forgotten_sales',
  { sale: saleColumn().primaryKey(), digest: text('digest').notNull() },
  (table) => [index('forgotten_sales_digest').on(table.digest)],
);

/** A wallet of a seller's list. The limit is base units in decimal, since long lists are slow to store otherwise. */
export type ListRow = [line: number, wallet: string, tier: number, limit?: string];

export interface LineProblem {
  line: number;
  message: string;
}

/** The first of a list's problems, in order, and how many there are in all. */
export interface Problems {
  kept: LineProblem[];
  count: number;
}

export interface StoredList {
  rows: ListRow[];
  problems: LineProblem[];
  /** Problems beyond those that are kept. */
  moreProblems?: number;
  duplicates: number;
}

/** The same text as a `json` column's. A list holds only plain values, and looking for others in it takes seconds. */
const listColumn = customType<{ data: StoredList; driverData: string }>({
  dataType: () => 'text',
  toDriver: (list) => JSON.stringify({ json: list }),
  fromDriver: (text) => (JSON.parse(text) as { json: StoredList }).json,
});

/** Long work that a seller asked for. A list waits here too, with no due time, until its preview is accepted. */
export const chores = pgTable(
  'chores',
  {
    id: bigserial('id', { mode: 'number' }).primaryKey(),
    sale: saleColumn(),
    userId: int53('user_id').notNull(),
    kind: text('kind').$type<'preview' | 'import' | 'sweep'>().notNull(),
    list: listColumn('list'),
    /** An import's rows that have been dealt with, or the tickets that a sweep after the end began with. */
    cursor: integer('cursor').notNull().default(0),
    /** Rows that the chain refused. */
    refused: json<LineProblem[]>('refused'),
    /** Refused rows beyond those that are kept. */
    moreRefused: integer('more_refused').notNull().default(0),
    createdAt: int53('created_at').notNull(),
    dueAt: int53('due_at'),
  },
  (table) => [index('chores_due').on(table.dueAt), index('chores_sale').on(table.sale)],
);
