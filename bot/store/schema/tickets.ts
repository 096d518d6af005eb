import { bigserial, boolean, index, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import type { Ticket } from '../../sale/index.ts';
import { int53, json, u64 } from '../columns.ts';
import { saleColumn } from './sales.ts';

/** A mirror of the chain's tickets. A row stays when its ticket closes after the end. */
export const tickets = pgTable(
  'tickets',
  {
    sale: saleColumn(),
    wallet: text('wallet').notNull(),
    /** Base units. In an escrowed sale, what was asked for and paid in, before any refund. */
    bought: u64('bought').notNull(),
    paid: u64('paid').notNull(),
    /** The ticket as last seen. */
    state: json<Ticket>('state').notNull(),
    /** The parts of `state` that can change, so that a comparison need not read it. */
    digest: text('digest').notNull(),
    closed: boolean('closed').notNull().default(false),
  },
  (table) => [primaryKey({ columns: [table.sale, table.wallet] }), index('tickets_wallet').on(table.wallet)],
);

/** What a ticket gained between two looks at the chain, so quick purchases by one wallet can make one row. */
export const purchases = pgTable(
  'purchases',
  {
    id: bigserial('id', { mode: 'number' }).primaryKey(),
    sale: saleColumn(),
    wallet: text('wallet').notNull(),
    tokens: u64('tokens').notNull(),
    paid: u64('paid').notNull(),
    /** When it was noticed, or the sale's end if that is earlier. */
    at: int53('at').notNull(),
  },
  (table) => [index('purchases_sale').on(table.sale, table.id)],
);
