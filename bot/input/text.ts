const INVISIBLE = /[\p{Cf}\p{Default_Ignorable_Code_Point}\u2800]/gu;
const WRAPPING = /^[\s"'`‘’‚“”„«»‹›]+|[\s"'`‘’‚“”„«»‹›]+$/g;
const DIGIT = /\p{Nd}/u;

/** No amount, time or answer is longer, and the bound keeps every pattern cheap. */
export const MAX_ANSWER_LENGTH = 200;

/** Drops zero-width characters and direction marks, which copying from a page or a chat brings along. */
export const visible = (text: string): string => text.replace(INVISIBLE, '');

/** Unicode keeps each script's digits together and in order, so a digit's value is its place in the run. */
function asciiDigit(digit: string): string {
  const code = digit.codePointAt(0) ?? 0;
  let place = 0;
  while (DIGIT.test(String.fromCodePoint(code - place - 1))) place++;
  return String(place % 10);
}

/**
 * A typed answer with ASCII digits and dashes, single spaces and no quotes around it. This is narrower than NFKC on
 * purpose: that would turn 10⁶ into 106.
 */
export function tidy(text: string): string {
  return visible(text)
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/(?![0-9])\p{Nd}/gu, asciiDigit)
    .replace(/[‐-―−]/g, '-')
    .replace(/\s+/g, ' ')
    .slice(0, MAX_ANSWER_LENGTH * 10)
    .replace(WRAPPING, '');
}
