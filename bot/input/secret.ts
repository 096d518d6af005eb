import { createPrivateKey } from 'node:crypto';
import bs58 from 'bs58';
import { phrasesIn } from './seed-phrase.ts';
import { visible } from './text.ts';

export type SecretKind = 'private key' | 'seed phrase';

interface Span {
  kind: SecretKind;
  start: number;
  end: number;
}

/** A signature ends in a scalar below 2^253, so its last byte is never more than this. */
const LAST_BYTE_OF_SIGNATURE = 0x10;

/** Whether the second 32 bytes are the public key of the first 32, as in every Solana keypair. */
function isKeypair(bytes: Uint8Array): boolean {
  const [d, x] = [bytes.subarray(0, 32), bytes.subarray(32)].map((half) => Buffer.from(half).toString('base64url'));
  return (
    createPrivateKey({ format: 'jwk', key: { kty: 'OKP', crv: 'Ed25519', d, x } }).export({ format: 'jwk' }).x === x
  );
}

/** Keys and signatures both have 64 bytes. What cannot be a signature counts as a key, which catches a mistyped one. */
const isKey = (bytes: Uint8Array | undefined): boolean =>
  bytes?.length === 64 && ((bytes[63] ?? 0) > LAST_BYTE_OF_SIGNATURE || isKeypair(bytes));

function isKeyArray(match: string, before: string): boolean {
  const bytes = match.split(',').map(Number);
  if (bytes.some((byte) => byte > 255)) return false;
  return bytes.length === 32 ? /\[\s*$/.test(before) : isKey(Uint8Array.from(bytes));
}

/** 32 bytes of hex are a key or a hash, and only what stands before them can tell which. */
const isHexSeed = (_: string, before: string): boolean =>
  !/(\/|https?:\/\/\S*|(hash|sha-?256|digest|\btxn?|\btxid)\b\D{0,20})$/i.test(before);

const KEY_FORMS: [RegExp, (match: string, before: string) => boolean][] = [
  [
    /(?<![a-z\d])[a-z\d]{85,88}(?![a-z\d])/gi,
    (match, before) => !before.endsWith('/tx/') && isKey(bs58.decodeUnsafe(match)),
  ],
  [/(?<![a-z\d])(?:0x)?[a-f\d]{128}(?![a-z\d])/gi, (match) => isKey(Buffer.from(match.slice(-128), 'hex'))],
  [/(?<![a-z\d])(?:0x)?[a-f\d]{64}(?![a-z\d])/gi, isHexSeed],
  [/(?<![a-z\d+/])[a-z\d+/]{86}==/gi, (match) => isKeypair(Buffer.from(match, 'base64'))],
  [/(?<![a-z\d])\d{1,3}(?:\s{0,20},\s{0,20}\d{1,3}){31,63}(?!\d)/gi, isKeyArray],
];

function* keySpans(text: string): Generator<Span> {
  for (const [form, isSecret] of KEY_FORMS) {
    for (const { 0: match, index: start } of text.matchAll(form)) {
      const before = text.slice(Math.max(0, start - 100), start);
      if (isSecret(match, before)) yield { kind: 'private key', start, end: start + match.length };
    }
  }
}

function* phraseSpans(text: string, onlyCertain = false): Generator<Span> {
  for (const span of phrasesIn(text, onlyCertain)) yield { kind: 'seed phrase', ...span };
}

/**
 * The kind of secret anywhere in a text, if there is one. Transaction signatures and links to them are none.
 * With `onlyCertain`, for a place where people chat, a seed phrase must have a good checksum.
 */
export function findSecret(typed: string, { onlyCertain = false } = {}): SecretKind | undefined {
  const text = visible(typed);
  for (const spans of [keySpans(text), phraseSpans(text, onlyCertain)]) for (const { kind } of spans) return kind;
  return undefined;
}

/** The text with `mask` in place of each line's part of a secret, so that line numbers stay as they were. */
export function maskSecrets(typed: string, mask = '[secret]'): string {
  const text = visible(typed);
  const spans = [...keySpans(text), ...phraseSpans(text)].sort((a, b) => a.start - b.start);
  const pieces: string[] = [];
  let copied = 0;
  for (const { start, end } of spans) {
    if (end <= copied) continue;
    if (start > copied) pieces.push(text.slice(copied, start));
    pieces.push(text.slice(Math.max(start, copied), end).replace(/[^\n]+/g, () => mask));
    copied = end;
  }
  return pieces.join('') + text.slice(copied);
}

/** What to tell someone who has just sent a secret. */
export const secretWarning = (kind: SecretKind | 'private key or seed phrase'): string =>
  `That is a ${kind}. Never share it: Wicket needs only a public address. Move that wallet's funds to a new one.`;
