import { createHash } from 'node:crypto';
import { ed25519 } from '@noble/curves/ed25519.js';
import { Keypair } from '@solana/web3.js';
import bs58 from 'bs58';
import { findSecret, maskSecrets } from '../../bot/input/index.ts';
import { A, PHRASE } from './support.ts';

const seed = (index: number) => new Uint8Array(createHash('sha256').update(String(index)).digest());
const key = Buffer.from(Keypair.fromSeed(seed(0)).secretKey);
const words = PHRASE.split(' ');

test.each([
  ['base58', bs58.encode(key)],
  ['a JSON array', JSON.stringify([...key])],
  ['a JSON array over many lines', JSON.stringify([...key], null, 2)],
  ['an array of the first half', JSON.stringify([...key.subarray(0, 32)])],
  ['hex', key.toString('hex')],
  ['hex of the first half', `0x${key.toString('hex', 0, 32)}`],
  ['base64', key.toString('base64')],
  ['base58 with an invisible character', bs58.encode(key).replace(/^.{20}/, '$&\u200b')],
])('a private key as %s is found and masked', (_, text) => {
  expect(findSecret(`my key is ${text}, is that ok?`)).toBe('private key');
  expect(maskSecrets(`key: ${text}!`).replaceAll('[secret]', '')).toMatch(/^key: [\s[\]]*!$/);
});

test.each([
  ['plain', PHRASE],
  ['numbered', words.map((word, index) => `${index + 1}. ${word}`).join('\n')],
  ['with capitals and commas', words.join(', ').toUpperCase()],
  ['of 24 words', `${PHRASE} ${PHRASE}`],
  ['with a misspelt word', PHRASE.replace('sausage', 'sausge')],
])('a seed phrase, %s, is found and masked', (_, text) => {
  expect(findSecret(`here you go: ${text}`)).toBe('seed phrase');
  expect(maskSecrets(text)).not.toMatch(/legal|yellow|saus/i);
  expect(maskSecrets(text).split('\n')).toHaveLength(text.split('\n').length);
});

test('of 200 keys and their signatures, every key is found and no signature is', () => {
  for (let index = 0; index < 200; index++) {
    const signature = bs58.encode(ed25519.sign(new Uint8Array(8), seed(index)));
    expect(findSecret(bs58.encode(Keypair.fromSeed(seed(index)).secretKey))).toBe('private key');
    expect(findSecret(`paid: ${signature} https://solscan.io/tx/${signature}`)).toBeUndefined();
  }
});

test.each([
  A,
  `Entrants' hash: ${'ab'.repeat(32)}`,
  `/var/cache/${'ab'.repeat(32)}/id.json`,
  `https://etherscan.io/tx/0x${'ab'.repeat(32)}`,
  'Hello, when will the sale open, and can I buy more than one token if I want to pay with my other wallet?',
  Array.from({ length: 40 }, (_, index) => index).join(','),
])('%j is no secret', (text) => expect(findSecret(text)).toBeUndefined());
