import { createHash } from 'node:crypto';
import { entropyToMnemonic, validateMnemonic } from '@scure/bip39';
import { wordlist } from '@scure/bip39/wordlists/english.js';
import { findSecret } from '../../bot/input/index.ts';

const inGroup = (text: string) => findSecret(text, { onlyCertain: true });
const phraseOf = (seed: number, words = 12) =>
  entropyToMnemonic(
    createHash('sha256')
      .update(String(seed))
      .digest()
      .subarray(0, (words * 4) / 3),
    wordlist,
  );

const LAYOUTS = [
  (words) => `help please, my seed phrase ${words.join(' ')} will not work`,
  (words) => words.join(', ').toUpperCase(),
  (words) => words.map((word, index) => `${index + 1}. ${word}`).join('\n'),
  (words) => words.map((word, index) => (index % 3 === 2 ? `${word},` : word)).join(' '),
];

test.each([12, 15, 18, 21, 24])('a real phrase of %i words is found in a group, however it is laid out', (length) => {
  for (let seed = 0; seed < 50; seed++) {
    for (const layout of LAYOUTS) expect(inGroup(layout(phraseOf(seed, length).split(' ')))).toBe('seed phrase');
  }
});

test('no chant is a phrase, though many have a good checksum', () => {
  const chants = wordlist.flatMap((word) => [`${word} `.repeat(12).trim(), `${word} moon `.repeat(6).trim()]);
  expect(chants.filter((chant) => validateMnemonic(chant, wordlist)).length).toBeGreaterThan(100);
  expect(chants.filter((chant) => inGroup(chant) ?? findSecret(chant))).toEqual([]);
});

test('a sentence of listed words is left alone in a group, whatever its last word does to the checksum', () => {
  const sentences = wordlist.map((word) => `very good project, strong team, great future, you will love this ${word}`);
  expect(sentences.filter(inGroup)).toEqual([]);
  expect(findSecret('very good project, strong team, great future, you will love this token')).toBeUndefined();
});

test.each([
  ['a misspelt word', (words) => words.with(3, `${words[3].slice(0, 2)}xq`)],
  ['two words swapped', ([a, b, ...rest]) => [b, a, ...rest]],
])('a phrase with %s is caught in private only', (_, spoil) => {
  const text = spoil(phraseOf(1).split(' ')).join(' ');
  expect([findSecret(text), inGroup(text)]).toEqual(['seed phrase', undefined]);
});
