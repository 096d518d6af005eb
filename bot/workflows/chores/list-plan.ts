import { PublicKey } from '@solana/web3.js';
import { setImmediate as giveWay } from 'node:timers/promises';
import { MOST_PROBLEMS } from '../../input/index.ts';
import type { Blocked, Entry, SaleView, WicketClient } from '../../sale/index.ts';
import type { LineProblem, ListRow, Problems, StoredList } from '../../store/schema/sellers.ts';

/** What adding a list would do as the sale stands. */
export interface ListPlan {
  rows: ListRow[];
  present: number;
  problems: Problems;
  /** Wallets that find no seat, by tier. */
  unseated: number[];
}

/** Each wallet's ticket address takes hashing, so waiting requests get a turn after this many. */
const WALLETS_AT_ONCE = 500;

export const entryOf = ([, wallet, tier, limit]: ListRow): Entry => ({
  wallet: new PublicKey(wallet),
  tier,
  limit: limit === undefined ? null : BigInt(limit),
});

export function problemsOf(rows: ListRow[], blocked: Blocked[]): LineProblem[] {
  const lineOf = new Map(blocked.length > 0 ? rows.map(([line, wallet]) => [wallet, line]) : []);
  return blocked.map(({ wallet, reason }) => ({ line: lineOf.get(wallet.toBase58()) ?? 0, message: reason }));
}

export const withProblems = ({ kept, count }: Problems, more: LineProblem[]): Problems => ({
  kept: [...kept, ...more].sort((a, b) => a.line - b.line).slice(0, MOST_PROBLEMS),
  count: count + more.length,
});

export async function planList(wicket: WicketClient, view: SaleView, list: StoredList): Promise<ListPlan> {
  const problems = { kept: [], count: list.moreProblems ?? 0 };
  const unseated = view.sale.tiers.map(() => 0);
  const whole: ListPlan = { rows: [], present: 0, problems: withProblems(problems, list.problems), unseated };
  // Each stretch finds the seats that those before it would take as taken.
  const taken = [...view.ledger.taken];
  for (let at = 0; at < list.rows.length; at += WALLETS_AT_ONCE) {
    await giveWay();
    const rows = list.rows.slice(at, at + WALLETS_AT_ONCE);
    const entries = rows.map(entryOf);
    const plan = await wicket.planAdd({ ...view, ledger: { ...view.ledger, taken: [...taken] } }, entries);
    const added = new Set(plan.entries);
    const seatless = new Set(plan.blocked.filter(({ code }) => code === 'whitelistFull').map(({ wallet }) => wallet));
    for (const entry of entries) {
      const tally = added.has(entry) ? taken : seatless.has(entry.wallet) ? unseated : undefined;
      if (tally) tally[entry.tier] = (tally[entry.tier] ?? 0) + 1;
    }
    whole.rows.push(...rows.filter((_, index) => added.has(entries[index]!)));
    whole.present += plan.present.length;
    whole.problems = withProblems(whole.problems, problemsOf(rows, plan.blocked));
  }
  return whole;
}
