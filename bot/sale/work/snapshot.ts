import { setTimeout as sleep } from 'node:timers/promises';
import type { PublicKey } from '@solana/web3.js';
import type { Ticket } from '../accounts/ticket.ts';
import type { SaleView } from '../accounts/view.ts';
import type { Chain } from '../chain/index.ts';
import { Refusal } from '../errors.ts';

/** A sale with all its tickets. */
export interface Snapshot {
  view: SaleView;
  tickets: Ticket[];
}

const ATTEMPTS = 3;
/** A node files a transaction in its history a little after confirming it. */
const INDEXING_MS = 500;

export async function requireView(chain: Chain, address: PublicKey): Promise<SaleView> {
  const view = await chain.views.sale(address);
  if (view) return view;
  throw new Refusal(
    'saleNotFound',
    `There is no sale at ${address.toBase58()} on this cluster. It may have been closed.`,
  );
}

/**
 * Tickets and the sale are read in separate calls, so a ticket that closes between them would be counted twice
 * or not at all. The reading is repeated until the ledger's closed totals stand still across it. A node that keeps
 * listing fewer tickets than the ledger counts, as one with a short history does, is not believed.
 */
export async function readSnapshot(chain: Chain, address: PublicKey): Promise<Snapshot> {
  let before = await requireView(chain, address);
  for (let attempt = 1; ; attempt++) {
    if (before.ledger.tickets === 0) return { view: before, tickets: [] };
    const tickets = await chain.search.ticketsOfSale(before.sale);
    const view = await requireView(chain, address);
    const isLast = attempt === ATTEMPTS;
    if (tickets.length < Math.min(before.ledger.tickets, view.ledger.tickets)) {
      if (isLast) {
        throw new Error(
          `The RPC node lists ${tickets.length} of the sale's ${view.ledger.tickets} tickets. Try again, or use a node that serves getProgramAccounts.`,
        );
      }
      await sleep(INDEXING_MS);
    } else if (isLast || view.ledger.closed.buyers === before.ledger.closed.buyers) return { view, tickets };
    before = view;
  }
}
