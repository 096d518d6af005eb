import type { PublicKey } from '@solana/web3.js';
import type { Totals } from '../../../sale/index.ts';
import type { Services } from '../../../services.ts';
import type { Place } from '../../actions/buttons.ts';
import { type Offer, offerOf } from '../../offer.ts';
import { salesOf, type ShownSale } from '../../sales.ts';

export interface Visitor extends Place {
  wallet: PublicKey | null;
  /** As typed, or as a link suggests it. */
  amount?: string;
}

/** All that one look at a sale's page is made from. */
export interface Visit extends Visitor, ShownSale {
  services: Services;
  totals: Totals;
  offer: Offer;
}

export async function visitOf(services: Services, visitor: Visitor, sale: ShownSale): Promise<Visit> {
  const totals = await salesOf(services).totals(sale);
  return { ...visitor, ...sale, services, totals, offer: offerOf(sale, totals) };
}
