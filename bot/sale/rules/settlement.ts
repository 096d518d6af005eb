import type { Badges, Sale, Vesting } from '../accounts/sale.ts';
import type { Ticket } from '../accounts/ticket.ts';
import type { SaleView } from '../accounts/view.ts';
import { max } from './math.ts';
import { badgeDeadline, hasPassed } from './phase.ts';
import { costOf } from './price.ts';
import { tierAt, tierSupply } from './tiers.ts';

/** The payment that has yet to be settled or swept, with any part of it that was refunded early. */
export const heldBy = (ticket: Ticket): bigint => (ticket.settled ? 0n : ticket.paid - ticket.swept);

/** `min(request, floor(request * supply / demand))` */
export const fillOf = (request: bigint, supply: bigint, demand: bigint): bigint =>
  demand <= supply ? request : (request * supply) / demand;

/** How much of `fill` is due `elapsed` seconds after the end of the sale. */
export function vestedOf(vesting: Vesting | null, fill: bigint, elapsed: number): bigint {
  if (!vesting || elapsed >= vesting.cliff + vesting.duration) return fill;
  const initial = (fill * BigInt(vesting.initialBps)) / 10_000n;
  if (elapsed < vesting.cliff) return initial;
  return initial + ((fill - initial) * BigInt(elapsed - vesting.cliff)) / BigInt(vesting.duration);
}

/** Where a ticket ends up. */
export interface Settlement {
  fill: bigint;
  cost: bigint;
  refund: bigint;
  /** Tokens that can be sent to the buyer now. */
  due: bigint;
}

/**
 * What an escrowed ticket has got or will get. Before the outcome it is a forecast, for which the caller gives
 * each tier's demand so far.
 */
export function settlementOf(view: SaleView, ticket: Ticket, demand = view.ledger.demand): Settlement {
  const { sale, ledger, now } = view;
  const tier = tierAt(sale, ticket.tier);
  const stands = ledger.outcome === 'success' || ledger.outcome === 'pending';
  const expected = stands
    ? fillOf(ticket.bought, tierSupply(sale, tier, ledger.supply), demand[ticket.tier] ?? 0n)
    : 0n;
  const fill = ticket.settled ? ticket.filled : expected;
  const cost = costOf(tier.price, fill);
  const vested = ledger.outcome === 'success' ? vestedOf(sale.vesting, fill, now - (sale.schedule.saleEnd ?? now)) : 0n;
  return { fill, cost, refund: ticket.paid - cost, due: max(0n, vested - ticket.released) };
}

export const BADGE_GRADES = ['bronze', 'silver', 'gold', 'platinum'] as const;
export type BadgeGrade = (typeof BADGE_GRADES)[number];

/** What the buyer has paid for good. */
export const spentBy = (sale: Sale, ticket: Ticket): bigint => (sale.escrowed ? ticket.swept : ticket.paid);

export const badgeGrade = ({ thresholds }: Badges, spent: bigint): BadgeGrade =>
  BADGE_GRADES[thresholds.filter((threshold) => spent >= threshold).length] ?? 'bronze';

/** The ticket has earned a badge that can be claimed now. No sweep closes it meanwhile. */
export const awaitsBadge = ({ sale, now }: Pick<SaleView, 'sale' | 'now'>, ticket: Ticket): boolean =>
  sale.badges !== null && ticket.filled > 0n && !ticket.badgeClaimed && !hasPassed(badgeDeadline(sale), now);
