import bs58 from 'bs58';
import { accept, type Reading, refuse } from './reading.ts';
import { visible } from './text.ts';

const BASE58_ADDRESS = /^[1-9A-HJ-NP-Za-km-z]{32,44}$/;
const LINK = /(?:https?:\/\/|solana:|\b(?:[a-z]{1,20}\.){1,3}[a-z]{2,4}\/)[^\s"'`<>)\]]*/gi;
const ADDRESS_IN_LINK =
  /^solana:(?:\/\/)?([a-z\d]+)(?:\?|$)|\/(?:account|address|token|wallet|profile)\/([a-z\d]+)(?:[/?#.,;]|$)/i;
/**
 * A word of about an address's length. Look-alike alphabets count, so that one with a wrong character is seen whole;
 * scripts that are written without spaces do not, so that an address is found in their midst.
 */
export const LONG_WORD = /[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\d]{26,}/gu;

const MISTAKES: [RegExp, string][] = [
  [/\b0x[a-f\d]{40}\b/i, 'That is an Ethereum address. Give a Solana address.'],
  [/[a-z\d]{2} ?(?:\.{2,4}|…|\*{3,6}) ?[a-z\d]{2}/i, 'That address is shortened. Copy the whole address.'],
  [/[\p{L}\d]\.sol\b/iu, 'That is a .sol name. Give the address that it stands for.'],
  [/\/tx\/|\b[1-9A-HJ-NP-Za-km-z]{86,88}\b/, 'That is a transaction, not an address.'],
];

/** Whether a text is exactly 32 bytes in base58. */
export const isAddress = (text: string): boolean => BASE58_ADDRESS.test(text) && bs58.decode(text).length === 32;

/** Puts the address that an explorer link or a `solana:` URI points to in place of the link. */
export const unlink = (text: string): string =>
  text.replace(LINK, (link) => {
    const [, recipient, account] = ADDRESS_IN_LINK.exec(link) ?? [];
    return ` ${recipient ?? account ?? (link.includes('/tx/') ? '/tx/' : '')} `;
  });

/** The words of a text that are long enough to be meant as addresses. */
export const longWords = (text: string): string[] => text.match(LONG_WORD) ?? [];

/** Why a text is not an address, if it looks like an attempt at one. The sentence never quotes the text. */
export function addressMistake(text: string): string | undefined {
  const known = MISTAKES.find(([form]) => form.test(text));
  if (known) return known[1];
  const [word] = longWords(text);
  if (!word) return undefined;
  const wrong = /[^1-9A-HJ-NP-Za-km-z]/u.exec(word);
  if (wrong) {
    const what = /[0OIl]/.test(wrong[0]) ? '0, O, I or l' : 'letters outside the Latin alphabet';
    return `Character ${wrong.index + 1} of that address is wrong: a Solana address has no ${what}. Copy it again.`;
  }
  const isLong = word.length > 44 || bs58.decode(word).length > 32;
  return `That is too ${isLong ? 'long' : 'short'} for a Solana address. Copy it again.`;
}

/** Reads the one address in a text, as base58. */
export function readAddressText(typed: string): Reading<string> {
  if (isAddress(typed)) return accept(typed);
  const text = unlink(visible(typed));
  const [address, another] = new Set(longWords(text).filter(isAddress));
  if (another) return refuse('That is more than one address. Give just one.');
  return address ? accept(address) : refuse(addressMistake(text) ?? 'That is not a Solana address.');
}
