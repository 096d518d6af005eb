import {
  type BlockhashWithExpiryBlockHeight,
  type PublicKey,
  type TransactionInstruction,
  VersionedTransaction,
} from '@solana/web3.js';
import { LRUCache } from 'lru-cache';
import { isScarce } from '../../rpc/index.ts';
import { Refusal } from '../errors.ts';
import { divideUp } from '../rules/math.ts';
import { SIGNATURE_FEE } from '../rules/rent.ts';
import type { AccountReader } from './accounts.ts';
import { bidOf, type FeeRange, GoingPrices, sharedAccounts } from './bids.ts';
import { explainFailure } from './explain.ts';
import { fresh } from './fresh.ts';
import { compile, MOST_UNITS, roomLeft } from './message.ts';

/** Compute left for instructions that a wallet adds, such as Lighthouse assertions. */
export const WALLET_ALLOWANCE_UNITS = 20_000;
const BLOCKHASH_SHARED_MS = 2000;
/** Where calls are scarce, a little more of a blockhash's life is given up to save them. */
const BLOCKHASH_SHARED_PACED_MS = 5000;
/** A third of a blockhash's life. Only a chain whose clock jumps, as the sandbox's does, gets this far in that time. */
const BLOCKHASH_SHARED_SLOTS = 50;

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
  fees: FeeRange;
  extraUnits: number;
  /** How many times in a row the same work has expired, as seen when a new blockhash lasts to this height. */
  expiries(lastValidBlockHeight: number): number | Promise<number>;
}

/** Turns drafts into unsigned transactions with a fresh blockhash, a fitted compute limit and a capped priority fee. */
export class Composer {
  readonly #accounts: AccountReader;
  readonly #programId: PublicKey;
  readonly #unitsByShape = new LRUCache<string, Promise<number>>({ max: 10_000, ttl: 10 * 60_000 });
  #sharedSlot = 0;
  readonly #sharedBlockhashes = [BLOCKHASH_SHARED_MS, BLOCKHASH_SHARED_PACED_MS].map((lifetimeMs) =>
    fresh(lifetimeMs, () => this.#blockhashToShare(), lifetimeMs - 1000),
  );
  readonly #sharedByShape = new LRUCache<string, PublicKey[]>({ max: 10_000 });
  readonly #prices: GoingPrices;

  constructor(accounts: AccountReader, programId: PublicKey) {
    this.#accounts = accounts;
    this.#programId = programId;
    this.#prices = new GoingPrices(accounts);
  }

  /** Throws the `Refusal` that the transaction would meet. */
  async compose(draft: Draft, allowances: Allowances): Promise<Composed> {
    const [used, goingPrice, { blockhash, lastValidBlockHeight }] = await Promise.all([
      this.#units(draft),
      this.#prices.of(this.#sharedBy(draft)),
      this.#blockhashFor(draft),
    ]);
    const units = Math.min(MOST_UNITS, Math.floor(used * 1.2) + allowances.extraUnits);
    const price = bidOf(goingPrice, units, allowances.fees, await allowances.expiries(lastValidBlockHeight));
    const unsigned = compile(draft.payer, draft.instructions, { units, price }, blockhash);
    return { unsigned, lastValidBlockHeight, fee: SIGNATURE_FEE + divideUp(price * BigInt(units), 1_000_000n) };
  }

  #sharedBy({ shape, instructions }: Draft): PublicKey[] {
    const shared = (shape && this.#sharedByShape.get(shape.key)) ?? sharedAccounts(this.#programId, instructions);
    if (shape) this.#sharedByShape.set(shape.key, shared);
    return shared;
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

  #blockhashFor({ shape }: Draft): Promise<BlockhashWithExpiryBlockHeight> {
    if (!shape) return this.#latestBlockhash();
    if (shape.slot > this.#sharedSlot + BLOCKHASH_SHARED_SLOTS) {
      this.#sharedSlot = shape.slot;
      for (const shared of this.#sharedBlockhashes) shared.forget();
    }
    return this.#sharedBlockhashes[isScarce(this.#accounts.connection) ? 1 : 0]!();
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
