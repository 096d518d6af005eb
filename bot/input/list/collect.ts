import { U64_MAX } from '../../sale/rules/math.ts';
import { readTokens, toBaseUnits } from '../amount.ts';
import { toText } from '../decimal.ts';
import { type DecimalMark, markShownBy, NUMERAL } from '../numeral.ts';
import { accept, andThen, explain, type Reading, refuse } from '../reading.ts';
import { checkWalletCount } from './limits.ts';
import type { Entry, ListedWallet, ListOptions, ListProblem, Whitelist } from './types.ts';

const NO_LIMIT = /^(-*|default|no limit)$/i;

/** The decimal mark that the column's values agree on, which settles what `1,500` means among them. */
function columnMark(entries: Entry[]): DecimalMark | undefined {
  const numerals = new Set(entries.map(({ limit = '' }) => NUMERAL.exec(limit)?.[0] ?? '0'));
  const [mark, rival] = new Set([...numerals].map(markShownBy).filter(Boolean));
  return rival ? undefined : mark;
}

function readLimit(text: string, mark: DecimalMark | undefined, options: ListOptions): Reading<string | undefined> {
  if (NO_LIMIT.test(text)) return accept(undefined);
  return andThen(readTokens(text, { source: 'chat', symbol: options.symbol, mark }), (tokens) => {
    const limit = toText(tokens);
    if (options.decimals !== undefined) return andThen(toBaseUnits(tokens, options.decimals), () => accept(limit));
    return BigInt(limit.split('.')[0] ?? 0) > U64_MAX ? refuse('That is too large for any token.') : accept(limit);
  });
}

function readTier(text: string, { tiers }: ListOptions): Reading<string | undefined> {
  if (text === '' || !tiers) return accept(text || undefined);
  const tier = tiers.find((name) => [name, `${name}.`].some((each) => each.toLowerCase() === text.toLowerCase()));
  return tier ? accept(tier) : refuse(`The sale has no such tier. It has ${tiers.join(', ')}.`);
}

function settle(entry: Entry, mark: DecimalMark | undefined, options: ListOptions): ListedWallet | ListProblem {
  const { address, line } = entry;
  const [limit, tier] = [readLimit(entry.limit ?? '', mark, options), readTier(entry.tier ?? '', options)];
  if (limit.kind !== 'value') return { line, message: `Limit: ${explain(limit)}` };
  if (tier.kind !== 'value') return { line, message: explain(tier) };
  return { address, ...(limit.value && { limit: limit.value }), ...(tier.value && { tier: tier.value }), line };
}

/** What a wallet's entries disagree about. An entry that leaves something out does not disagree. */
const conflictAmong = (entries: ListedWallet[]): string | undefined =>
  (['limit', 'tier'] as const).find(
    (field) => new Set(entries.map((entry) => entry[field]?.toLowerCase()).filter(Boolean)).size > 1,
  );

/** Reads limits and tiers and merges repeats. A wallet whose lines disagree is left out, with each of them reported. */
export function collect(found: (Entry | ListProblem)[], options: ListOptions): Omit<Whitelist, 'hasSecret'> {
  const entries = found.filter((each) => 'address' in each);
  checkWalletCount(new Set(entries.map(({ address }) => address)).size);
  const problems = found.filter((each) => 'message' in each);
  const mark = columnMark(entries);

  const byAddress = new Map<string, ListedWallet[]>();
  for (const settled of entries.map((entry) => settle(entry, mark, options))) {
    if ('message' in settled) problems.push(settled);
    else if (byAddress.has(settled.address)) byAddress.get(settled.address)?.push(settled);
    else byAddress.set(settled.address, [settled]);
  }

  const wallets: ListedWallet[] = [];
  let duplicates = 0;
  for (const repeats of byAddress.values()) {
    const conflict = repeats.length > 1 && conflictAmong(repeats);
    if (conflict) {
      const message = `This wallet is listed with different ${conflict}s, first on line ${repeats[0]?.line}. Keep one.`;
      for (const { line } of repeats) problems.push({ line, message });
    } else {
      wallets.push(repeats.reduce((earlier, later) => ({ ...later, ...earlier })));
      duplicates += repeats.length - 1;
    }
  }
  return { wallets, problems: problems.sort((a, b) => a.line - b.line), duplicates };
}
