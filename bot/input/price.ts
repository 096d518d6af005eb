import { U64_MAX } from '../sale/rules/math.ts';
import { type Decimal, toText, unmistakable } from './decimal.ts';
import { type Quantity, readQuantity, type Source } from './quantity.ts';
import { accept, andThen, ask, type Reading, refuse } from './reading.ts';
import { tidy } from './text.ts';
import { inUnitsOf, meansTokens } from './unit.ts';

/** `payment` base units buy `tokens` base units. In lowest terms, and each fits a u64. */
export interface Price {
  payment: bigint;
  tokens: bigint;
}

export interface PriceOptions {
  token: { decimals: number; symbol?: string };
  payment: { decimals: number; symbol: string };
  source: Source;
}

/** One side of a rate, and what it counts if it says so. */
interface Side {
  number: Decimal;
  counts?: 'payment' | 'tokens';
}

const RATE_WORD = / ?(?:=|:|\/|->|→) ?| (?:per|for|buys|gets|is) /i;

const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? a : gcd(b, a % b));

const examples = ({ payment }: PriceOptions): string =>
  `Write the price of one token, like 0.001, or a rate, like 1 ${payment.symbol} = 1000.`;

function toSide(quantity: Quantity, options: PriceOptions): Reading<Side> {
  if (quantity.number.digits === 0n) return refuse('A price must be more than zero.');
  if (!quantity.unit) return accept({ number: quantity.number });
  const payment = inUnitsOf(quantity, options.payment.symbol);
  if (payment) return accept({ number: payment, counts: 'payment' });
  const tokens = meansTokens(quantity.unit) ? quantity.number : inUnitsOf(quantity, options.token.symbol);
  if (tokens) return accept({ number: tokens, counts: 'tokens' });
  return refuse(`This sale is paid in ${options.payment.symbol}, not ${quantity.unit}. ${examples(options)}`);
}

/** Reads one side of the whole text. A question about it offers the whole text again, with that side settled. */
function readSide(side: string, rewrite: (side: string) => string, options: PriceOptions): Reading<Side> {
  const symbols = [options.payment.symbol, options.token.symbol];
  const reading = readQuantity(side, { source: options.source, symbols });
  if (reading.kind !== 'ambiguous') return andThen(reading, (quantity) => toSide(quantity, options));
  return ask(
    reading.message,
    reading.candidates.map(({ label, text }) => ({ label: rewrite(label), text: rewrite(text) })),
  );
}

function toPrice(paid: Decimal, bought: Decimal, options: PriceOptions): Reading<Price> {
  const places = paid.exponent + options.payment.decimals - bought.exponent - options.token.decimals;
  const payment = paid.digits * 10n ** BigInt(Math.max(places, 0));
  const tokens = bought.digits * 10n ** BigInt(Math.max(-places, 0));
  const common = gcd(payment, tokens);
  const price = { payment: payment / common, tokens: tokens / common };
  if (price.payment <= U64_MAX && price.tokens <= U64_MAX) return accept(price);
  return refuse('That price is too large, too small or has too many digits to be stored exactly. Round it.');
}

function askWhichSidePays(doubt: string, left: Side, right: Side, { payment }: PriceOptions): Reading<Price> {
  const rate = (paid: Side, bought: Side, spell = (plain: string): string => plain): string =>
    `${spell(toText(paid.number))} ${payment.symbol} = ${spell(toText(bought.number))} tokens`;
  return ask(doubt, [
    { label: rate(left, right), text: rate(left, right, unmistakable) },
    { label: rate(right, left), text: rate(right, left, unmistakable) },
  ]);
}

/** `1/1000 SOL` is a thousandth of a SOL to most people, though it has the shape of one token for 1000 SOL. */
const mayBeFraction = (left: Side, right: Side): boolean =>
  !left.counts && right.counts === 'payment' && toText(right.number) !== '1';

function readRate(leftText: string, rightText: string, hasSlash: boolean, options: PriceOptions): Reading<Price> {
  const between = hasSlash ? '/' : '=';
  const leftSide = readSide(leftText, (side) => `${side} ${between} ${rightText}`, options);
  const rightSide = readSide(rightText, (side) => `${leftText} ${between} ${side}`, options);
  return andThen(leftSide, (left) =>
    andThen(rightSide, (right) => {
      if (!left.counts && !right.counts) {
        return askWhichSidePays(`That does not say which side is ${options.payment.symbol}.`, left, right, options);
      }
      if (hasSlash && mayBeFraction(left, right)) {
        return askWhichSidePays('That could be a fraction or a rate.', left, right, options);
      }
      if (left.counts === right.counts) return refuse(`Both sides count the same thing. ${examples(options)}`);
      const leftPays = left.counts === 'payment' || right.counts === 'tokens';
      return leftPays ? toPrice(left.number, right.number, options) : toPrice(right.number, left.number, options);
    }),
  );
}

/** Reads the price of one whole token (`0.001`, `0.001 SOL each`) or a rate (`1 SOL = 30B`, `30b per sol`). */
export function readPrice(typed: string, options: PriceOptions): Reading<Price> {
  const text = tidy(typed).replace(/ (each|apiece|a token)$/i, '');
  const [left = '', right, extra] = text.split(RATE_WORD);
  if (extra !== undefined || right === '') return refuse(`That is not a price. ${examples(options)}`);
  if (right !== undefined) {
    const isUnitAlone = !/\d/.test(right) || right.toLowerCase() === options.token.symbol?.toLowerCase();
    return readRate(left, isUnitAlone ? `1 ${right}` : right, text.includes('/'), options);
  }
  return andThen(readSide(left, String, options), ({ number, counts }) =>
    counts === 'tokens'
      ? refuse(`That is a number of tokens, not a price. ${examples(options)}`)
      : toPrice(number, { digits: 1n, exponent: 0 }, options),
  );
}
