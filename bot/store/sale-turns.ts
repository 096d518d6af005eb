import { and, eq, lte, sql } from 'drizzle-orm';
import type { Db } from './database.ts';
import type { SaleRow } from './sales.ts';
import { sales } from './schema/sales.ts';

/** A sale's two due times: for a pass, and for the operator's work. */
export type Turn = 'dueAt' | 'workAt';

/**
 * Asking for a turn sets its time to `ASKED`, and beginning it to `IN_HAND`. Both are long past, so a turn that a
 * crash cuts short is due at once, and one that is asked for while it runs is not lost when it ends.
 */
const ASKED = 0;
const IN_HAND = 1;

export async function salesDue(db: Db, turn: Turn, now: number): Promise<string[]> {
  const due = await db
    .select({ address: sales.address })
    .from(sales)
    .where(lte(sales[turn], now))
    .orderBy(sales[turn])
    .limit(500);
  return due.map(({ address }) => address);
}

/** The sale, if its turn is still due. Being woken counts as a sign of life. */
export async function beginTurn(db: Db, turn: Turn, address: string, now: number): Promise<SaleRow | undefined> {
  const activeAt = sql`case when ${sales.dueAt} = ${ASKED} then ${now} else ${sales.activeAt} end`;
  const [sale] = await db
    .update(sales)
    .set({ [turn]: IN_HAND, activeAt })
    .where(and(eq(sales.address, address), lte(sales[turn], now)))
    .returning();
  return sale;
}

export async function endTurn(
  db: Db,
  turn: Turn,
  address: string,
  nextAt: number | null,
  changes: Partial<SaleRow>,
): Promise<void> {
  await db
    .update(sales)
    .set({ ...changes, [turn]: sql`case when ${sales[turn]} = ${ASKED} then ${ASKED} else ${nextAt}::bigint end` })
    .where(eq(sales.address, address));
}
