import { and, desc, eq, inArray, isNull, lte, or, type SQL, sql } from 'drizzle-orm';
import type { Db } from './database.ts';
import { coAdmins, sales } from './schema/sales.ts';

export type SaleRow = typeof sales.$inferSelect;
export type NewSale = Pick<
  typeof sales.$inferInsert,
  'address' | 'seller' | 'mint' | 'title' | 'ownerId' | 'admission' | 'feesFunded' | 'createdAt' | 'snapshot'
>;

/** Hands a sale that is on chain to the jobs. Gives false, and changes nothing, if they have it already. */
export async function trackSale(db: Db, sale: NewSale): Promise<boolean> {
  return (await db.insert(sales).values(sale).onConflictDoNothing().returning({ address: sales.address })).length > 0;
}

export async function findSale(db: Db, address: string): Promise<SaleRow | undefined> {
  const [sale] = await db.select().from(sales).where(eq(sales.address, address));
  return sale;
}

export async function updateSale(db: Db, address: string, changes: Partial<SaleRow>): Promise<void> {
  await db.update(sales).set(changes).where(eq(sales.address, address));
}

const managedBy = (db: Db, userId: number): SQL | undefined =>
  or(
    eq(sales.ownerId, userId),
    inArray(sales.address, db.select({ sale: coAdmins.sale }).from(coAdmins).where(eq(coAdmins.userId, userId))),
  );

/** The sales that a person owns or is co-admin of, newest first. */
export function salesManagedBy(db: Db, userId: number): Promise<SaleRow[]> {
  return db.select().from(sales).where(managedBy(db, userId)).orderBy(desc(sales.createdAt), sales.address);
}

/** The sale, if this person owns it or is its co-admin at this moment. */
export async function findManagedSale(db: Db, address: string, userId: number): Promise<SaleRow | undefined> {
  const [sale] = await db
    .select()
    .from(sales)
    .where(and(eq(sales.address, address), managedBy(db, userId)));
  return sale;
}

/** Has the jobs look at a sale on their next tick, and keep a close eye on it for a while. */
export async function wakeSale(db: Db, address: string): Promise<void> {
  await db
    .update(sales)
    .set({ dueAt: 0, wakes: sql`${sales.wakes} + 1` })
    .where(eq(sales.address, address));
}

/** Records a seller's top-up of the operator's fees, in lamports. */
export async function addFunding(db: Db, address: string, lamports: bigint): Promise<void> {
  await db
    .update(sales)
    .set({ feesFunded: sql`${sales.feesFunded} + ${lamports.toString()}` })
    .where(eq(sales.address, address));
  await wakeSale(db, address);
}

/** Sets lamports aside for the operator to spend on a sale. Gives false if its seller has not funded that much. */
export async function reserveFees(db: Db, address: string, lamports: bigint): Promise<boolean> {
  const spent = sql`${sales.feesSpent} + ${lamports.toString()}`;
  const reserved = await db
    .update(sales)
    .set({ feesSpent: spent })
    .where(and(eq(sales.address, address), lte(spent, sales.feesFunded)))
    .returning({ address: sales.address });
  return reserved.length > 0;
}

/** Gives back what `reserveFees` set aside and the chain did not take. */
export async function returnFees(db: Db, address: string, lamports: bigint): Promise<void> {
  await db
    .update(sales)
    .set({ feesSpent: sql`${sales.feesSpent} - ${lamports.toString()}` })
    .where(eq(sales.address, address));
}

export async function dueSales(db: Db, now: number): Promise<string[]> {
  const due = await db
    .select({ address: sales.address })
    .from(sales)
    .where(lte(sales.dueAt, now))
    .orderBy(sales.dueAt)
    .limit(500);
  return due.map(({ address }) => address);
}

/** Ends a pass that began from `sale`. A wake that came during the pass keeps the sale due. */
export async function finishPass(
  db: Db,
  sale: Pick<SaleRow, 'address' | 'wakes'>,
  { dueAt, ...rest }: Pick<SaleRow, 'dueAt' | 'activeAt' | 'failures'>,
): Promise<void> {
  await db
    .update(sales)
    .set({
      ...rest,
      dueAt: sql`case when ${sales.wakes} > ${sale.wakes} then 0 else ${dueAt}::bigint end`,
      wakes: sql`greatest(${sales.wakes} - ${sale.wakes}, 0)`,
    })
    .where(eq(sales.address, sale.address));
}

/** How many sales a person owns whose accounts have not closed. */
export function countOpenSales(db: Db, ownerId: number): Promise<number> {
  return db.$count(sales, and(eq(sales.ownerId, ownerId), isNull(sales.closedAt)));
}
