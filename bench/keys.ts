import { createHash } from 'node:crypto';
import { Keypair } from '@solana/web3.js';
import bs58 from 'bs58';

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** The search for an address's bump costs compute, so only fixed keys give the same figures on every run. */
export const fixedKey = (name: string): Keypair => Keypair.fromSeed(digest(name));

/** The same distinct addresses on every run. */
export const madeUpAddresses = (count: number): string[] =>
  Array.from({ length: count }, (_, index) => bs58.encode(digest(String(index))));
