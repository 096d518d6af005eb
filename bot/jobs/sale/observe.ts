import { type ConfirmedSignatureInfo, PublicKey } from '@solana/web3.js';
import { hasEnded, hasStarted, isFinished, phaseOf, type SaleView, type WicketClient } from '../../sale/index.ts';
import type { Services } from '../../services.ts';
import { isImportRunning } from '../../store/chores.ts';
import { storeClosing, storeReading } from '../../store/mirror.ts';
import type { SaleRow } from '../../store/sales.ts';
import { isSuccessor } from '../../workflows/sales/facts.ts';

/** How long a node may go on not knowing of a new sale before the sale is taken for closed. */
const LONGEST_LAG_SECONDS = 600;

/** Every purchase names the sale, so its newest transaction tells whether tickets can have changed. */
async function newestTransaction(wicket: WicketClient, sale: PublicKey): Promise<ConfirmedSignatureInfo | undefined> {
  // A node that keeps no history costs a full reading each time.
  const [newest] = await wicket.connection.getSignaturesForAddress(sale, { limit: 1 }).catch(() => []);
  return newest;
}

function totalsStand(sale: SaleRow, view: SaleView): boolean {
  const { view: stored, totals } = sale;
  if (!stored || !totals || phaseOf(stored) !== phaseOf(view) || isFinished(view) !== totals.final) return false;
  return stored.vault.amount === view.vault.amount && stored.ledger.tickets === view.ledger.tickets;
}

/** A node that lags behind the sale's creation also finds nothing. */
async function isGone({ wicket, clock }: Services, sale: SaleRow): Promise<boolean> {
  if (!sale.view) return clock.now() > sale.createdAt + LONGEST_LAG_SECONDS;
  const account = await wicket.connection.getAccountInfo(sale.view.sale.address, { minContextSlot: sale.view.slot });
  return !account?.owner.equals(wicket.programId);
}

/** Reading every ticket again and again while a list grows would be quadratic, and nobody can buy yet. */
export const isBeingFilled = async ({ db, clock }: Services, view: SaleView): Promise<boolean> =>
  !hasStarted(view) && !hasEnded(view) && isImportRunning(db, view.sale.address.toBase58(), clock.now());

/** Compares a sale with the chain, and gives its row as it then is. A quiet sale costs two small RPC calls. */
export async function observe(services: Services, sale: SaleRow): Promise<SaleRow> {
  const { db, wicket, clock } = services;
  if (sale.closedAt !== null) return sale;
  const address = new PublicKey(sale.address);
  const newest = await newestTransaction(wicket, address);
  const view = await wicket.findSale(address);
  if (!view) return (await isGone(services, sale)) ? storeClosing(db, sale, clock.now()) : sale;
  if (isSuccessor(sale, view)) return storeClosing(db, sale, clock.now());
  if (newest?.signature === sale.lastSignature && totalsStand(sale, view))
    return storeReading(db, { view }, clock.now());
  if (sale.totals && (await isBeingFilled(services, view))) {
    return storeReading(db, { view, lastSignature: null }, clock.now());
  }

  const snapshot = await wicket.getSnapshot(address);
  const lastSignature = newest && view.slot >= newest.slot ? newest.signature : null;
  return storeReading(db, { ...snapshot, afterEnd: hasEnded(view), sinceSlot: view.slot, lastSignature }, clock.now());
}
