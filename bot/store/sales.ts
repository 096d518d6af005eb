import { and, desc, eq, inArray, isNull, lte, or, type SQL, sql } from 'drizzle-orm';
import type { Db } from './database.ts';
import { coAdmins, sales } from './schema/sales.ts';

export type SaleRow = typeof sales.$inferSelect;
export type NewSale = Pick<
  typeof sales.$inferInsert,
  'address' | 'seller' | 'mint' | 'title' | 'ownerId' | 'admission' | 'feesFunded' | 'createdAt' | 'view'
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
  await db.update(sales).set({ dueAt: 0 }).where(eq(sales.address, address));
}

/** Records a seller's top-up of the operator's fees, in lamports. */
export async function addFunding(db: Db, address: string, lamports: bigint): Promise<void> {
  await db
    .update(sales)
    .set({ feesFunded: sql`${sales.feesFunded} + ${lamports.toString()}`, dueAt: 0, workAt: 0 })
    .where(eq(sales.address, address));
}

/** Counts lamports as spent by the operator on a sale, unless that would leave less than `keep` of its funding. */
export async function spendFees(db: Db, address: string, lamports: bigint, keep = 0n): Promise<boolean> {
  const spent = sql`${sales.feesSpent} + ${lamports.toString()}`;
  const reserved = await db
    .update(sales)
    .set({ feesSpent: spent })
    .where(and(eq(sales.address, address), lte(sql`${spent} + ${keep.toString()}`, sales.feesFunded)))
    .returning({ address: sales.address });
  return reserved.length > 0;
}

/** How many sales a person owns whose accounts have not closed. */
export function countOpenSales(db: Db, ownerId: number): Promise<number> {
  return db.$count(sales, and(eq(sales.ownerId, ownerId), isNull(sales.closedAt)));
}

/** The same as `findManagedSale`, by the start of the address. */
export async function findManagedSaleByPrefix(db: Db, prefix: string, userId: number): Promise<SaleRow | undefined> {
  const [sale] = await db
    .select()
    .from(sales)
    .where(and(sql`starts_with(${sales.address}, ${prefix})`, managedBy(db, userId)));
  return sale;
}

/** Those of these addresses that are tracked, newest first. */
export function salesAt(db: Db, addresses: string[]): Promise<SaleRow[]> {
  return db.select().from(sales).where(inArray(sales.address, addresses)).orderBy(desc(sales.createdAt), sales.address);
}
