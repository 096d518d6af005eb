import { and, eq, gt, inArray } from 'drizzle-orm';
import type { Db } from './database.ts';
import { purchases, tickets } from './schema/tickets.ts';

export type TicketRow = typeof tickets.$inferSelect;
export type Purchase = typeof purchases.$inferSelect;

/** Closed tickets are included. */
export function ticketsOfSale(db: Db, sale: string): Promise<TicketRow[]> {
  return db.select().from(tickets).where(eq(tickets.sale, sale)).orderBy(tickets.wallet);
}

export function ticketsOfWallets(db: Db, wallets: string[]): Promise<TicketRow[]> {
  return db.select().from(tickets).where(inArray(tickets.wallet, wallets));
}

export async function findTicket(db: Db, sale: string, wallet: string): Promise<TicketRow | undefined> {
  const [ticket] = await db
    .select()
    .from(tickets)
    .where(and(eq(tickets.sale, sale), eq(tickets.wallet, wallet)));
  return ticket;
}

/** Oldest first. Remember the last id that you handled, and pass it to get only what is new. */
export function purchasesOfSale(db: Db, sale: string, afterId = 0): Promise<Purchase[]> {
  return db
    .select()
    .from(purchases)
    .where(and(eq(purchases.sale, sale), gt(purchases.id, afterId)))
    .orderBy(purchases.id);
}
