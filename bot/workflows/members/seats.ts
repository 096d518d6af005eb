import { freeSeats, hasEnded, hasPassed, type SaleView, tierAt } from '../../sale/index.ts';
import type { SaleRow } from '../../store/sales.ts';

/** Members get the first tier, whatever the seller adds after it. */
export const MEMBER_TIER = 0;

type Admitting = Pick<SaleRow, 'admission'> | undefined;

/** The seats that members can still be given. */
export function seatsForMembers(view: SaleView): number {
  const isOver = hasEnded(view) || hasPassed(tierAt(view.sale, MEMBER_TIER).closesAt, view.now);
  return isOver ? 0 : freeSeats(view, MEMBER_TIER);
}

/** A member can get a seat, now or once the seller opens or unfreezes registration. */
export const awaitsMembers = (sale: Admitting, view: SaleView): boolean =>
  sale?.admission === 'members' &&
  seatsForMembers(view) > 0 &&
  !hasPassed(view.sale.schedule.registrationEnd, view.now);

/**
 * Whether a public ticket could be a member's mistake, so that it is given only to a wallet that asks for it by name.
 * Once a public round that follows the members' has opened, they have had their turn.
 */
export function isPublicSeatInDoubt(sale: Admitting, view: SaleView): boolean {
  const { publicTier, schedule } = view.sale;
  if (publicTier === null || publicTier === MEMBER_TIER || !awaitsMembers(sale, view)) return false;
  const opening = (tier: number): number =>
    Math.max(tierAt(view.sale, tier).opensAt ?? 0, schedule.saleStart ?? Infinity);
  return !(opening(publicTier) > opening(MEMBER_TIER) && view.now >= opening(publicTier));
}
