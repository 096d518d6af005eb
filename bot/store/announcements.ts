import { and, eq, max } from 'drizzle-orm';
import type { Db } from './database.ts';
import { announced, announcers, posts } from './schema/announcements.ts';
import { purchases } from './schema/tickets.ts';

export type Announcer = typeof announcers.$inferSelect;
export type Post = typeof posts.$inferSelect;

const DEFAULTS: Omit<Announcer, 'sale'> = {
  switchedOff: [],
  countdowns: [86_400, 3600, 300],
  alertsFrom: null,
  alertNote: null,
  alertMedia: null,
  alertedAt: 0,
  lastAlerted: 0,
  lastReceipted: 0,
};

export async function announcerOf(db: Db, sale: string): Promise<Announcer> {
  const [announcer] = await db.select().from(announcers).where(eq(announcers.sale, sale));
  return announcer ?? { sale, ...DEFAULTS };
}

export async function updateAnnouncer(db: Db, sale: string, changes: Partial<Announcer>): Promise<void> {
  await db
    .insert(announcers)
    .values({ sale, ...DEFAULTS, ...changes })
    .onConflictDoUpdate({ target: announcers.sale, set: changes });
}

/** 0 when the sale has had no purchase. */
export async function lastPurchaseId(db: Db, sale: string): Promise<number> {
  const [last] = await db
    .select({ id: max(purchases.id) })
    .from(purchases)
    .where(eq(purchases.sale, sale));
  return last?.id ?? 0;
}

export async function wasAnnounced(db: Db, sale: string, name: string): Promise<boolean> {
  return (await db.$count(announced, and(eq(announced.sale, sale), eq(announced.name, name)))) > 0;
}

/** Runs `queue` the first time that a sale's news has this name, in the transaction that records the name. */
export async function announceOnce(
  db: Db,
  sale: string,
  name: string,
  queue: (tx: Db) => Promise<unknown>,
): Promise<void> {
  if (await wasAnnounced(db, sale, name)) return;
  await db.transaction(async (tx) => {
    const claimed = await tx.insert(announced).values({ sale, name }).onConflictDoNothing().returning();
    if (claimed.length > 0) await queue(tx);
  });
}

export function postsOf(db: Db, sale: string): Promise<Post[]> {
  return db.select().from(posts).where(eq(posts.sale, sale)).orderBy(posts.id);
}

export async function addPost(db: Db, post: typeof posts.$inferInsert): Promise<void> {
  await db.insert(posts).values(post);
}

export async function deletePost(db: Db, id: number): Promise<void> {
  await db.delete(posts).where(eq(posts.id, id));
}
