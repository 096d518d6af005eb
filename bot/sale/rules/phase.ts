import type { Sale } from '../accounts/sale.ts';
import type { SaleView } from '../accounts/view.ts';
import { Refusal } from '../errors.ts';
import { exitByPauseAt, exitDeadline } from './exit.ts';

/** An escrowed sale with no outcome this long after its end has failed. */
export const RESOLVE_SECONDS = 7 * 86_400;
/** Anyone may close a sale this long after its end. */
export const OVERDUE_SECONDS = 30 * 86_400;

/**
 * - `upcoming`: neither registration nor the sale is open.
 * - `registration`: the registration window is open, and the sale is not yet.
 * - `open`: the sale runs, though it may be paused, and registration may go on beside it.
 * - `counting`: an escrowed sale has ended and waits for its outcome.
 * - `ended`: an instant sale has ended.
 * - `succeeded`, `failed`: an escrowed sale has its outcome. A cancelled sale of either kind has `failed`.
 */
export type Phase = 'upcoming' | 'registration' | 'open' | 'counting' | 'ended' | 'succeeded' | 'failed';

type Moment = Pick<SaleView, 'sale' | 'now'>;

export const hasPassed = (time: number | null, now: number): boolean => time !== null && now >= time;
export const hasStarted = ({ sale, now }: Moment): boolean => hasPassed(sale.schedule.saleStart, now);
export const hasEnded = ({ sale, now }: Moment): boolean => hasPassed(sale.schedule.saleEnd, now);

/** Within the registration times, whether or not wallets may register themselves. */
export const isRegistrationTime = ({ sale, now }: Moment): boolean =>
  hasPassed(sale.schedule.registrationStart, now) &&
  !hasPassed(sale.schedule.registrationEnd, now) &&
  !hasEnded({ sale, now });

export function phaseOf(view: Pick<SaleView, 'sale' | 'ledger' | 'now'>): Phase {
  const { outcome } = view.ledger;
  if (outcome !== 'pending') return outcome === 'success' ? 'succeeded' : 'failed';
  if (hasEnded(view)) return view.sale.escrowed ? 'counting' : 'ended';
  if (hasStarted(view)) return 'open';
  return isRegistrationTime(view) ? 'registration' : 'upcoming';
}

/** The sale has ended and, if it is escrowed, has its outcome. */
export const isFinished = (view: SaleView): boolean => ['ended', 'succeeded', 'failed'].includes(phaseOf(view));

/** When badges can no longer be claimed, or `null` if the sale has no badges or no end. */
export const badgeDeadline = ({ badges, schedule }: Sale): number | null =>
  badges && schedule.saleEnd !== null ? schedule.saleEnd + badges.window : null;

/** When the last vesting token is due, or `null` without vesting. */
export const vestingEnd = ({ vesting, schedule }: Sale): number | null =>
  vesting && schedule.saleEnd !== null ? schedule.saleEnd + vesting.cliff + vesting.duration : null;

/** When an escrowed sale with no outcome fails, and what has not been delivered can be refunded. */
export const deliveryDeadline = ({ escrowed, schedule }: Sale): number | null =>
  escrowed && schedule.saleEnd !== null ? schedule.saleEnd + RESOLVE_SECONDS : null;

/** From when anyone may close the sale, once it has no tickets. `null` if it has no end. */
export const closableByAnyoneAt = ({ schedule }: Sale): number | null =>
  schedule.saleEnd === null ? null : schedule.saleEnd + OVERDUE_SECONDS;

/** Why the vault takes no deposit now, or `null` if it does. */
export function depositRefusal(view: Pick<SaleView, 'sale' | 'ledger' | 'now'>): Refusal | null {
  const { sale, ledger } = view;
  if (hasEnded(view)) return new Refusal('saleEnded');
  const isReliedOn = hasStarted(view) && ledger.supply > 0n && ledger.tickets > 0;
  return sale.escrowed && isReliedOn ? new Refusal('supplyFixed') : null;
}

/** The next time at which the clock alone changes what the sale allows. Nothing cached should outlive it. */
export function nextChange({ sale, now }: Moment): number | null {
  const { registrationStart, registrationEnd, saleStart, saleEnd } = sale.schedule;
  const windows = sale.tiers.flatMap(({ opensAt, closesAt }) => [opensAt, closesAt]);
  const ahead = [
    registrationStart,
    registrationEnd,
    saleStart,
    saleEnd,
    ...windows,
    badgeDeadline(sale),
    vestingEnd(sale),
    exitDeadline(sale),
    hasEnded({ sale, now }) ? null : exitByPauseAt(sale),
  ].filter((time): time is number => time !== null && time > now);
  return ahead.length > 0 ? Math.min(...ahead) : null;
}
