import {
  hasEnded,
  hasPassed,
  hasStarted,
  registrationRefusal,
  saleRefusal,
  type SaleView,
  type Tier,
} from '../../sale/index.ts';
import type { SalePass } from '../../schedule/sale-job.ts';
import type { SaleRow } from '../../store/sales.ts';
import { isPublicSeatInDoubt, seatsForMembers } from '../members/seats.ts';

/** What is known of a sale at one moment. */
export type Facts = SalePass;

/** A stored sale brought up to `now`, or nothing before the jobs have first read it. */
export function factsOf(sale: SaleRow | undefined, now: number): Facts | undefined {
  if (!sale?.view || !sale.totals) return undefined;
  return { sale, view: { ...sale.view, now: Math.max(now, sale.view.now) }, totals: sale.totals, now };
}

/** The tiers that can buy at this moment. */
export const openTiers = ({ view, totals }: Facts): Tier[] =>
  totals.soldOut ? [] : view.sale.tiers.filter((tier) => saleRefusal(view, tier) === null);

/** Not while a member could take a public ticket for their seat: a wallet has only one. */
export const takesRegistrations = ({ sale, view, totals }: Facts): boolean =>
  !totals.soldOut && !registrationRefusal(view) && !isPublicSeatInDoubt(sale, view);

export function takesMembers({ sale, view, totals }: Facts): boolean {
  const isOver = totals.soldOut || hasPassed(view.sale.schedule.registrationEnd, view.now);
  return sale.admission === 'members' && !sale.admissionFrozen && !isOver && seatsForMembers(view) > 0;
}

/** The sale, or one of its tiers, is still to open. */
export const hasOpeningAhead = ({ view, totals }: Facts): boolean =>
  !hasEnded(view) &&
  !totals.soldOut &&
  (!hasStarted(view) || view.sale.tiers.some(({ opensAt }) => opensAt !== null && opensAt > view.now));

/** Whether this is a later sale at the address of one that was closed. */
export const isSuccessor = (sale: SaleRow, view: SaleView): boolean =>
  sale.view !== null && view.sale.createdSlot > sale.view.sale.createdSlot;
