import { freeSeats, hasEnded, hasPassed, type SaleView, tierAt } from '../../sale/index.ts';

/** Members get the first tier, whatever the seller adds after it. */
export const MEMBER_TIER = 0;

/** The seats that members can still be given. */
export function seatsForMembers(view: SaleView): number {
  const isOver = hasEnded(view) || hasPassed(tierAt(view.sale, MEMBER_TIER).closesAt, view.now);
  return isOver ? 0 : freeSeats(view, MEMBER_TIER);
}
