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
 * or not at all. The reading is repeated until the ledger's closed totals stand still across it.
 */
export async function readSnapshot(chain: Chain, address: PublicKey): Promise<Snapshot> {
  let before = await requireView(chain, address);
  for (let attempt = 1; ; attempt++) {
    if (before.ledger.tickets === 0) return { view: before, tickets: [] };
    const tickets = await chain.search.ticketsOfSale(before.sale);
    const view = await requireView(chain, address);
    if (view.ledger.closed.buyers === before.ledger.closed.buyers || attempt === ATTEMPTS) return { view, tickets };
    before = view;
  }
}
