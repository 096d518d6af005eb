import { toInteger } from './decimal.ts';
import { readNumeral } from './numeral.ts';
import { accept, ask, type Reading, refuse } from './reading.ts';
import { MAX_ANSWER_LENGTH, tidy } from './text.ts';

const DAY = 86_400;
const LONGEST = 100 * 365 * DAY;
const UNITS: [RegExp, number][] = [
  [/^(s|secs?|seconds?)$/, 1],
  [/^(m|mins?|minutes?)$/, 60],
  [/^(h|hrs?|hours?)$/, 3600],
  [/^(d|days?)$/, DAY],
  [/^(w|wks?|weeks?)$/, 7 * DAY],
  [/^(mos?|months?)$/, 30 * DAY],
  [/^(y|yrs?|years?)$/, 365 * DAY],
];
const NUMBER_WORDS = 'one two three four five six seven eight nine ten eleven twelve'.split(' ');
const TERM = /(\d+(?:[.,]\d+)?) ?([a-z]+)(?:,? and |,? |(?=\d)|$)/gy;

const withDigits = (text: string): string =>
  text
    .replace(/\bhalf an? /, '0.5 ')
    .replace(/\ban? /g, '1 ')
    .replace(/[a-z]+/g, (word) => (NUMBER_WORDS.includes(word) ? String(NUMBER_WORDS.indexOf(word) + 1) : word));

/** Reads tidy lower-case text such as `1h 30m` into seconds. Undefined means that it is not shaped like a duration. */
export function parseDuration(lowerCase: string): Reading<number> | undefined {
  const text = withDigits(lowerCase);
  const terms = text.length > MAX_ANSWER_LENGTH ? [] : [...text.matchAll(TERM)];
  if (terms.length === 0 || terms.map(([term]) => term).join('') !== text) return undefined;

  let total = 0;
  for (const [, numeral = '', unit = ''] of terms) {
    const seconds = UNITS.find(([names]) => names.test(unit))?.[1];
    if (!seconds) return undefined;
    const count = readNumeral(numeral, numeral.includes('.') ? '.' : undefined);
    if (count.kind !== 'value') return refuse(`${count.message} Write the number without a comma.`);
    const length = toInteger({ ...count.value, digits: count.value.digits * BigInt(seconds) });
    if (length === undefined) return refuse('Give a length of time in whole seconds.');
    total += Number(length);
  }
  return total <= LONGEST ? accept(total) : refuse('That is more than 100 years. Give a shorter time.');
}

/** Reads a length of time into seconds. A month is 30 days and a year 365; `0` and `none` are zero. */
export function readDuration(typed: string): Reading<number> {
  const text = tidy(typed).toLowerCase();
  if (/^(0|none|no)$/.test(text)) return accept(0);
  const count = /^(\d{1,3}) ?m$/.exec(text)?.[1];
  if (count && Number(count) > 0) {
    const texts = [`${count} minutes`, `${count} months`];
    return ask(
      `${text} could mean minutes or months.`,
      texts.map((each) => ({ label: each, text: each })),
    );
  }
  return parseDuration(text) ?? refuse('Give a length of time with its unit, like 90 minutes, 48h or 6 months.');
}
