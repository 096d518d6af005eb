import { eq, lte } from 'drizzle-orm';
import type { Db } from './database.ts';
import { raffles } from './schema/members.ts';

export type Raffle = typeof raffles.$inferSelect;

export async function findRaffle(db: Db, sale: string): Promise<Raffle | undefined> {
  const [raffle] = await db.select().from(raffles).where(eq(raffles.sale, sale));
  return raffle;
}

/** The raffle, held against new entries until the transaction ends. */
export async function lockRaffle(tx: Db, sale: string): Promise<Raffle | undefined> {
  const [raffle] = await tx.select().from(raffles).where(eq(raffles.sale, sale)).for('update');
  return raffle;
}

/** Opens a raffle, or moves the close of one whose entries are still open. */
export async function scheduleRaffle(db: Db, sale: string, closesAt: number): Promise<void> {
  const times = { closesAt, dueAt: closesAt };
  await db
    .insert(raffles)
    .values({ sale, ...times })
    .onConflictDoUpdate({ target: raffles.sale, set: times, setWhere: eq(raffles.stage, 'open') });
}

export async function updateRaffle(db: Db, sale: string, changes: Partial<Raffle>): Promise<void> {
  await db.update(raffles).set(changes).where(eq(raffles.sale, sale));
}

export async function dropRaffle(db: Db, sale: string): Promise<void> {
  await db.delete(raffles).where(eq(raffles.sale, sale));
}

export async function rafflesDue(db: Db, now: number): Promise<string[]> {
  const due = await db.select({ sale: raffles.sale }).from(raffles).where(lte(raffles.dueAt, now));
  return due.map(({ sale }) => sale);
}
