// A draw that anyone can repeat: the entrants are fixed by a hash before the block that decides it exists.
import { hash } from 'node:crypto';
import type { Connection } from '@solana/web3.js';

/** Leaders skip slots, but never this many in a row. */
const SLOTS_SEARCHED = 2000;

/** What is published of a raffle. `blockhash` and `winners` are there once it is drawn. */
export interface RaffleRecord {
  sale: string;
  seats: number;
  slot: number;
  hash: string;
  entrants: string[];
  blockhash?: string;
  winners?: string[];
}

/** SHA-256, in hex, of the addresses in byte order with a line feed after each. */
export const entrantsHash = (entrants: readonly string[]): string =>
  hash(
    'sha256',
    entrants
      .toSorted()
      .map((wallet) => `${wallet}\n`)
      .join(''),
  );

/** The `seats` entrants with the lowest SHA-256 of `<hash>:<blockhash>:<address>`, lowest first. */
export function drawWinners(entrants: readonly string[], seats: number, blockhash: string): string[] {
  const seed = `${entrantsHash(entrants)}:${blockhash}`;
  return entrants
    .map((wallet) => ({ wallet, lot: hash('sha256', `${seed}:${wallet}`) }))
    .sort((a, b) => (a.lot < b.lot ? -1 : 1))
    .slice(0, seats)
    .map(({ wallet }) => wallet);
}

/** The blockhash of the first finalized block at or after `slot`, or `null` while there is none. */
export async function decidingBlockhash(connection: Connection, slot: number): Promise<string | null> {
  if ((await connection.getSlot('finalized')) < slot) return null;
  // A node that has dropped old blocks would give a later one as the first.
  if ((await connection.getFirstAvailableBlock()) > slot) {
    throw new Error(`This RPC node no longer has slot ${slot}. Use one that keeps older blocks.`);
  }
  const [first] = await connection.getBlocks(slot, slot + SLOTS_SEARCHED, 'finalized');
  if (first === undefined) return null;
  const config = {
    commitment: 'finalized',
    transactionDetails: 'none',
    rewards: false,
    maxSupportedTransactionVersion: 1,
  } as const;
  return (await connection.getBlock(first, config))?.blockhash ?? null;
}
