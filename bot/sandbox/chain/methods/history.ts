import { z } from 'zod';
import { encodeTransaction, statusOf } from '../encode-transaction.ts';
import type { Ledger } from '../ledger.ts';
import { invalidParams, RpcError } from '../rpc-error.ts';
import type { Block } from '../timeline.ts';
import {
  address,
  config,
  count,
  method,
  requireAtMost,
  requireConfirmed,
  signature,
  withContext,
  type Methods,
} from './method.ts';

const MAX_SLOT_RANGE = 500_000;
const MAX_SIGNATURES = 1_000;

const format = {
  encoding: z.enum(['json', 'jsonParsed', 'base64', 'base58']).nullish(),
  maxSupportedTransactionVersion: count.nullish(),
};

function requireBlock({ timeline }: Ledger, slot: number): Block {
  const block = timeline.block(slot);
  if (block) return block;
  if (slot > timeline.firstSlot) throw new RpcError(-32004, `Block not available for slot ${slot}`);
  const first = `First available block: ${timeline.firstSlot}`;
  throw new RpcError(-32001, `Block ${slot} cleaned up, does not exist on node. ${first}`);
}

function slotOf(ledger: Ledger, wanted: string): number {
  const landed = ledger.history.find(wanted);
  if (!landed) throw new RpcError(-32020, `Transaction ${wanted} not found`);
  return landed.slot;
}

function slotsBetween({ timeline }: Ledger, start: number, end: number): number[] {
  const [first, last] = [Math.max(start, timeline.firstSlot), Math.min(end, timeline.tip().slot)];
  if (last - start > MAX_SLOT_RANGE) throw invalidParams(`Slot range too large; max ${MAX_SLOT_RANGE}`);
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, step) => first + step);
}

export const historyMethods: Methods = {
  getSignatureStatuses: method([z.array(signature)], (ledger, signatures) => {
    requireAtMost(256, signatures);
    const statuses = signatures.map((wanted) => {
      const landed = ledger.history.find(wanted);
      return landed
        ? { slot: landed.slot, confirmations: null, confirmationStatus: 'finalized', ...statusOf(landed) }
        : null;
    });
    return withContext(ledger, statuses);
  }),

  getTransaction: method([signature, config(format)], (ledger, wanted, options) => {
    requireConfirmed(options);
    const landed = ledger.history.find(wanted);
    return landed
      ? { slot: landed.slot, blockTime: landed.time, transactionIndex: 0, ...encodeTransaction(landed, options) }
      : null;
  }),

  getSignaturesForAddress: method(
    [address, config({ limit: count.nullish(), before: signature.nullish(), until: signature.nullish() })],
    (ledger, key, options) => {
      requireConfirmed(options);
      const { before, until } = options;
      const limit = options.limit ?? MAX_SIGNATURES;
      if (limit < 1 || limit > MAX_SIGNATURES) throw invalidParams(`Invalid limit; max ${MAX_SIGNATURES}`);
      const page = ledger.history.naming(
        key,
        until ? slotOf(ledger, until) : 0,
        before ? slotOf(ledger, before) : Infinity,
        limit,
      );
      return page.map(({ signature, slot, err, memo, time }) => ({
        signature,
        slot,
        err,
        memo,
        blockTime: time,
        transactionIndex: 0,
        confirmationStatus: 'finalized',
      }));
    },
  ),

  getBlock: method(
    [
      count,
      config({
        ...format,
        transactionDetails: z.enum(['full', 'signatures', 'none']).nullish(),
        rewards: z.boolean().nullish(),
      }),
    ],
    (ledger, slot, options) => {
      requireConfirmed(options);
      const { hash, height, time } = requireBlock(ledger, slot);
      const transactions = [ledger.history.inSlot(slot) ?? []].flat();
      const details = options.transactionDetails ?? 'full';
      return {
        blockhash: hash,
        previousBlockhash: ledger.timeline.hashOf(slot - 1),
        parentSlot: slot - 1,
        blockHeight: height,
        blockTime: time,
        ...(options.rewards !== false && { rewards: [] }),
        ...(details === 'signatures' && { signatures: transactions.map((landed) => landed.signature) }),
        ...(details === 'full' && { transactions: transactions.map((landed) => encodeTransaction(landed, options)) }),
      };
    },
  ),

  /** The end slot may be left out, and then the options take its place. */
  getBlocks: method([count, z.union([count, config({})]), config({})], (ledger, start, end, options) => {
    requireConfirmed(typeof end === 'number' ? options : end);
    return slotsBetween(ledger, start, typeof end === 'number' ? end : start + MAX_SLOT_RANGE);
  }),

  getBlocksWithLimit: method([count, count, config({})], (ledger, start, limit, options) => {
    requireConfirmed(options);
    const first = Math.max(start, ledger.timeline.firstSlot);
    return slotsBetween(ledger, first, first + limit - 1);
  }),

  getBlockTime: method([count], (ledger, slot) => requireBlock(ledger, slot).time),
  getFirstAvailableBlock: (ledger) => ledger.timeline.firstSlot,
  minimumLedgerSlot: (ledger) => ledger.timeline.firstSlot,
};
