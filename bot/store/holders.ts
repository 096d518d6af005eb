import { and, eq, inArray, or } from 'drizzle-orm';
import type { Db } from './database.ts';
import { holderPasses, holdersGroups } from './schema/members.ts';
import { movedChats } from './schema/outbox.ts';

export type HoldersGroup = typeof holdersGroups.$inferSelect;

export async function findHoldersGroup(db: Db, sale: string): Promise<HoldersGroup | undefined> {
  const [group] = await db.select().from(holdersGroups).where(eq(holdersGroups.sale, sale));
  return group;
}

/** One chat can be the holders' group of several sales, and may have become a supergroup since. */
export function holdersGroupsAt(db: Db, chatId: number): Promise<HoldersGroup[]> {
  const formerIds = db.select({ id: movedChats.fromId }).from(movedChats).where(eq(movedChats.toId, chatId));
  return db
    .select()
    .from(holdersGroups)
    .where(or(eq(holdersGroups.chatId, chatId), inArray(holdersGroups.chatId, formerIds)));
}

export async function setHoldersGroup(db: Db, group: HoldersGroup): Promise<void> {
  await db.insert(holdersGroups).values(group).onConflictDoUpdate({ target: holdersGroups.sale, set: group });
}

export async function dropHoldersGroup(db: Db, sale: string): Promise<void> {
  await db.delete(holdersGroups).where(eq(holdersGroups.sale, sale));
}

/** Whether the wallet's one pass is this person's. The first to ask gets it. */
export async function claimPass(db: Db, sale: string, wallet: string, userId: number): Promise<boolean> {
  await db.insert(holderPasses).values({ sale, wallet, userId }).onConflictDoNothing();
  const theirs = and(eq(holderPasses.sale, sale), eq(holderPasses.wallet, wallet), eq(holderPasses.userId, userId));
  return (await db.$count(holderPasses, theirs)) > 0;
}
