import type { Connection } from '@solana/web3.js';
import { setTimeout as sleep } from 'node:timers/promises';
import { base58Bytes } from '../input/index.ts';
import { explainFailure } from '../sale/index.ts';
import { isSignedBy, type Landed, readLanded } from '../workflows/landed.ts';
import { refuse } from './errors.ts';
import { handedOutOn } from './handed-out.ts';
import type { Post } from './request.ts';

/** A wallet's own node may have confirmed a transaction a little before ours. */
const WAITS_MS = [0, 500, 1000, 1500];

/** The transaction that a callback names, once the chain shows that the caller's wallet signed it and it succeeded. */
export async function confirmCallback(connection: Connection, { wallet, signature }: Post): Promise<Landed> {
  if (!signature || !base58Bytes(signature, 64)) throw refuse(400, 'refusal-bad-signature');
  for (const waitMs of WAITS_MS) {
    await sleep(waitMs);
    // A status is kept only briefly, so the last try reads the transaction itself.
    const isLast = waitMs === WAITS_MS.at(-1);
    const landed = await (isLast ? readLanded(connection, signature) : handedOutOn(connection).read(wallet, signature));
    if (!landed) continue;
    if (!isSignedBy(landed, wallet)) throw refuse(403, 'refusal-other-signer');
    const { err, logMessages } = landed.response.meta ?? {};
    if (err) throw explainFailure(err, logMessages);
    return landed;
  }
  throw refuse(409, 'refusal-not-landed');
}
