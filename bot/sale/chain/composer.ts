import {
  type BlockhashWithExpiryBlockHeight,
  type PublicKey,
  type TransactionInstruction,
  VersionedTransaction,
} from '@solana/web3.js';
import { LRUCache } from 'lru-cache';
import { Refusal } from '../errors.ts';
import { divideUp, max, min } from '../rules/math.ts';
import { SIGNATURE_FEE } from '../rules/rent.ts';
import type { AccountReader } from './accounts.ts';
import { explainFailure } from './explain.ts';
import { fresh } from './fresh.ts';
import { compile, MOST_UNITS, roomLeft } from './message.ts';

/** Compute left for instructions that a wallet adds, such as Lighthouse assertions. */
export const WALLET_ALLOWANCE_UNITS = 20_000;
/** Millionths of a lamport a unit. Recent fees are minimums and often zero, which would put a transaction last. */
const LEAST_PRICE = 1000n;
const BLOCKHASH_SHARED_MS = 2000;
/** A third of a blockhash's life. Only a chain whose clock jumps, as the sandbox's does, gets this far in that time. */
const BLOCKHASH_SHARED_SLOTS = 50;
const PRICE_SHARED_MS = 10_000;

/** Instructions that their checks have passed, and the wallet that signs and pays for them. */
export interface Draft {
  payer: PublicKey;
  instructions: TransactionInstruction[];
  /**
   * Drafts with the same shape take the same compute and are known to succeed, so one simulation serves them
   * all. `slot` is when their accounts were read.
   */
  shape?: { key: string; slot: number };
}

export interface Composed {
  /** The bytes of the transaction, with blank signatures. */
  unsigned: Buffer;
  lastValidBlockHeight: number;
  /** Lamports, priority fee included. */
  fee: bigint;
}

interface Allowances {
  /** Lamports. */
  maxPriorityFee: bigint;
  extraUnits: number;
}

/** Turns drafts into unsigned transactions with a fresh blockhash, a fitted compute limit and a capped priority fee. */
export class Composer {
  readonly #accounts: AccountReader;
  readonly #programId: PublicKey;
  readonly #unitsByShape = new LRUCache<string, Promise<number>>({ max: 10_000, ttl: 10 * 60_000 });
  #sharedSlot = 0;
  readonly #sharedBlockhash = fresh(BLOCKHASH_SHARED_MS, () => this.#blockhashToShare(), BLOCKHASH_SHARED_MS / 2);
  readonly #goingPrice = fresh(PRICE_SHARED_MS, () => this.#recentPrice(), PRICE_SHARED_MS / 2);

  constructor(accounts: AccountReader, programId: PublicKey) {
    this.#accounts = accounts;
    this.#programId = programId;
  }

  /** Throws the `Refusal` that the transaction would meet. */
  async compose(draft: Draft, { maxPriorityFee, extraUnits }: Allowances): Promise<Composed> {
    const [used, goingPrice, { blockhash, lastValidBlockHeight }] = await Promise.all([
      this.#units(draft),
      this.#goingPrice(),
      this.#blockhashFor(draft),
    ]);
    const units = Math.min(MOST_UNITS, Math.floor(used * 1.2) + extraUnits);
    const price = min(goingPrice, (maxPriorityFee * 1_000_000n) / BigInt(units));
    const unsigned = compile(draft.payer, draft.instructions, { units, price }, blockhash);
    return { unsigned, lastValidBlockHeight, fee: SIGNATURE_FEE + divideUp(price * BigInt(units), 1_000_000n) };
  }

  #latestBlockhash(): Promise<BlockhashWithExpiryBlockHeight> {
    return this.#accounts.caughtUp((config) => this.#accounts.connection.getLatestBlockhashAndContext(config));
  }

  async #blockhashToShare(): Promise<BlockhashWithExpiryBlockHeight> {
    const { context, value } = await this.#accounts.notBehind((config) =>
      this.#accounts.connection.getLatestBlockhashAndContext(config),
    );
    this.#accounts.noteSlot(context.slot);
    this.#sharedSlot = Math.max(this.#sharedSlot, context.slot);
    return value;
  }

  async #recentPrice(): Promise<bigint> {
    // A fee is only a bid, so a node that cannot quote one does not stop the transaction.
    const recent = await this.#accounts.connection
      .getRecentPrioritizationFees({ lockedWritableAccounts: [this.#programId] })
      .catch(() => []);
    const prices = recent.map(({ prioritizationFee }) => prioritizationFee).sort((a, b) => a - b);
    return max(LEAST_PRICE, BigInt(prices[Math.floor(prices.length * 0.75)] ?? 0));
  }

  #blockhashFor({ shape }: Draft): Promise<BlockhashWithExpiryBlockHeight> {
    if (!shape) return this.#latestBlockhash();
    if (shape.slot > this.#sharedSlot + BLOCKHASH_SHARED_SLOTS) {
      this.#sharedSlot = shape.slot;
      this.#sharedBlockhash.forget();
    }
    return this.#sharedBlockhash();
  }

  async #units(draft: Draft): Promise<number> {
    const key = draft.shape?.key;
    if (key === undefined) return this.#simulate(draft);
    // Another wallet's failure says nothing of this one.
    const known = this.#unitsByShape.get(key);
    if (known) return known.catch(() => this.#simulate(draft));
    const measured = this.#simulate(draft);
    this.#unitsByShape.set(key, measured);
    measured.catch(() => this.#unitsByShape.delete(key));
    return measured;
  }

  async #simulate({ payer, instructions }: Draft): Promise<number> {
    if (roomLeft(payer, instructions) < 0) {
      throw new Refusal('tooLarge', 'That does not fit in one transaction. Use fewer tiers or shorter names.');
    }
    const transaction = VersionedTransaction.deserialize(
      compile(payer, instructions, { units: MOST_UNITS, price: 0n }),
    );
    const { err, logs, unitsConsumed } = await this.#accounts.caughtUp((config) =>
      this.#accounts.connection.simulateTransaction(transaction, { ...config, replaceRecentBlockhash: true }),
    );
    if (err) throw explainFailure(err, logs);
    return unitsConsumed ?? MOST_UNITS;
  }
}
