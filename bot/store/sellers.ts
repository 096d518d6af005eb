import { and, desc, eq, gt, isNotNull, isNull } from 'drizzle-orm';
import type { Db } from './database.ts';
import { coAdmins, saleChats, sales } from './schema/sales.ts';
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
export async function deleteClosedSale(db: Db, address: string): Promise<void> {
  await db.delete(sales).where(and(eq(sales.address, address), isNotNull(sales.closedAt)));
}
