// What a sale offers a visitor whose wallet is not known yet. The page and the blink both follow it.
import {
  badgeDeadline,
  hasEnded,
  hasPassed,
  hasStarted,
  phaseOf,
  registrationRefusal,
  saleRefusal,
  type SaleView,
  type Tier,
  type Totals,
} from '../sale/index.ts';
import type { ShownSale } from './sales.ts';

export interface Offer {
  /** The tier whose amounts are suggested, when wallets can buy now. */
  buy: Tier | null;
  register: boolean;
  join: boolean;
  claim: boolean;
  badge: boolean;
  /** Why nobody can buy. */
  reason: string | null;
}

export const CLOSED = 'This sale is over, and its accounts have been closed.';
export const NOTHING_OWED = 'This wallet has no open ticket, so the sale owes it nothing.';

const FAILURES = {
  softCapMissed: 'The soft cap was missed',
  cancelled: 'The seller cancelled the sale',
  vaultShort: 'The vault could not cover the orders',
  expired: 'No outcome was fixed within seven days',
};

export const openTiers = (view: SaleView): Tier[] => view.sale.tiers.filter((tier) => !saleRefusal(view, tier));

function reasonOf(view: SaleView, soldOut: boolean): string | null {
  const { outcome } = view.ledger;
  if (outcome === 'success') return 'The sale has succeeded.';
  if (outcome !== 'pending')
    return `${FAILURES[outcome]}${view.sale.escrowed ? ', so every buyer is refunded in full' : ''}.`;
  if (phaseOf(view) === 'counting') return 'The sale has ended, and its orders are being counted.';
  if (soldOut) return 'The sale has sold out.';
  return saleRefusal(view)?.message ?? (openTiers(view).length > 0 ? null : 'No round is open right now.');
}

export function offerOf({ view, row, closed }: ShownSale, { soldOut }: Pick<Totals, 'soldOut'>): Offer {
  if (closed) return { buy: null, register: false, join: false, claim: false, badge: false, reason: CLOSED };
  const { sale, ledger, now } = view;
  const reason = reasonOf(view, soldOut);
  const open = reason ? [] : openTiers(view);
  const publicTier = open.find((tier) => sale.tiers.indexOf(tier) === sale.publicTier);
  const hasDelivered = sale.escrowed ? ledger.outcome === 'success' : hasStarted(view) && ledger.outcome === 'pending';
  return {
    buy: publicTier ?? open[0] ?? null,
    // Once the public tier is open, a purchase registers the wallet too.
    register: !publicTier && !soldOut && !(sale.paused && hasStarted(view)) && !registrationRefusal(view),
    join: row?.admission === 'members' && !soldOut && !hasEnded(view),
    claim: sale.escrowed && hasEnded(view) && ledger.tickets > 0,
    badge: sale.badges !== null && hasDelivered && !hasPassed(badgeDeadline(sale), now),
    reason,
  };
}

/** A quarter, a half and all of `most`, in whole tokens where that leaves any, and none below `least`. */
export function presetsOf(least: bigint, most: bigint, decimals: number): bigint[] {
  const whole = (amount: bigint): bigint => amount - (amount % 10n ** BigInt(decimals)) || amount;
  return [...new Set([whole(most / 4n), whole(most / 2n), most])].filter((amount) => amount > 0n && amount >= least);
}
