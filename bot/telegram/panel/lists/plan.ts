import { PublicKey } from '@solana/web3.js';
import { type Blocked, type Entry, type SaleView, type WicketClient } from '../../../sale/index.ts';
import type { LineProblem, ListRow, StoredList } from '../../../store/schema/sellers.ts';
import { writeCsv } from '../../../input/index.ts';
import { lines } from '../../lines.ts';
import { t } from '../../text.ts';

/** What adding a list would do as the sale stands. */
export interface ListPlan {
  rows: ListRow[];
  present: number;
  /** Every line that would not be taken, in order. */
  problems: LineProblem[];
  /** Wallets that find no seat, by tier. */
  unseated: number[];
}

/** More problems than this go in a file. */
const MOST_SHOWN = 10;

export const entryOf = ([, wallet, tier, limit]: ListRow): Entry => ({
  wallet: new PublicKey(wallet),
  tier,
  limit: limit === undefined ? null : BigInt(limit),
});

export function problemsOf(rows: ListRow[], blocked: Blocked[]): LineProblem[] {
  const lineOf = new Map(blocked.length > 0 ? rows.map(([line, wallet]) => [wallet, line]) : []);
  return blocked.map(({ wallet, reason }) => ({ line: lineOf.get(wallet.toBase58()) ?? 0, message: reason }));
}

export async function planList(wicket: WicketClient, view: SaleView, list: StoredList): Promise<ListPlan> {
  const entries = list.rows.map(entryOf);
  const plan = await wicket.planAdd(view, entries);
  const taken = new Set(plan.entries);
  const seatless = new Set(plan.blocked.filter(({ code }) => code === 'whitelistFull').map(({ wallet }) => wallet));
  return {
    rows: list.rows.filter((_, index) => taken.has(entries[index]!)),
    present: plan.present.length,
    problems: [...list.problems, ...problemsOf(list.rows, plan.blocked)].sort((a, b) => a.line - b.line),
    unseated: view.sale.tiers.map(
      (_, tier) => entries.filter((entry) => entry.tier === tier && seatless.has(entry.wallet)).length,
    ),
  };
}

export function describeProblems(problems: LineProblem[]): string {
  if (problems.length === 0) return '';
  const shown = problems.length > MOST_SHOWN ? problems.slice(0, 3) : problems;
  return lines(
    t('list-problems', { count: problems.length }),
    ...shown.map(({ line, message }) => t('list-problem', { line, message })),
    shown !== problems && t('list-problems-in-file'),
  );
}

/** The file that goes with `describeProblems`, if there are too many to show. */
export function problemsFile(problems: LineProblem[]): { name: string; bytes: Uint8Array } | undefined {
  if (problems.length <= MOST_SHOWN) return undefined;
  const csv = writeCsv([['line', 'problem'], ...problems.map(({ line, message }) => [line, message])]);
  return { name: 'lines-not-taken.csv', bytes: Buffer.from(csv) };
}
