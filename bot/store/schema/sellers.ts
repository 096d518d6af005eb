import { bigserial, index, integer, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import { int53, json, u64 } from '../columns.ts';
import { saleColumn } from './sales.ts';

export type Purse = 'budget' | 'fees';

/** Transactions that paid into a sale's budget or the operator's fees. One counts once, whatever it refers to. */
export const fundings = pgTable(
  'fundings',
  {
    signature: text('signature').notNull(),
    purse: text('purse').$type<Purse>().notNull(),
    sale: saleColumn(),
    lamports: u64('lamports').notNull(),
  },
  (table) => [primaryKey({ columns: [table.signature, table.purse] }), index('fundings_sale').on(table.sale)],
);

/** A wallet of a seller's list. The limit is base units in decimal, since long lists are slow to store otherwise. */
export type ListRow = [line: number, wallet: string, tier: number, limit?: string];

export interface LineProblem {
  line: number;
  message: string;
}

export interface StoredList {
  rows: ListRow[];
  problems: LineProblem[];
  duplicates: number;
}

/** Long work that a seller asked for. A list waits here too, with no due time, until its preview is accepted. */
export const chores = pgTable(
  'chores',
  {
    id: bigserial('id', { mode: 'number' }).primaryKey(),
    sale: saleColumn(),
    userId: int53('user_id').notNull(),
    kind: text('kind').$type<'preview' | 'import' | 'sweep'>().notNull(),
    list: json<StoredList>('list'),
    /** An import's rows that have been dealt with, or the tickets that a sweep after the end began with. */
    cursor: integer('cursor').notNull().default(0),
    /** Rows that the chain refused. */
    refused: json<LineProblem[]>('refused'),
    createdAt: int53('created_at').notNull(),
    dueAt: int53('due_at'),
  },
  (table) => [index('chores_due').on(table.dueAt), index('chores_sale').on(table.sale)],
);
