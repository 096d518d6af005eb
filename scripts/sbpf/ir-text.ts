// Just enough parsing of LLVM IR's text form to rewrite calls.
import { BuildError } from '../toolchain.ts';

export interface Operand {
  type: string;
  value: string;
}

const WITH_ARGUMENTS = 'range|dereferenceable|dereferenceable_or_null|captures|initializes|nofpclass|sret|byval';
const BARE =
  'noundef|nonnull|noalias|readonly|readnone|writeonly|writable|zeroext|signext|returned|nofree|' +
  'dead_on_unwind|dead_on_return|immarg';
const ATTRIBUTE = String.raw`\b(?:${WITH_ARGUMENTS})\((?:[^()]|\([^()]*\))*\)|\balign \d+|\b(?:${BARE})\b(?=\s)`;
const ALL_ATTRIBUTES = new RegExp(ATTRIBUTE, 'g');
const LEADING_ATTRIBUTES = new RegExp(String.raw`^(?:\s*(?:${ATTRIBUTE}))*`);

export function withoutAttributes(text: string): string {
  return text.replace(ALL_ATTRIBUTES, '');
}

/** The index of the bracket that closes the one at `open`. */
export function closingBracket(text: string, open: number): number {
  for (let at = open, depth = 0; at < text.length; at++) {
    const character = text.charAt(at);
    if (character === '"') at = text.indexOf('"', at + 1);
    else if ('([{<'.includes(character)) depth++;
    else if (')]}>'.includes(character) && --depth === 0) return at;
  }
  throw new BuildError(`Unbalanced brackets in: ${text}`);
}

/** Splits at the commas that stand outside brackets and quotes. */
export function splitArguments(text: string): string[] {
  const parts = [];
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    const character = text.charAt(at);
    if (character === '"') at = text.indexOf('"', at + 1);
    else if ('([{<'.includes(character)) at = closingBracket(text, at);
    else if (character === ',') {
      parts.push(text.slice(start, at).trim());
      start = at + 1;
    }
  }
  return text.trim() ? [...parts, text.slice(start).trim()] : [];
}

/** Whether the text starts with a struct, array or vector type. */
export function isAggregate(text: string): boolean {
  return /^[{[<]/.test(text);
}

/** Splits `ptr noundef %x` into its type and value. */
export function parseOperand(text: string): Operand {
  const end = isAggregate(text) ? closingBracket(text, 0) + 1 : text.indexOf(' ');
  return { type: text.slice(0, end), value: text.slice(end).replace(LEADING_ATTRIBUTES, '').trim() };
}
