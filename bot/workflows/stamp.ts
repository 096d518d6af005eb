// A request names only an amount, so a link carries a stamp of the terms that it was shown with.
import { createHash } from 'node:crypto';
import bs58 from 'bs58';
import type { SaleView } from '../sale/index.ts';

/** A seller chooses both the old terms and the new, so the digest must withstand a search for a pair that collide. */
const DIGEST_BYTES = 16;

/** How a sale differs from a stamp: its terms have `changed`, or it was closed and has been `replaced` by another. */
export type Departure = 'changed' | 'replaced';

/** What decides what a payment brings, and when. Starts, seats and pauses only decide whether it can be made. */
const termsOf = ({ sale, token }: SaleView): unknown[] => [
  sale.token.mint,
  sale.payment?.mint,
  sale.treasury,
  sale.tiers.map(({ price, limit, share }) => [price.payment, price.tokens, limit, share]),
  sale.schedule.saleEnd,
  [sale.escrowed, sale.softCap, sale.vesting?.initialBps, sale.vesting?.cliff, sale.vesting?.duration],
  [token.fee, token.scheduledFee].map((fee) => [fee?.bps, fee?.maximum]),
];

const originOf = ({ sale }: SaleView): string => sale.createdSlot.toString(36);

const stamps = new WeakMap<SaleView, string>();

/** About 30 letters, digits and a hyphen: the slot in which the sale was made, and a digest of its terms. */
export function stampOf(view: SaleView): string {
  const known = stamps.get(view);
  if (known) return known;
  const text = JSON.stringify(termsOf(view), (_, value: unknown) => (typeof value === 'bigint' ? `${value}` : value));
  const stamp = `${originOf(view)}-${bs58.encode(createHash('sha256').update(text).digest().subarray(0, DIGEST_BYTES))}`;
  stamps.set(view, stamp);
  return stamp;
}

/** `null` if the sale is as the stamp says, or if there is no stamp. A damaged stamp matches no terms. */
export function departureFrom(stamp: string | undefined, view: SaleView): Departure | null {
  if (stamp === undefined || stamp === stampOf(view)) return null;
  const [, origin] = /^([0-9a-z]{1,13})-\w{20,22}$/.exec(stamp) ?? [];
  return origin && origin !== originOf(view) ? 'replaced' : 'changed';
}
