// A sale has two purses that the seller tops up: its budget, and what was paid towards the operator's fees.
import type { Parts } from '../../parts.ts';
import {
  freeSeats,
  hasEnded,
  OPERATOR_FEE,
  preloadRent,
  rentOf,
  type SaleView,
  seatFunding,
  type Seats,
} from '../../sale/index.ts';
import type { SaleRow } from '../../store/sales.ts';
import type { Purse } from '../../store/schema/sellers.ts';

export interface Funded {
  services: Parts;
  sale: SaleRow;
  view: SaleView;
}

/** Top-ups are rounded up to this many lamports, to be easy to read. */
const ROUND = 1_000_000n;

export const isOperated = ({ services, view }: Funded): boolean =>
  view.sale.operator?.equals(services.operator.publicKey) === true;

export const feesLeft = ({ feesFunded, feesSpent }: SaleRow): bigint =>
  feesFunded > feesSpent ? feesFunded - feesSpent : 0n;

/** Lamports that it takes to see the tickets that exist through their settlement and the final sweep. */
export function windUpFees({ sale, ledger }: SaleView): bigint {
  const transactions = sale.escrowed ? ledger.tickets : Math.ceil(ledger.tickets / 6);
  return BigInt(4 + transactions) * OPERATOR_FEE;
}

/** Lamports that each purse lacks for these tickets to come, beside those that exist. */
export function shortfalls({ sale, view }: Funded, seats: Seats): Record<Purse, bigint> {
  const { budget, operatorFees } = seatFunding(view, view.sale, seats);
  const waiting = sale.stall === 'budget' ? BigInt(view.ledger.tickets) * preloadRent(view, view.sale) : 0n;
  const rent = budget + waiting;
  const lacking = (needed: bigint, held: bigint): bigint =>
    needed > held ? ((needed - held + ROUND - 1n) / ROUND) * ROUND : 0n;
  return {
    budget: rent > 0n ? lacking(rent + rentOf(view, 0), view.budget) : 0n,
    fees: lacking(operatorFees + windUpFees(view), feesLeft(sale)),
  };
}

/** The seats that are still free, by who would create their tickets. */
export function seatsToCome({ sale, view }: Funded): Seats {
  const seats = { listed: 0, members: 0, public: 0 };
  for (const tier of hasEnded(view) ? [] : view.sale.tiers.keys()) {
    const isPublic = view.sale.allowRegistration && tier === view.sale.publicTier;
    seats[isPublic ? 'public' : sale.admission === 'members' ? 'members' : 'listed'] += freeSeats(view, tier);
  }
  return seats;
}
