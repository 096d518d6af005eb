import { and, count, eq, isNotNull, isNull, min, or } from 'drizzle-orm';
import type { Db } from './database.ts';
import { sales } from './schema/sales.ts';

/** Work that has failed at every try for this long is stuck. */
export const STUCK_SECONDS = 120;

/** Gives whether the sale was not stuck before. Of several callers at once, one is told so. */
export async function markStuck(db: Db, address: string, since: number, stuckReason: string): Promise<boolean> {
  const it = eq(sales.address, address);
  await db.update(sales).set({ stuckReason }).where(it);
  const marked = await db
    .update(sales)
    .set({ stuckSince: since })
    .where(and(it, isNull(sales.stuckSince)))
    .returning({ address: sales.address });
  return marked.length > 0;
}

/** Gives whether the sale was stuck and neither of its turns fails any more. A closed sale has no work left to fail. */
export async function clearStuck(db: Db, address: string): Promise<boolean> {
  const works = and(isNull(sales.passFailingSince), or(isNull(sales.workFailingSince), isNotNull(sales.closedAt)));
  const cleared = await db
    .update(sales)
    .set({ stuckSince: null, stuckReason: null })
    .where(and(eq(sales.address, address), isNotNull(sales.stuckSince), works))
    .returning({ address: sales.address });
  return cleared.length > 0;
}

/** How many sales are stuck, and since when the first has been. */
export async function stuckSales(db: Db): Promise<{ count: number; since: number | null }> {
  const [row] = await db
    .select({ count: count(), since: min(sales.stuckSince) })
    .from(sales)
    .where(isNotNull(sales.stuckSince));
  return row ?? { count: 0, since: null };
}
