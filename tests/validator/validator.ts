import { setTimeout as sleep } from 'node:timers/promises';
import { PublicKey, type Connection } from '@solana/web3.js';
import { checkProgram } from '../../bot/deploy/deployed.ts';
import { Deployment } from '../../bot/deploy/index.ts';
import { createConnection } from '../../bot/rpc/index.ts';
import { PROGRAM_ID } from '../../bot/sale/index.ts';
import { isLoopback } from '../../bot/sandbox/loopback.ts';
import { chainHelpers } from '../support/chain.ts';

/** The validator at RPC_URL, with the same helpers as a local chain. */
export function validator(url = process.env.RPC_URL || 'http://127.0.0.1:8899') {
  if (!URL.canParse(url) || !isLoopback(new URL(url))) {
    throw new Error(
      'These tests airdrop and deploy, so RPC_URL must be one node on this machine, such as http://127.0.0.1:8899.',
    );
  }
  return { url, ...chainHelpers({ connection: createConnection([url], { timeoutMs: 60_000 }) }) };
}

export const programId = () => new PublicKey(process.env.PROGRAM_ID || PROGRAM_ID);

/** A program can be called from the slot after the one that deployed it. */
export async function nextSlot(connection: Connection) {
  const slot = await connection.getSlot();
  while ((await connection.getSlot()) === slot) await sleep(100);
}

/** The id at which the validator runs this release's program. If that is not PROGRAM_ID, it is deployed at a new one. */
export async function ensureProgram() {
  const { connection, wallet } = validator();
  console.log(`\nTesting against Solana ${(await connection.getVersion())['solana-core']}.`);
  if ((await checkProgram(connection, programId())).state === 'current') return programId();

  const deployment = await Deployment.open(connection, await wallet());
  await deployment.run(await deployment.plan());
  await nextSlot(connection);
  console.log(`Deployed the program. PROGRAM_ID=${deployment.target.program.toBase58()} skips that next time.`);
  return deployment.target.program;
}
