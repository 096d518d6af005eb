// What a sale offers a visitor whose wallet is not known yet. The page and the blink both follow it.
import {
  badgeDeadline,
  exitRefusal,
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
import type { Services } from '../services.ts';
import { plain } from '../texts/index.ts';
import { awaitsMembers, isPublicSeatInDoubt } from '../workflows/members/seats.ts';
import type { ShownSale } from '../workflows/sales/shared.ts';
import { type Departure, departureFrom } from '../workflows/stamp.ts';
import { isBarred } from './blocking.ts';
import type { Place } from './request.ts';

export interface Offer {
  /** The tier whose amounts are suggested, when wallets can buy now. */
  buy: Tier | null;
  register: boolean;
  join: boolean;
  /** A wallet with no ticket could have a public one, but only by asking for it as a non-member. */
  publicSeat: boolean;
  exit: boolean;
  claim: boolean;
  badge: boolean;
  /** Why nobody can buy. */
  reason: string | null;
  blocked: boolean;
  /** How the sale differs from what the visitor's link showed. While it does, nothing is sold through that link. */
  departure: Departure | null;
}

export const openTiers = (view: SaleView): Tier[] => view.sale.tiers.filter((tier) => !saleRefusal(view, tier));

function reasonOf(view: SaleView, soldOut: boolean): string | null {
  const { outcome } = view.ledger;
  if (outcome === 'success') return plain('why-succeeded');
  if (outcome !== 'pending') return plain(view.sale.escrowed ? 'why-failed-refunded' : 'why-failed', { outcome });
  if (phaseOf(view) === 'counting') return plain('why-counting');
  if (soldOut) return plain('why-sold-out');
  return saleRefusal(view)?.message ?? (openTiers(view).length > 0 ? null : plain('why-no-round'));
}

const NO_WAY_IN = { buy: null, register: false, join: false, publicSeat: false };

function waysIn({ view, row }: ShownSale, place: Place, canBuy: boolean): Pick<Offer, keyof typeof NO_WAY_IN> {
  const { sale } = view;
  const open = canBuy ? openTiers(view) : [];
  const publicTier = open.find((tier) => sale.tiers.indexOf(tier) === sale.publicTier);
  const takesRegistrations = !(sale.paused && hasStarted(view)) && !registrationRefusal(view);
  const publicSeat = takesRegistrations && !place.publicSeat && isPublicSeatInDoubt(row, view);
  return {
    // Those who can buy without asking for a public seat are in the other tiers.
    buy: (publicSeat ? open.find((tier) => tier !== publicTier) : publicTier) ?? open[0] ?? null,
    // Once the public tier is open, a purchase registers the wallet too.
    register: takesRegistrations && !publicTier && !publicSeat,
    join: awaitsMembers(row, view),
    publicSeat,
  };
}

export function offerOf(host: Pick<Services, 'settings'>, shown: ShownSale, totals: Totals, place: Place): Offer {
  const { view, closed } = shown;
  const { sale, ledger, now } = view;
  const blocked = isBarred(host, shown);
  if (closed)
    return {
      ...NO_WAY_IN,
      exit: false,
      claim: false,
      badge: false,
      reason: plain('why-closed'),
      blocked,
      departure: null,
    };
  const reason = blocked ? plain('why-blocked') : reasonOf(view, totals.soldOut);
  const departure = blocked || hasEnded(view) ? null : departureFrom(place.stamp, view);
  const hasDelivered = sale.escrowed ? ledger.outcome === 'success' : hasStarted(view) && ledger.outcome === 'pending';
  return {
    ...(blocked || departure || totals.soldOut ? NO_WAY_IN : waysIn(shown, place, !reason)),
    exit: hasStarted(view) && ledger.tickets > 0 && !exitRefusal(view),
    claim: sale.escrowed && hasEnded(view) && ledger.tickets > 0,
    badge: !blocked && sale.badges !== null && hasDelivered && !hasPassed(badgeDeadline(sale), now),
    reason,
    blocked,
    departure,
  };
}

/** A quarter, a half and all of `most`, in whole tokens where that leaves any, and none below `least`. */
export function presetsOf(least: bigint, most: bigint, decimals: number): bigint[] {
  const whole = (amount: bigint): bigint => amount - (amount % 10n ** BigInt(decimals)) || amount;
  return [...new Set([whole(most / 4n), whole(most / 2n), most])].filter((amount) => amount > 0n && amount >= least);
}
