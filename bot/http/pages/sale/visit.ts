import type { PublicKey } from '@solana/web3.js';
import type { Totals } from '../../../sale/index.ts';
import type { Services } from '../../../services.ts';
import type { ShownSale } from '../../../workflows/sales/shared.ts';
import { shownTotals } from '../../../workflows/sales/totals.ts';
import { stampOf } from '../../../workflows/stamp.ts';
import { titleOf } from '../../blocking.ts';
import { type Offer, offerOf } from '../../offer.ts';
import type { Place } from '../../request.ts';

export interface Visitor extends Place {
  wallet: PublicKey | null;
  /** As typed, or as a link suggests it. */
  amount?: string;
  /** The visitor has come to take a payment back. */
  exiting?: boolean;
}

/** All that one look at a sale's page is made from. */
export interface Visit extends Visitor, ShownSale {
  services: Services;
  totals: Totals;
  offer: Offer;
  /** The link that led here, without its query. */
  url: string;
}

/** A page keeps the terms that it first showed, so that a refresh never puts a new price under an old button. */
export async function visitOf(services: Services, visitor: Visitor, sale: ShownSale): Promise<Visit> {
  const totals = await shownTotals(services, sale);
  const [title, stamp] = [titleOf(services, sale), visitor.stamp ?? stampOf(sale.view)];
  const url = services.links.sale(sale.address, visitor.tag, visitor.stamp);
  return { ...visitor, ...sale, url, title, stamp, services, totals, offer: offerOf(services, sale, totals, visitor) };
}
