import { and, between, eq, gt } from 'drizzle-orm';
import type { Db } from './database.ts';
import { reminders, subscribers, walletLinks } from './schema/buyers.ts';
import { coAdmins, sales } from './schema/sales.ts';
import { purchases, tickets } from './schema/tickets.ts';
import type { Purchase, TicketRow } from './tickets.ts';

export async function setSubscribed(db: Db, userId: number, subscribed: boolean): Promise<void> {
  if (subscribed) await db.insert(subscribers).values({ userId }).onConflictDoNothing();
  else await db.delete(subscribers).where(eq(subscribers.userId, userId));
}

export async function isSubscribed(db: Db, userId: number): Promise<boolean> {
  return (await db.$count(subscribers, eq(subscribers.userId, userId))) > 0;
}

export async function setReminder(db: Db, sale: string, userId: number, wanted: boolean): Promise<void> {
  if (wanted) await db.insert(reminders).values({ sale, userId }).onConflictDoNothing();
  else await db.delete(reminders).where(and(eq(reminders.sale, sale), eq(reminders.userId, userId)));
}

export async function peopleToRemind(db: Db, sale: string): Promise<number[]> {
  return (await db.select().from(reminders).where(eq(reminders.sale, sale))).map(({ userId }) => userId);
}

export const countReminders = (db: Db, sale: string): Promise<number> => db.$count(reminders, eq(reminders.sale, sale));

export async function remindersOf(db: Db, userId: number): Promise<string[]> {
  return (await db.select().from(reminders).where(eq(reminders.userId, userId))).map(({ sale }) => sale);
}

/** The purchases with ids from `first` to `last` whose buyers want receipts. */
export function subscribedPurchases(
  db: Db,
  sale: string,
  first: number,
  last: number,
): Promise<{ userId: number; purchase: Purchase }[]> {
  return db
    .select({ userId: subscribers.userId, purchase: purchases })
    .from(purchases)
    .innerJoin(walletLinks, eq(walletLinks.wallet, purchases.wallet))
    .innerJoin(subscribers, eq(subscribers.userId, walletLinks.userId))
    .where(and(eq(purchases.sale, sale), between(purchases.id, first, last)))
    .orderBy(purchases.id);
}

/** The tickets that have bought and whose buyers want word of them. */
export function subscribedTickets(db: Db, sale: string): Promise<{ userId: number; ticket: TicketRow }[]> {
  return db
    .select({ userId: subscribers.userId, ticket: tickets })
    .from(tickets)
    .innerJoin(walletLinks, eq(walletLinks.wallet, tickets.wallet))
    .innerJoin(subscribers, eq(subscribers.userId, walletLinks.userId))
    .where(and(eq(tickets.sale, sale), gt(tickets.bought, 0n)));
}

/** The sale's owner, unless they have been forgotten, and its co-admins. */
export async function managersOf(db: Db, sale: string): Promise<number[]> {
  const owner = await db.select({ userId: sales.ownerId }).from(sales).where(eq(sales.address, sale));
  const others = await db.select().from(coAdmins).where(eq(coAdmins.sale, sale));
  return [...owner, ...others].flatMap(({ userId }) => userId ?? []);
}
