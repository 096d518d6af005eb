// What the host's BLOCKED setting does on the web. Nothing here stands between a buyer and what they are owed.
import type { PublicKey } from '@solana/web3.js';
import { isBlocked, isSaleBlocked } from '../ops/blocked.ts';
import type { Services } from '../services.ts';
import { plain } from '../texts/index.ts';
import type { ShownSale } from '../workflows/sales/shared.ts';
import { refuse } from './errors.ts';

type Host = Pick<Services, 'settings'>;

export const isBarred = ({ settings }: Host, { address, view, row }: ShownSale): boolean =>
  isSaleBlocked(settings, { address, mint: view.token.mint, seller: view.sale.seller, ownerId: row?.ownerId });

/** A blocked sale's own title is its seller's advertisement. */
export const titleOf = (host: Host, sale: ShownSale): string =>
  isBarred(host, sale) ? plain('why-blocked-title') : sale.title;

/** For whatever leads to a ticket or a purchase. */
export function requireServed(host: Host, sale: ShownSale, wallet?: PublicKey): void {
  if (isBarred(host, sale)) throw refuse(403, 'why-blocked');
  if (isBlocked(host.settings, wallet)) throw refuse(403, 'why-blocked-wallet');
}
