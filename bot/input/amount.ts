import { toDecimal } from '../sale/format.ts';
import { U64_MAX } from '../sale/rules/math.ts';
import { type Decimal, shift, toInteger, toText } from './decimal.ts';
import { type QuantityOptions, readQuantity, type Source } from './quantity.ts';
import { accept, andThen, ask, type Reading, refuse } from './reading.ts';
import { inUnitsOf, meansTokens } from './unit.ts';

export interface AmountOptions {
  /** The mint's decimals: 9 for SOL. */
  decimals: number;
  /** The symbol that may accompany the number. Any other is refused. */
  symbol?: string;
  source: Source;
  allowZero?: boolean;
}

/** Reads a number of whole tokens, before any mint's decimals are applied. */
export function readTokens(
  text: string,
  options: Omit<AmountOptions, 'decimals'> & Pick<QuantityOptions, 'mark'>,
): Reading<Decimal> {
  const { symbol, allowZero } = options;
  return andThen(readQuantity(text, { ...options, symbols: [symbol] }), (quantity) => {
    const isPlain = !quantity.unit || meansTokens(quantity.unit);
    const number = isPlain ? quantity.number : inUnitsOf(quantity, symbol);
    if (!number) return refuse(`This amount is in ${symbol ?? 'tokens'}, not ${quantity.unit}. Give just the number.`);
    return number.digits > 0n || allowZero ? accept(number) : refuse('The amount must be more than zero.');
  });
}

/** Whole tokens as base units, refusing what the mint cannot represent. */
export function toBaseUnits(tokens: Decimal, decimals: number): Reading<bigint> {
  const baseUnits = toInteger(shift(tokens, decimals));
  if (baseUnits === undefined) {
    return refuse(
      decimals === 0
        ? 'This token has no decimals. Give a whole number.'
        : `That has too many decimal places: this token has ${decimals}.`,
    );
  }
  if (baseUnits <= U64_MAX) return accept(baseUnits);
  return refuse(`That is too large: the most this token can count is ${toDecimal(U64_MAX, decimals)}.`);
}

/**
 * Reads an amount of whole tokens into exact base units.
 *
 * @example readAmount('0,5 SOL', { decimals: 9, symbol: 'SOL', source: 'chat' }) // the value 500_000_000n
 */
export const readAmount = (text: string, options: AmountOptions): Reading<bigint> =>
  andThen(readTokens(text, options), (tokens) => toBaseUnits(tokens, options.decimals));

export interface CountOptions {
  source: Source;
  /** 1 unless given. */
  min?: number;
  /** The largest u32 unless given. */
  max?: number;
}

/** Reads a whole number of things, such as seats. `1,500` needs no question here, since it cannot be a fraction. */
export function readCount(text: string, { source, min = 1, max = 2 ** 32 - 1 }: CountOptions): Reading<number> {
  const grouped = /^\s*[1-9]\d{0,2}([.,])\d{3}(?:\s+(?:seats|wallets))?\s*$/i.exec(text)?.[1];
  const mark = grouped === ',' ? '.' : grouped && source === 'chat' ? ',' : undefined;
  return andThen(readQuantity(text, { source, mark }), ({ number, unit }) => {
    const count = /^(|seats?|wallets?|people|buyers?|spots?)$/i.test(unit) ? toInteger(number) : undefined;
    return count !== undefined && count >= min && count <= max
      ? accept(Number(count))
      : refuse(`Give a whole number from ${min} to ${max}.`);
  });
}

/** Reads 0% to 100% into basis points: `12.5%` is 1250. */
export function readPercent(text: string): Reading<number> {
  return andThen(readQuantity(text, { source: 'plain' }), ({ number, unit }) => {
    if (!/^(|%|percent|pct)$/i.test(unit)) return refuse('Give a percentage, such as 25%.');
    if (!unit && toText(number).startsWith('0.')) {
      const texts = [number, shift(number, 2)].map((each) => `${toText(each)}%`);
      return ask(
        `${toText(number)} could mean ${texts.join(' or ')}.`,
        texts.map((each) => ({ label: each, text: each })),
      );
    }
    const basisPoints = toInteger(shift(number, 2));
    if (basisPoints === undefined) return refuse('A percentage can have two decimal places at most.');
    return basisPoints <= 10_000n ? accept(Number(basisPoints)) : refuse('Give a percentage from 0% to 100%.');
  });
}
