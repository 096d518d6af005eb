import { createPrivateKey, sign } from 'node:crypto';
import {
  PublicKey,
  SystemProgram,
  Transaction,
  type Connection,
  type Keypair,
  type TransactionInstruction,
} from '@solana/web3.js';
import bs58 from 'bs58';

export const postJson = (url: string, body: unknown) =>
  fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: typeof body === 'string' ? body : JSON.stringify(body),
  });

/** A node's whole reply to one call, with no client in between. */
export const rawCall = async (url: string, method: string, ...params: unknown[]) =>
  (await postJson(url, { jsonrpc: '2.0', id: 1, method, params })).json();

export const transfer = (from: Keypair, to: PublicKey, lamports: bigint) =>
  SystemProgram.transfer({ fromPubkey: from.publicKey, toPubkey: to, lamports });

export const memo = (text: string) => ({
  programId: new PublicKey('MemoSq4gqABAXKb96qnH8TysNcWxMyWCqXgDLGmfcHr'),
  keys: [],
  data: Buffer.from(text),
});

/** A signed legacy transaction on the latest blockhash. */
export async function signed(connection: Connection, payer: Keypair, ...instructions: TransactionInstruction[]) {
  const transaction = new Transaction({ feePayer: payer.publicKey, ...(await connection.getLatestBlockhash()) }).add(
    ...instructions,
  );
  transaction.sign(payer);
  return transaction;
}

/** A version 1 transaction of one transfer, laid out by hand because web3.js can only read that format. */
export function version1Transfer(from: Keypair, to: PublicKey, lamports: bigint, blockhash: string) {
  const u32 = (value: number) => Buffer.from(Uint32Array.of(value).buffer);
  const { data } = transfer(from, to, lamports);
  const [computeLimitBit, loadedDataLimitBit] = [0b100, 0b1000];
  const message = Buffer.concat([
    Buffer.of(0x81, 1, 0, 1),
    u32(computeLimitBit | loadedDataLimitBit),
    bs58.decode(blockhash),
    Buffer.of(1, 3),
    ...[from.publicKey, to, SystemProgram.programId].map((key) => key.toBuffer()),
    u32(10_000),
    u32(100_000),
    Buffer.of(2, 2, data.length, 0, 0, 1),
    data,
  ]);
  const [d, x] = [from.secretKey.subarray(0, 32), from.publicKey.toBytes()].map((bytes) =>
    Buffer.from(bytes).toString('base64url'),
  );
  const key = createPrivateKey({ format: 'jwk', key: { kty: 'OKP', crv: 'Ed25519', d, x } });
  return Buffer.concat([message, sign(null, message, key)]);
}
