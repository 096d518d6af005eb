import { type Currency, formatNumber } from '../sale/index.ts';

const MAGNITUDES = [
  ['T', 10n ** 12n],
  ['B', 10n ** 9n],
  ['M', 10n ** 6n],
] as const;

/** For pictures and progress lines, never for terms: `1.23M`, `4,567.89`, `0.00123`. It rounds down. */
export function roughNumber(amount: bigint, decimals: number): string {
  const unit = 10n ** BigInt(decimals);
  const magnitude = MAGNITUDES.find(([, size]) => amount >= size * unit);
  if (magnitude) return `${formatNumber((amount * 100n) / (magnitude[1] * unit), 2)}${magnitude[0]}`;
  const dropped = Math.max(0, Math.min(decimals - 2, amount.toString().length - 3));
  return formatNumber(amount - (amount % 10n ** BigInt(dropped)), decimals);
}

export const roughAmount = (amount: bigint, { symbol, decimals }: Currency): string =>
  `${roughNumber(amount, decimals)} ${symbol}`;

/** `part` as a percentage of `whole`, rounded down to a tenth. */
export const percentOf = (part: bigint, whole: bigint): number =>
  whole > 0n ? Number((part * 1000n) / whole) / 10 : 0;
