import { Refusal, type SendOptions } from '../../sale/index.ts';
import type { Db } from '../../store/database.ts';
import { spendFees } from '../../store/sales.ts';
import type { Stall } from '../../store/schema/sales.ts';

/** The operator has spent on a sale all that its seller gave for fees. */
export class FeesExhausted extends Error {
  constructor() {
    super("The sale's funding for the bot's transaction fees is used up. Its seller can top it up.");
  }
}

/**
 * Options for everything that the operator sends for a sale. They count each fee against what the seller funded,
 * and throw `FeesExhausted` rather than leave less than `keep` lamports of it. A transaction that expires is taken off
 * the count, so that a congested hour does not use the funding up.
 */
export const chargedTo = (db: Db, sale: string, keep = 0n): SendOptions => ({
  async beforeSend(lamports) {
    if (!(await spendFees(db, sale, lamports, keep))) throw new FeesExhausted();
  },
  onExpired: async (lamports) => void (await spendFees(db, sale, -lamports)),
});

/** The want of money behind an error, if that is what it is. */
export function stallOf(error: unknown): Stall | undefined {
  if (error instanceof FeesExhausted) return 'fees';
  if (!(error instanceof Refusal)) return undefined;
  return error.code === 'budgetTooLow' ? 'budget' : error.code === 'insufficientSol' ? 'operator' : undefined;
}
