import { ComputeBudgetProgram, VersionedMessage } from '@solana/web3.js';
import { z } from 'zod';
import type { Ledger } from '../ledger.ts';
import { SLOTS_PER_EPOCH } from '../machine.ts';
import { invalidParams } from '../rpc-error.ts';
import { BLOCKHASH_LIFETIME } from '../timeline.ts';
import { address, API_VERSION, config, method, requireAtMost, withContext, type Methods } from './method.ts';

const LAMPORTS_PER_SIGNATURE = 5_000;
const NATIVE_LOADER = 'NativeLoader1111111111111111111111111111111';
const UNITS = { builtIn: 3_000, program: 200_000, most: 1_400_000 };
const [SET_UNIT_LIMIT, SET_UNIT_PRICE] = [2, 3];

function priorityFeeOf(ledger: Ledger, message: VersionedMessage): number {
  if ('transactionConfig' in message) return message.transactionConfig.priorityFee ?? 0;
  let [implied, price] = [0, 0n];
  let requested: number | undefined;
  for (const instruction of message.compiledInstructions) {
    const program = message.staticAccountKeys[instruction.programIdIndex]!;
    implied += ledger.account(program.toBase58())?.owner === NATIVE_LOADER ? UNITS.builtIn : UNITS.program;
    if (!program.equals(ComputeBudgetProgram.programId)) continue;
    const data = Buffer.from(instruction.data);
    if (data[0] === SET_UNIT_LIMIT) requested = data.readUInt32LE(1);
    if (data[0] === SET_UNIT_PRICE) price = data.readBigUInt64LE(1);
  }
  return Number((price * BigInt(Math.min(requested ?? implied, UNITS.most)) + 999_999n) / 1_000_000n);
}

function feeOf(ledger: Ledger, base64: string): number | null {
  try {
    const message = VersionedMessage.deserialize(Buffer.from(base64, 'base64'));
    if (!ledger.timeline.accepts(message.recentBlockhash)) return null;
    return message.header.numRequiredSignatures * LAMPORTS_PER_SIGNATURE + priorityFeeOf(ledger, message);
  } catch (error) {
    throw invalidParams(`failed to deserialize VersionedMessage: ${(error as Error).message}`);
  }
}

export const clusterMethods: Methods = {
  getHealth: () => 'ok',
  getVersion: () => ({ 'solana-core': API_VERSION, 'feature-set': 0 }),
  getGenesisHash: (ledger) => ledger.genesis.hash,
  getSlot: method([config({})], (ledger) => ledger.timeline.tip().slot),
  getBlockHeight: method([config({})], (ledger) => ledger.timeline.tip().height),
  getTransactionCount: method([config({})], (ledger) => ledger.history.length),
  getLatestBlockhash: method([config({})], (ledger) => withContext(ledger, ledger.timeline.latestBlockhash())),
  isBlockhashValid: method([address, config({})], (ledger, hash) => withContext(ledger, ledger.timeline.accepts(hash))),
  getFeeForMessage: method([z.string(), config({})], (ledger, message) => withContext(ledger, feeOf(ledger, message))),

  /** Nobody competes for a local block, so the lowest fee that landed is always zero. */
  getRecentPrioritizationFees: method([z.array(address).nullish()], ({ timeline }, keys) => {
    requireAtMost(128, keys ?? []);
    const { slot } = timeline.tip();
    const length = Math.min(BLOCKHASH_LIFETIME, slot - timeline.firstSlot + 1);
    return Array.from({ length }, (_, step) => ({ slot: slot - length + 1 + step, prioritizationFee: 0 }));
  }),

  /** One sample of the clock's pace, for clients that turn a wait in seconds into a number of slots. */
  getRecentPerformanceSamples: (ledger) => [
    {
      slot: ledger.timeline.tip().slot,
      numSlots: 150,
      samplePeriodSecs: 60,
      numTransactions: 0,
      numNonVoteTransactions: 0,
    },
  ],

  getEpochInfo: method([config({})], (ledger) => {
    const { slot, height } = ledger.timeline.tip();
    return {
      absoluteSlot: slot,
      blockHeight: height,
      epoch: Math.floor(slot / SLOTS_PER_EPOCH),
      slotIndex: slot % SLOTS_PER_EPOCH,
      slotsInEpoch: SLOTS_PER_EPOCH,
      transactionCount: ledger.history.length,
    };
  }),

  getEpochSchedule: () => ({
    slotsPerEpoch: SLOTS_PER_EPOCH,
    leaderScheduleSlotOffset: SLOTS_PER_EPOCH,
    warmup: false,
    firstNormalEpoch: 0,
    firstNormalSlot: 0,
  }),
};
