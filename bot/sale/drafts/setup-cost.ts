import { sizeOf } from '../accounts/raw.ts';
import type { Sale } from '../accounts/sale.ts';
import type { Token } from '../accounts/token.ts';
import { ROUTINE_PRIORITY_FEE } from '../chain/index.ts';
import { divideUp, sum } from '../rules/math.ts';
import { beforeFee } from '../rules/price.ts';
import { associatedRent, preloadRent, rentOf, type RentRate, SIGNATURE_FEE, ticketRent } from '../rules/rent.ts';
import type { TierTerms } from '../terms.ts';

/** The most that one of the operator's transactions costs, in lamports. */
export const OPERATOR_FEE = SIGNATURE_FEE + ROUTINE_PRIORITY_FEE;
/** Starts, the outcome, the last sweeps, and batches that are not full. */
const FIXED_TRANSACTIONS = 20n;

type Shape = Pick<Sale, 'token' | 'payment' | 'escrowed'>;

/** Tickets to come, by who creates them. */
export interface Seats {
  /** Added by the operator from a list, many to a transaction. */
  listed?: number;
  /** Added by the operator one at a time. */
  members?: number;
  /** Registered, and paid for, by their buyers. */
  public?: number;
}

/** Lamports that the operator needs to see these seats through to the end. */
export interface OperatorFunding {
  /** Rent, which comes back. */
  budget: bigint;
  /** An upper estimate of transaction fees, which do not. */
  operatorFees: bigint;
}

/** What more tickets need, in a sale that is already funded. */
export function seatFunding(rate: RentRate, sale: Shape, seats: Seats): OperatorFunding {
  const [listed, members, open] = [BigInt(seats.listed ?? 0), BigInt(seats.members ?? 0), BigInt(seats.public ?? 0)];
  const all = listed + members + open;
  // Adding, then preloading one by one as wallets arrive, then the sweep or the tally, settlement and release.
  const transactions = divideUp(listed, 4n) + members + (sale.escrowed ? all : members + open + divideUp(all, 3n));
  return {
    budget: (listed + members) * ticketRent(rate, sale) + all * preloadRent(rate, sale),
    operatorFees: transactions * OPERATOR_FEE,
  };
}

/** What a new sale's set-up transaction should give its budget and operator. */
export function saleFunding(rate: RentRate, sale: Shape, seats: Seats): OperatorFunding {
  const { budget, operatorFees } = seatFunding(rate, sale, seats);
  return {
    budget: budget === 0n ? 0n : budget + rentOf(rate, 0),
    operatorFees: operatorFees + FIXED_TRANSACTIONS * OPERATOR_FEE,
  };
}

/** The rent of the sale, its ledger and its vault. */
export const saleRent = (rate: RentRate, token: Token): bigint =>
  rentOf(rate, sizeOf('sale')) + rentOf(rate, sizeOf('ledger')) + associatedRent(rate, token);

/** The deposit that lets every seat buy its limit, with the transfer fees of the deposit and the preloads. */
export function fullDeposit(token: Token, tiers: readonly TierTerms[], escrowed: boolean): bigint {
  const inVault = sum(
    tiers.map(({ seats, limit }) => BigInt(seats) * (escrowed ? limit : beforeFee(token.fee, limit))),
  );
  return beforeFee(token.fee, inVault);
}
