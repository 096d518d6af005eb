import { and, eq } from 'drizzle-orm';
import type { Db } from './database.ts';
import { addFunding, updateSale } from './sales.ts';
import { fundings, type Purse } from './schema/sellers.ts';

/** Credits a payment to a sale. Gives false, and changes nothing, if its transaction has been credited before. */
export async function creditFunding(tx: Db, funding: typeof fundings.$inferInsert): Promise<boolean> {
  const added = await tx.insert(fundings).values(funding).onConflictDoNothing().returning();
  if (added.length === 0) return false;
  if (funding.purse === 'fees') await addFunding(tx, funding.sale, funding.lamports);
  // The operator tries again at once, and says so anew if this was not enough.
  await updateSale(tx, funding.sale, { dueAt: 0, workAt: 0, stall: null });
  return true;
}

export function countFundings(db: Db, sale: string, purse: Purse): Promise<number> {
  return db.$count(fundings, and(eq(fundings.sale, sale), eq(fundings.purse, purse)));
}
