import { ed25519 } from '@noble/curves/ed25519.js';
import { type Connection, type Keypair, SendTransactionError, VersionedTransaction } from '@solana/web3.js';
import { Hono } from 'hono';
import { z } from 'zod';
import { readAddress } from '../../input/index.ts';
import { type Name, NAMES, SELLER } from '../cast.ts';
import { type Practice, SYMBOLS } from '../practice.ts';
import { NotPossible } from '../telegram/index.ts';
import type { Holdings } from './holdings.ts';
import { base64, bodyOf, name } from './input.ts';

const signingRequest = z.object({ as: name, bytes: base64 });
const encoded = (bytes: Uint8Array): { bytes: string } => ({ bytes: Buffer.from(bytes).toString('base64') });

function readTransaction(bytes: Buffer): VersionedTransaction {
  try {
    return VersionedTransaction.deserialize(bytes);
  } catch {
    throw new NotPossible('That is not a Solana transaction.');
  }
}

function signed(bytes: Buffer, wallet: Keypair): VersionedTransaction {
  const transaction = readTransaction(bytes);
  const { staticAccountKeys, header } = transaction.message;
  if (!staticAccountKeys.slice(0, header.numRequiredSignatures).some((key) => key.equals(wallet.publicKey))) {
    throw new NotPossible('This transaction is for another wallet.');
  }
  transaction.sign([wallet]);
  return transaction;
}

/** The faucet, and the server's half of the practice wallets. */
export function walletRoutes(connection: Connection, practice: Practice, holdings: Holdings): Hono {
  const { wallets } = practice;
  let playing: Name = SELLER;

  return new Hono()
    .post('/playing', async (c) => {
      playing = (await bodyOf(c, z.object({ as: name }))).as;
      return c.json({});
    })
    .get('/wallets', (c) => {
      const names = [playing, ...NAMES.filter((other) => other !== playing)];
      return c.json(names.map((who) => ({ name: who, address: wallets[who].publicKey.toBase58() })));
    })
    .post('/faucet', async (c) => {
      const { address, asset } = await bodyOf(c, z.object({ address: z.string(), asset: z.enum(['SOL', ...SYMBOLS]) }));
      const wallet = readAddress(address);
      if (wallet.kind !== 'value') throw new NotPossible(wallet.message);
      await practice.give(wallet.value, asset);
      return c.json({});
    })
    .post('/preview', async (c) => {
      const { as, bytes } = await bodyOf(c, signingRequest);
      return c.json(await holdings.preview(wallets[as].publicKey, readTransaction(bytes)));
    })
    .post('/sign-message', async (c) => {
      const { as, bytes } = await bodyOf(c, signingRequest);
      return c.json(encoded(ed25519.sign(bytes, wallets[as].secretKey.subarray(0, 32))));
    })
    .post('/sign', async (c) => {
      const { as, bytes } = await bodyOf(c, signingRequest);
      return c.json(encoded(signed(bytes, wallets[as]).serialize()));
    })
    .post('/sign-and-send', async (c) => {
      const { as, bytes } = await bodyOf(c, signingRequest);
      const transaction = signed(bytes, wallets[as]);
      await connection.sendRawTransaction(transaction.serialize()).catch((error: unknown) => {
        throw error instanceof SendTransactionError ? new NotPossible(error.transactionError.message) : error;
      });
      return c.json(encoded(transaction.signatures[0] ?? new Uint8Array()));
    });
}
