import type { PublicKey, Signer, TransactionInstruction } from '@solana/web3.js';
import pLimit from 'p-limit';
import type { Chain, SendOptions } from '../chain/index.ts';
import { roomLeft } from '../chain/message.ts';
import { Refusal, type RefusalCode } from '../errors.ts';
import { workThrough } from './concurrent.ts';

export type Step =
  'add' | 'preload' | 'remove' | 'tally' | 'resolve' | 'settle' | 'release' | 'sweep' | 'unsold' | 'budget';

/** One step's work on many items, of which a transaction takes as many as fit. */
export interface Batch<Item> {
  step: Step;
  items: readonly Item[];
  /** The most that one transaction's compute and its 64 calls between programs allow. */
  most: number;
  build(items: readonly Item[]): TransactionInstruction[];
  walletOf(item: Item): PublicKey;
  /** Lamports that an item costs the signer and that do not come back. */
  outlayOf?(item: Item): bigint;
}

export interface WorkOptions extends Pick<SendOptions, 'beforeSend' | 'onExpired'> {
  onProgress?: (progress: { step: Step; done: number; total: number }) => void;
  /** Stops the work between transactions. Running it again finishes it. */
  signal?: AbortSignal;
  /** Transactions under way at once. */
  concurrency?: number;
}

/** Work that could not be done for one wallet, which held up no other. */
export interface Blocked {
  step: Step;
  wallet: PublicKey;
  code: RefusalCode;
  reason: string;
  /** Who can end the wait, and how. */
  remedy: string;
}

export interface BatchResult {
  done: number;
  signatures: string[];
  blocked: Blocked[];
}

/** Refusals that every item would meet. */
const FATAL = new Set<RefusalCode>([
  'notSeller',
  'notSellerOrOperator',
  'budgetTooLow',
  'insufficientSol',
  'programMissing',
  'saleEnded',
]);

const PAYOUT_REMEDIES: Partial<Record<RefusalCode, string>> = {
  wrongRecipient: 'The buyer can claim, or anyone can pay for the account by running "wicket sweep".',
  belowRent: 'The buyer can claim, or anyone can pay the missing rent by running "wicket sweep".',
  feeAboveAgreed: 'The issuer can lower the fee, or the buyer can agree to it with "wicket claim --accept-fee".',
};

const REMEDIES: Partial<Record<RefusalCode, string>> = {
  accountFrozen: 'The issuer must lift the freeze or pause. An owner can also be paid in another account of theirs.',
  mintRemade: 'The issuer must make the token again with its first rules.',
  whitelistFull: 'The seller can raise the size of the whitelist.',
  ticketHoldsPayment: 'Sweep the sale after its end.',
};

const remedyFor = (step: Step, code: RefusalCode): string =>
  (step === 'settle' || step === 'release' ? PAYOUT_REMEDIES[code] : undefined) ??
  REMEDIES[code] ??
  'Mend that, and run the same work again.';

export const blockedBy = (step: Step, wallet: PublicKey, { code, message }: Refusal): Blocked => ({
  step,
  wallet,
  code,
  reason: message,
  remedy: remedyFor(step, code),
});

/** Splits the items into transactions, leaving `spare` bytes in each. Neighbours mostly take the same number. */
export function* pack<Item>(payer: PublicKey, batch: Batch<Item>, spare = 0): Generator<readonly Item[]> {
  let count = batch.most;
  for (let at = 0; at < batch.items.length; at += count) {
    const fits = (length: number): boolean => roomLeft(payer, batch.build(batch.items.slice(at, at + length))) >= spare;
    const most = Math.min(batch.most, batch.items.length - at);
    count = Math.min(count + 1, most);
    if (fits(count)) while (count < most && fits(count + 1)) count++;
    else
      do count = Math.max(1, count - 1);
      while (count > 1 && !fits(count));
    yield batch.items.slice(at, at + count);
  }
}

/**
 * Sends a batch concurrently. A transaction that is refused is halved until the item at fault stands alone.
 * Any other failure is thrown once the transactions under way have ended.
 */
export async function runBatch<Item>(
  chain: Chain,
  signer: Signer,
  batch: Batch<Item>,
  options: WorkOptions,
): Promise<BatchResult> {
  const { step, items } = batch;
  const result: BatchResult = { done: 0, signatures: [], blocked: [] };
  const report = (): void =>
    options.onProgress?.({ step, done: result.done + result.blocked.length, total: items.length });

  async function attempt(group: readonly Item[]): Promise<void> {
    options.signal?.throwIfAborted();
    const outlay = group.reduce((total, item) => total + (batch.outlayOf?.(item) ?? 0n), 0n);
    try {
      const signature = await chain.send(signer, batch.build(group), {
        beforeSend: (fee) => options.beforeSend?.(fee + outlay),
        onExpired: (fee) => options.onExpired?.(fee + outlay),
      });
      result.signatures.push(signature);
      result.done += group.length;
    } catch (error) {
      if (!(error instanceof Refusal) || FATAL.has(error.code)) throw error;
      if (group.length > 1) {
        await attempt(group.slice(0, group.length >> 1));
        return attempt(group.slice(group.length >> 1));
      }
      result.blocked.push(...group.map((item) => blockedBy(step, batch.walletOf(item), error)));
    }
    report();
  }

  if (items.length > 0) report();
  await workThrough(pack(signer.publicKey, batch), options.concurrency ?? 16, attempt);
  return result;
}

/** Works out each item's part, and sets aside those that are refused. */
export async function planEach<Item, Planned>(
  items: readonly Item[],
  plan: (item: Item) => Promise<Planned>,
  refused: (item: Item, refusal: Refusal) => void,
): Promise<Planned[]> {
  const planned = await pLimit(100).map(items, (item) =>
    plan(item).then(
      (value) => [value],
      (error: unknown) => {
        if (!(error instanceof Refusal)) throw error;
        refused(item, error);
        return [];
      },
    ),
  );
  return planned.flatMap((values) => values);
}
