import { validateMnemonic } from '@scure/bip39';
import { wordlist } from '@scure/bip39/wordlists/english.js';

interface Word {
  text: string;
  start: number;
  end: number;
  /** A comma, a full stop or the like stands before it. */
  isAfterMark: boolean;
}

const LISTED = new Set(wordlist);
const LENGTHS = [12, 15, 18, 21, 24];
const SHORTEST = 12;

/** Runs of what could be a phrase's words, however they are numbered or punctuated. */
function* runsOf(text: string): Generator<Word[]> {
  let run: Word[] = [];
  for (const { 0: token, index: start } of text.matchAll(/[\p{L}\d]+/gu)) {
    if (/^\d{1,2}$/.test(token)) continue;
    const word = /^\d{0,2}([a-z]{2,9})$/i.exec(token)?.[1];
    if (word) {
      const isAfterMark = /[,.!?;]/.test(text.slice(run.at(-1)?.end ?? start, start).replace(/\d[.,]/g, ''));
      run.push({ text: word.toLowerCase(), start, end: start + token.length, isAfterMark });
    } else {
      if (run.length >= SHORTEST) yield run;
      run = [];
    }
  }
  yield run;
}

/** "moon moon moon…": one such chant in sixteen has a good checksum, and no wallet makes one. */
const isChant = (words: Word[]): boolean =>
  [1, 2, 3, 4, 5, 6].some((period) => words.slice(period).every(({ text }, index) => text === words[index]?.text));

/** A phrase is punctuated evenly if at all, and a sentence is not. */
function isSentence(words: Word[]): boolean {
  const marks = words.flatMap(({ isAfterMark }, index) => (index > 0 && isAfterMark ? [index] : []));
  const [step = 1] = marks;
  const isEven = marks.every((at, index) => at === step * (index + 1)) && marks.length >= words.length / step - 1;
  return marks.length > 1 && marks.length < words.length / 2 && !isEven;
}

const unlistedIn = (words: Word[]): number => words.filter(({ text }) => !LISTED.has(text)).length;

const hasChecksum = (words: Word[]): boolean =>
  unlistedIn(words) === 0 && validateMnemonic(words.map(({ text }) => text).join(' '), wordlist);

/**
 * Where a text holds a BIP-39 phrase. One is certain when its checksum holds. Otherwise twelve listed words in a row
 * are enough, and one of them may be misspelt.
 */
export function* phrasesIn(text: string, onlyCertain: boolean): Generator<{ start: number; end: number }> {
  for (const run of runsOf(text)) {
    for (let first = 0; first + SHORTEST <= run.length; first++) {
      for (const length of onlyCertain ? LENGTHS : [SHORTEST]) {
        const words = run.slice(first, first + length);
        if (words.length < length || unlistedIn(words) > 1 || isChant(words)) continue;
        const isPhrase = onlyCertain
          ? !isSentence(words) && hasChecksum(words)
          : !isSentence(words) || hasChecksum(words);
        if (isPhrase) yield { start: words[0]!.start, end: words.at(-1)!.end };
      }
    }
  }
}
