import { type Decimal, shift } from './decimal.ts';
import type { Quantity } from './quantity.ts';
import { tidy } from './text.ts';

const SOL_DECIMALS = 9;

const bare = (symbol: string): string =>
  tidy(symbol)
    .toLowerCase()
    .replace(/^\$(?=.)/, '');

/** Whether a word is "token" or the like, which stands for whatever is being sold. */
export const meansTokens = (unit: string): boolean => /^(tokens?|coins?)$/i.test(unit);

/** The quantity in whole units of `symbol`, or undefined if it names anything else or nothing. */
export function inUnitsOf({ number, unit }: Quantity, symbol: string | undefined): Decimal | undefined {
  if (!symbol || !unit) return undefined;
  const [typed, wanted] = [bare(unit), bare(symbol)];
  if (typed === wanted) return number;
  if (wanted === 'sol' && /^(◎|sols|solana)$/.test(typed)) return number;
  if (wanted === 'sol' && /^lamports?$/.test(typed)) return shift(number, -SOL_DECIMALS);
  return wanted.includes('usd') && /^(\$|usd|dollars?)$/.test(typed) ? number : undefined;
}
