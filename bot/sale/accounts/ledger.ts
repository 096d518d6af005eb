import type { PublicKey } from '@solana/web3.js';
import BN from 'bn.js';
import { fromBn } from '../program.ts';
import { type Account, decodeRaw } from './raw.ts';

const OUTCOMES = ['pending', 'success', 'softCapMissed', 'cancelled', 'vaultShort', 'expired'] as const;

/** Every outcome but `pending` and `success` refunds all buyers. An instant sale stays `pending` unless cancelled. */
export type Outcome = (typeof OUTCOMES)[number];

/** A sale's counters. Amounts are base units. */
export interface Ledger {
  /** Tokens deposited, less those withdrawn before the start. */
  supply: bigint;
  /** Tickets that exist, in all and by tier. */
  tickets: number;
  taken: number[];
  tallied: number;
  /** Requested tokens of each tier that the tally has counted. */
  demand: bigint[];
  outcome: Outcome;
  /** Tokens that the vault must keep for buyers after a success. */
  owed: bigint;
  /** The part of `owed` that belongs to settled tickets. */
  granted?: bigint;
  /** Lamports of the treasury that wait because they are too few to open its empty account. */
  heldProceeds: bigint;
  /** Totals of the tickets that are closed. */
  closed: { sold: bigint; raised: bigint; buyers: number };
}

export function decodeLedger(programId: PublicKey, account: Account | null | undefined): Ledger | null {
  const raw = decodeRaw('ledger', programId, account);
  if (!raw) return null;
  return {
    supply: fromBn(raw.supply),
    tickets: raw.taken.reduce((sum, taken) => sum + taken, 0),
    taken: raw.taken,
    tallied: raw.tallied,
    demand: (raw.demand as number[][]).map((bytes) => fromBn(new BN(bytes, 'le'))),
    outcome: OUTCOMES[raw.outcome] ?? 'pending',
    owed: fromBn(raw.reserved) + fromBn(raw.granted),
    granted: fromBn(raw.granted),
    heldProceeds: fromBn(raw.heldProceeds),
    closed: { sold: fromBn(raw.closedSold), raised: fromBn(raw.closedRaised), buyers: raw.closedBuyers },
  };
}
