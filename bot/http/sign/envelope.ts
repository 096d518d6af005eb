// A Ledger signs no bare text. Its wallet puts one of Solana's off-chain message headers in front.
import type { PublicKey } from '@solana/web3.js';

const SIGNING_DOMAIN = Buffer.from('\xffsolana offchain', 'latin1');
const APPLICATION_BYTES = 32;
const APPLICATION_AT = SIGNING_DOMAIN.length + 1;
/** Printable ASCII, short UTF-8 and long UTF-8. Signers disagree on which one a line feed needs. */
const FORMATS = [0, 1, 2];

/**
 * Every byte string that stands for `text` signed by `wallet` alone. A version 0 header names an application of the
 * wallet's choosing, which is read from `reported`, what the wallet says it signed. Nothing else of that is believed.
 */
export function signedForms(text: string, wallet: PublicKey, reported: Uint8Array[] = []): Buffer[] {
  const body = Buffer.from(text);
  const length = [body.length & 0xff, body.length >> 8];
  const signers = [1, ...wallet.toBytes()];
  const applications = [
    Buffer.alloc(APPLICATION_BYTES),
    ...reported.map((bytes) => bytes.subarray(APPLICATION_AT, APPLICATION_AT + APPLICATION_BYTES)),
  ].filter((bytes) => bytes.length === APPLICATION_BYTES);
  const headers = [
    // The legacy form, which also calls itself version 0.
    ...FORMATS.map((format) => [0, format, ...length]),
    ...applications.flatMap((name) => FORMATS.map((format) => [0, ...name, format, ...signers, ...length])),
    // Version 1 has no length in @solana/offchain-messages, and one in Ledger's signer kit.
    [1, ...signers],
    [1, ...signers, ...length],
  ];
  return [body, ...headers.map((header) => Buffer.concat([SIGNING_DOMAIN, Buffer.from(header), body]))];
}
