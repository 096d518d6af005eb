import { and, eq } from 'drizzle-orm';
import type { Db } from './database.ts';
import { walletLinks } from './schema/buyers.ts';

/** Call this only after a proof. */
export async function linkWallet(db: Db, userId: number, wallet: string): Promise<void> {
  await db.insert(walletLinks).values({ userId, wallet }).onConflictDoNothing();
}

export async function unlinkWallet(db: Db, userId: number, wallet: string): Promise<void> {
  await db.delete(walletLinks).where(and(eq(walletLinks.userId, userId), eq(walletLinks.wallet, wallet)));
}

export async function walletsOf(db: Db, userId: number): Promise<string[]> {
  const links = await db.select().from(walletLinks).where(eq(walletLinks.userId, userId)).orderBy(walletLinks.wallet);
  return links.map(({ wallet }) => wallet);
}
