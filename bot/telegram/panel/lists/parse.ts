// A list's bytes to what is stored of it. The reader's thread loads this, so it imports nothing of the bot.
import { readAmount } from '../../../input/amount.ts';
import { MOST_PROBLEMS } from '../../../input/index.ts';
import { readList } from '../../../input/list/read.ts';
import type { ListOptions } from '../../../input/list/types.ts';
import { type Reading, valueOf } from '../../../input/reading.ts';
import type { ListRow, StoredList } from '../../../store/schema/sellers.ts';

export interface ListJob {
  content: string | Uint8Array;
  options: ListOptions & { decimals: number };
  /** The tier of a wallet that names none. */
  usualTier: number;
}

export interface ParsedList {
  reading: Reading<StoredList>;
  hasSecret: boolean;
}

export async function parseList({ content, options, usualTier }: ListJob): Promise<ParsedList> {
  const reading = await readList(content, options);
  if (reading.kind !== 'value') return { reading, hasSecret: reading.hasSecret };
  const { wallets, problems, duplicates, hasSecret } = reading.value;
  const { decimals, tiers } = options;
  const rows = wallets.map(({ line, address, tier, limit }): ListRow => {
    const index = tier && tiers ? tiers.indexOf(tier) : usualTier;
    if (limit === undefined) return [line, address, index];
    return [line, address, index, String(valueOf(readAmount(limit, { decimals, source: 'plain' })))];
  });
  const kept = problems.slice(0, MOST_PROBLEMS);
  const value = { rows, problems: kept, moreProblems: problems.length - kept.length, duplicates };
  return { reading: { kind: 'value', value }, hasSecret };
}
