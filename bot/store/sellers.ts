import { and, desc, eq, gt, inArray, isNotNull, isNull, like, ne, or } from 'drizzle-orm';
import type { Db } from './database.ts';
import { outbox } from './schema/outbox.ts';
import { coAdmins, saleChats, sales } from './schema/sales.ts';
import { forgottenSales } from './schema/sellers.ts';
import { signRequests } from './schema/sign-requests.ts';
import type { SignRequest } from './sign-requests.ts';

export type CoAdmin = typeof coAdmins.$inferSelect;

export function coAdminsOf(db: Db, sale: string): Promise<CoAdmin[]> {
  return db.select().from(coAdmins).where(eq(coAdmins.sale, sale)).orderBy(coAdmins.name);
}

export async function addCoAdmin(db: Db, admin: CoAdmin): Promise<void> {
  await db.insert(coAdmins).values(admin).onConflictDoNothing();
}

/** Removes one co-admin, or all of them. */
export async function removeCoAdmins(db: Db, sale: string, userId?: number): Promise<void> {
  const who = userId === undefined ? undefined : eq(coAdmins.userId, userId);
  await db.delete(coAdmins).where(and(eq(coAdmins.sale, sale), who));
}

/** The chats, other than topics, that a person's sales announce to, those of the newest sale first. */
export async function chatsUsedBy(db: Db, ownerId: number): Promise<{ chatId: number; title: string }[]> {
  const used = await db
    .select({ chatId: saleChats.chatId, title: saleChats.title })
    .from(saleChats)
    .innerJoin(sales, eq(sales.address, saleChats.sale))
    .where(and(eq(sales.ownerId, ownerId), eq(saleChats.threadId, 0), isNull(saleChats.failure)))
    .orderBy(desc(sales.createdAt));
  return [...new Map(used.map((chat) => [chat.chatId, chat])).values()];
}

/** A person's links to a transaction that still work and have not been used. */
export function openLinksOf(db: Db, userId: number, now: number): Promise<SignRequest[]> {
  return db
    .select()
    .from(signRequests)
    .where(and(eq(signRequests.userId, userId), gt(signRequests.expiresAt, now), isNotNull(signRequests.dueAt)));
}

/** Forgets a sale that has closed, so that a new one at its address can be tracked. */
export async function deleteSale(db: Db, address: string): Promise<void> {
  const deleted = await db.delete(sales).where(eq(sales.address, address)).returning({ address: sales.address });
  // Their keys would make the new sale's messages look sent already.
  if (deleted.length > 0)
    await db.delete(outbox).where(and(like(outbox.key, `%${address}%`), ne(outbox.state, 'waiting')));
}

/** A person, and the digest that stands for them once they are forgotten. */
export interface Owner {
  userId: number;
  digest: string;
}

/** How many sales that have not closed count against a person, apart from the one at `except`. */
export function countSalesAgainst(db: Db, { userId, digest }: Owner, except = ''): Promise<number> {
  const forgotten = db
    .select({ sale: forgottenSales.sale })
    .from(forgottenSales)
    .where(eq(forgottenSales.digest, digest));
  const isTheirs = or(eq(sales.ownerId, userId), inArray(sales.address, forgotten));
  return db.$count(sales, and(isTheirs, isNull(sales.closedAt), ne(sales.address, except)));
}

/** Keeps a person's open sales counted against them once their id is gone. */
export async function noteForgottenSales(tx: Db, { userId, digest }: Owner): Promise<void> {
  const open = await tx
    .select({ sale: sales.address })
    .from(sales)
    .where(and(eq(sales.ownerId, userId), isNull(sales.closedAt)));
  if (open.length === 0) return;
  await tx
    .insert(forgottenSales)
    .values(open.map(({ sale }) => ({ sale, digest })))
    .onConflictDoUpdate({ target: forgottenSales.sale, set: { digest } });
}

/** Drops the digest of one sale that has an owner again, or of all that have closed. */
export async function dropForgottenSales(db: Db, address?: string): Promise<void> {
  const closed = db.select({ address: sales.address }).from(sales).where(isNotNull(sales.closedAt));
  await db
    .delete(forgottenSales)
    .where(address ? eq(forgottenSales.sale, address) : inArray(forgottenSales.sale, closed));
}
