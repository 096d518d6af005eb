import { type Decimal, shift, toText, unmistakable } from './decimal.ts';
import { type DecimalMark, NUMERAL, readNumeral } from './numeral.ts';
import { accept, ask, type Reading, refuse } from './reading.ts';
import { MAX_ANSWER_LENGTH, tidy } from './text.ts';

/** Where a text was typed. In `plain` text (URLs, the command line) `1.500` is one and a half; in `chat` it is asked. */
export type Source = 'chat' | 'plain';

export interface Quantity {
  number: Decimal;
  /** The symbol or word that came with the number, as typed, or '' if none did. */
  unit: string;
}

export interface QuantityOptions {
  source: Source;
  /** The decimal mark, where other values have shown it. */
  mark?: DecimalMark;
  /** Symbols to expect, so that one such as 1INCH or M is not taken for part of the number. */
  symbols?: (string | undefined)[];
}

const MAGNITUDES: [RegExp, number][] = [
  [/^(k|thousands?)$/i, 3],
  [/^(lakhs?|lacs?)$/i, 5],
  [/^(m|mm|mn|mil|mio|mln|millions?)$/i, 6],
  [/^crores?$/i, 7],
  [/^(b|bn|bil|billions?)$/i, 9],
  [/^(t|tn|trillions?)$/i, 12],
];
const SHAPE = new RegExp(
  `^\\+?(?<before>[◎$€£]|[a-z]+ )? ?(?<numeral>${NUMERAL.source})(?:e(?<exponent>[+-]?\\d{1,3}))?\\.? ?` +
    `(?<first>[◎$€£%]|\\$?\\p{L}{1,12})?(?: (?<second>\\$?\\p{L}{1,12}))?\\.?$`,
  'iu',
);

const magnitudeOf = (word = ''): number | undefined => MAGNITUDES.find(([names]) => names.test(word))?.[1];

/** Takes an expected symbol off the end of the text. */
function splitSymbol(text: string, symbols: QuantityOptions['symbols'] = []): { rest: string; symbol?: string } {
  for (const symbol of symbols.map((each) => tidy(each ?? '')).filter((each) => /[^\d\s.,]/.test(each))) {
    if (text.slice(-symbol.length).toLowerCase() !== symbol.toLowerCase()) continue;
    const rest = text.slice(0, -symbol.length);
    const standsApart = /[ $]$/.test(rest) || (/\d$/.test(rest) && !/^(e?[\d.,])/i.test(symbol));
    if (standsApart) return { rest: rest.replace(/ ?\$?$/, ''), symbol };
  }
  return { rest: text };
}

function whyNoNumber(text: string): string {
  if (/^[^\d]{0,4}- ?[◎$]?[.,]?\d|^\([\d.,]+\)$/.test(text)) return 'That is negative. Give a number above zero.';
  if (/^[+-]?(inf|infinity|∞)$/i.test(text)) return 'Infinity is not an amount. Give a number such as 1000.';
  return 'That is not a number. Write it like 1000, 0.5 or 2.5M.';
}

/** Reads a number with its optional magnitude (`k`, `million`, `e6`) and unit. */
export function readQuantity(typed: string, { source, mark, symbols }: QuantityOptions): Reading<Quantity> {
  const text = tidy(typed);
  if (text.length > MAX_ANSWER_LENGTH) return refuse('That is too long to be a number.');
  const { rest, symbol } = splitSymbol(text, symbols);
  const parts = SHAPE.exec(rest)?.groups;
  if (!parts?.numeral) return refuse(whyNoNumber(text));

  const { numeral } = parts;
  const magnitude = magnitudeOf(parts.first);
  const units = [parts.before?.trim(), magnitude ? undefined : parts.first, parts.second, symbol].filter(Boolean);
  if (new Set(units.map((unit) => (unit === '◎' ? 'sol' : unit?.toLowerCase()))).size > 1) {
    return refuse(whyNoNumber(text));
  }

  const reading = readNumeral(numeral, mark ?? (source === 'plain' && numeral.includes('.') ? '.' : undefined));
  if (reading.kind === 'refused') return reading;
  if (reading.kind === 'ambiguous') {
    const inPlace = (plain: string): string => text.replace(numeral, plain);
    return ask(
      reading.message,
      reading.candidates.map((each) => ({ label: inPlace(each.label), text: inPlace(each.text) })),
    );
  }

  const number = shift(reading.value, Number(parts.exponent ?? 0) + (magnitude ?? 0));
  const symbolAsMagnitude = magnitude ? undefined : magnitudeOf(symbol);
  if (!symbolAsMagnitude) return accept({ number, unit: units[0] ?? '' });
  return ask(
    `${symbol} could be the token's symbol or a multiplier.`,
    [number, shift(number, symbolAsMagnitude)]
      .map(toText)
      .map((plain) => ({ label: `${plain} tokens`, text: `${unmistakable(plain)} tokens` })),
  );
}
