import type { PublicKey } from '@solana/web3.js';
import { type Price, reduced } from './rules/price.ts';

/** Whatever an amount is counted in. */
export interface Currency {
  symbol: string;
  decimals: number;
}

export const SOL: Currency = { symbol: 'SOL', decimals: 9 };

/** Base units as an exact decimal with no separators, for machines: `1234.5`. */
export function toDecimal(amount: bigint, decimals: number): string {
  const digits = (amount < 0n ? -amount : amount).toString().padStart(decimals + 1, '0');
  const point = digits.length - decimals;
  const fraction = digits.slice(point).replace(/0+$/, '');
  return `${amount < 0n ? '-' : ''}${digits.slice(0, point)}${fraction && `.${fraction}`}`;
}

/** Base units as an exact decimal for people: `1,234.5`. */
export const formatNumber = (amount: bigint, decimals: number): string =>
  toDecimal(amount, decimals).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));

/** `1,234.5 WIF` */
export const formatAmount = (amount: bigint, { symbol, decimals }: Currency): string =>
  `${formatNumber(amount, decimals)} ${symbol}`;

/** `top / bottom` as a decimal, if it has an end. */
function exactQuotient(top: bigint, bottom: bigint): string | null {
  for (let decimals = 0; decimals <= 24; decimals++) {
    const scaled = top * 10n ** BigInt(decimals);
    if (scaled % bottom === 0n) return formatNumber(scaled / bottom, decimals);
  }
  return null;
}

/** Always exact: `0.01 SOL per WIF`, `1 SOL = 30,000,000,000 WIF` or `3 SOL = 7 WIF`. */
export function formatPrice(price: Price, token: Currency, currency: Currency): string {
  const { payment, tokens } = reduced({
    payment: price.payment * 10n ** BigInt(token.decimals),
    tokens: price.tokens * 10n ** BigInt(currency.decimals),
  });
  const each = exactQuotient(payment, tokens);
  const perUnit = exactQuotient(tokens, payment);
  if (each && (!perUnit || !each.startsWith('0.0000'))) return `${each} ${currency.symbol} per ${token.symbol}`;
  if (perUnit) return `1 ${currency.symbol} = ${perUnit} ${token.symbol}`;
  return `${formatNumber(payment, 0)} ${currency.symbol} = ${formatNumber(tokens, 0)} ${token.symbol}`;
}

/** `2.5%` from hundredths of a percent. */
export const formatBps = (bps: number): string => `${toDecimal(BigInt(bps), 2)}%`;

/** `2027-03-01 18:00 UTC`, with seconds when there are any. */
export const formatUtc = (time: number): string =>
  `${new Date(time * 1000).toISOString().slice(0, 19).replace('T', ' ').replace(/:00$/, '')} UTC`;

const UNITS = [
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
  ['second', 1],
] as const;

/** `3 days 12 hours` */
export function formatDuration(seconds: number): string {
  let left = seconds;
  const parts = UNITS.flatMap(([unit, length]) => {
    const count = Math.floor(left / length);
    left -= count * length;
    return count > 0 ? [`${count} ${unit}${count === 1 ? '' : 's'}`] : [];
  });
  return parts.join(' ') || '0 seconds';
}

/** `7xKX…gAsU` */
export function shortAddress(address: PublicKey | string): string {
  const text = address.toString();
  return `${text.slice(0, 4)}…${text.slice(-4)}`;
}
