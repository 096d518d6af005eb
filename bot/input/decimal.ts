/** Exactly `digits × 10^exponent`, never negative. */
export interface Decimal {
  digits: bigint;
  exponent: number;
}

/** Multiplies by a power of ten. */
export const shift = ({ digits, exponent }: Decimal, places: number): Decimal => ({
  digits,
  exponent: exponent + places,
});

/** The number as an integer, or undefined if it has a fraction. */
export function toInteger({ digits, exponent }: Decimal): bigint | undefined {
  const scale = 10n ** BigInt(Math.abs(exponent));
  if (exponent >= 0) return digits * scale;
  return digits % scale === 0n ? digits / scale : undefined;
}

/** The shortest plain spelling: a dot for the point, no grouping and no exponent. */
export function toText(number: Decimal): string {
  const integer = toInteger(number);
  if (integer !== undefined) return integer.toString();
  const padded = number.digits.toString().padStart(1 - number.exponent, '0');
  return `${padded.slice(0, number.exponent)}.${padded.slice(number.exponent).replace(/0+$/, '')}`;
}

/** Pads a plain number such as 1.234 to 1.2340, which nobody can take for a thousand and more. */
export const unmistakable = (plain: string): string => (/^[1-9]\d{0,2}\.\d{3}$/.test(plain) ? `${plain}0` : plain);
