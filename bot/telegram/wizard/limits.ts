import type { PublicKey } from '@solana/web3.js';
import { isBlocked } from '../../ops/blocked.ts';
import { Refusal } from '../../sale/index.ts';
import { countOpenSales } from '../../store/sales.ts';
import { countSalesAgainst } from '../../store/sellers.ts';
import { plain } from '../../texts/index.ts';
import { maySell, ownerOf } from '../../workflows/hosting.ts';
import type { Scope } from '../dialog/question.ts';

type Seller = Pick<Scope, 'services' | 'userId'>;

/** Why the person may not have another sale, if that is so. One that they are `attaching` is not counted twice. */
export async function saleLimitReached({ services, userId }: Seller, attaching?: string): Promise<string | undefined> {
  const { settings, db } = services;
  if (!maySell(settings, userId)) return plain('not-a-seller', { id: String(userId) });
  const most = settings.SALES_PER_USER;
  if ((await countSalesAgainst(db, ownerOf(services, userId), attaching)) < most) return undefined;
  return plain((await countOpenSales(db, userId)) < most ? 'too-many-forgotten-sales' : 'too-many-sales', { most });
}

export async function requireRoomForSale(seller: Seller, attaching?: string): Promise<void> {
  const limit = await saleLimitReached(seller, attaching);
  if (limit) throw new Refusal('failed', limit);
}

/** Refuses the first of these wallets, mints and sales that the host has blocked. */
export function requireServed(
  { services }: Pick<Scope, 'services'>,
  ...addresses: (PublicKey | null | undefined)[]
): void {
  const blocked = addresses.find((address) => isBlocked(services.settings, address));
  if (blocked) throw new Refusal('failed', plain('not-served', { address: blocked.toBase58() }));
}
