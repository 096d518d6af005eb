import { PublicKey } from '@solana/web3.js';
import type { Parts } from '../parts.ts';
import { settlementOf, ticketAddress } from '../sale/index.ts';
import type { Db } from '../store/database.ts';
import { claimPass } from '../store/holders.ts';
import { findSale } from '../store/sales.ts';
import { findTicket } from '../store/tickets.ts';
import { walletsOf } from '../store/wallet-links.ts';

/** Why a wallet lets nobody in. An escrowed purchase counts once it has settled, since it may yet be refunded. */
export type NoPass = 'not-bought' | 'unsettled' | 'pass-used';

/** What a ticket that has closed came to. An escrowed one may have settled since it was last seen. */
async function lastFill(db: Db, sale: string, wallet: string): Promise<bigint> {
  const ticket = (await findTicket(db, sale, wallet))?.state;
  if (!ticket) return 0n;
  const view = (await findSale(db, sale))?.view;
  return view?.sale.escrowed && view.ledger.outcome === 'success' ? settlementOf(view, ticket).fill : ticket.filled;
}

/** The chain has the ticket until it is swept, and the store has it afterwards. */
export async function usePass(
  { db, wicket }: Parts,
  sale: string,
  wallet: string,
  userId: number,
): Promise<NoPass | null> {
  const address = ticketAddress({ address: new PublicKey(sale), programId: wicket.programId }, new PublicKey(wallet));
  const [live] = await wicket.getTickets([address]);
  const filled = live?.filled ?? (await lastFill(db, sale, wallet));
  if (filled === 0n) return live && live.bought > 0n && !live.settled ? 'unsettled' : 'not-bought';
  return (await claimPass(db, sale, wallet, userId)) ? null : 'pass-used';
}

/** Whether one of the wallets that this person has proved lets them in. */
export async function isHolder(services: Parts, sale: string, userId: number): Promise<boolean> {
  for (const wallet of await walletsOf(services.db, userId)) {
    if ((await usePass(services, sale, wallet, userId)) === null) return true;
  }
  return false;
}
