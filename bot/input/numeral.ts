import { type Decimal, toText, unmistakable } from './decimal.ts';
import { accept, ask, type Reading, refuse } from './reading.ts';

export type DecimalMark = '.' | ',';

/** Digits and whatever may stand between them. */
export const NUMERAL = /[.,٫]?\d(?:[\d₀-₉.,٫٬'’_ ]*\d)?/;

const WESTERN_GROUPS = /^[1-9]\d{0,2}([.,٬'’_ ])\d{3}(?:\1\d{3})*$/;
const INDIAN_GROUPS = /^[1-9]\d?(?:,\d{2})+,\d{3}$/;
const FRACTION = /^(?:\d*|\d{3}(?:[ _]\d{3})*[ _]\d{1,3})$/;

/** Price charts write 0.00005 as 0.0₄5: the subscript counts the zeros. */
const expandZeros = (numeral: string): string =>
  numeral.replace(/(?<=^0?[.,])0([₀-₉]{1,2})/, (_, count: string) => '0'.repeat(Number(count.normalize('NFKC'))));

function parseWith(numeral: string, mark: DecimalMark): Decimal | undefined {
  const [whole = '', fraction = '', extra] = expandZeros(numeral).replace('٫', mark).split(mark);
  const wholeIsSound = /^\d*$/.test(whole) || WESTERN_GROUPS.test(whole) || INDIAN_GROUPS.test(whole);
  if (extra !== undefined || !wholeIsSound || !FRACTION.test(fraction)) return undefined;
  const decimals = fraction.replace(/\D/g, '');
  return { digits: BigInt(whole.replace(/\D/g, '') + decimals), exponent: -decimals.length };
}

/** The decimal mark that a numeral gives away: `2.000,5` and `1.000.000` show a comma, `1,500` and `7` nothing. */
export function markShownBy(numeral: string): DecimalMark | undefined {
  const [withDot, withComma] = [parseWith(numeral, '.'), parseWith(numeral, ',')];
  if (withDot && !withComma) return '.';
  return withComma && !withDot ? ',' : undefined;
}

/** Reads digits and separators. `mark` is the decimal mark to assume when the numeral itself could have either. */
export function readNumeral(numeral: string, mark?: DecimalMark): Reading<Decimal> {
  const [withDot, withComma] = [parseWith(numeral, '.'), parseWith(numeral, ',')];
  if (!withDot || !withComma) {
    const only = withDot ?? withComma;
    return only ? accept(only) : refuse('The separators in that number are out of place. Write it like 1234.5.');
  }
  if (mark || toText(withDot) === toText(withComma)) return accept(mark === ',' ? withComma : withDot);

  const [grouped, fractional] = numeral.includes(',') ? [withDot, withComma] : [withComma, withDot];
  const [large, small] = [toText(grouped), toText(fractional)];
  return ask(`${numeral} could mean ${large} or ${small}.`, [
    { label: large, text: large },
    { label: small, text: unmistakable(small) },
  ]);
}
