import { MEMO_PROGRAM_ID } from '@solana/actions';
import { type Keypair, PublicKey, TransactionInstruction } from '@solana/web3.js';
import bs58 from 'bs58';
import { randomBytes } from 'node:crypto';
import { base58Bytes } from '../../input/index.ts';
import type { PrepareOptions } from '../../sale/index.ts';
import { TAG_BYTES } from '../../store/sources.ts';
import { isSignatureOf, signBytes } from './ed25519.ts';

const programId = new PublicKey(MEMO_PROGRAM_ID);

/**
 * The Action Identity memo, and the keys that go with it. The reference begins with the source's tag, so the
 * identity's signature vouches for the source and handing out a transaction writes nothing to the database.
 */
export function identityMemo(identity: Keypair, tag?: string): PrepareOptions {
  const reference = randomBytes(32);
  if (tag) reference.write(tag, 'hex');
  const parts = [identity.publicKey.toBytes(), reference, signBytes(identity, reference)].map((part) =>
    bs58.encode(part),
  );
  const data = Buffer.from(['solana-action', ...parts].join(':'));
  return {
    references: [identity.publicKey, new PublicKey(reference)],
    extra: [new TransactionInstruction({ programId, keys: [], data })],
  };
}

/** The reference and tag in a transaction's memos, as a node lists them, if this identity signed them. */
export function readIdentityMemo(identity: PublicKey, memos: string | null): { reference: string; tag: string } | null {
  const [, reference, signed] =
    new RegExp(`solana-action:${identity.toBase58()}:(\\w+):(\\w+)`).exec(memos ?? '') ?? [];
  const [bytes, signature] = [base58Bytes(reference, 32), base58Bytes(signed, 64)];
  if (!reference || !bytes || !signature || !isSignatureOf(identity, bytes, signature)) return null;
  return { reference, tag: Buffer.from(bytes).toString('hex', 0, TAG_BYTES) };
}
