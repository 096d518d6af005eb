import type { PublicKey, TransactionInstruction } from '@solana/web3.js';
import { LRUCache } from 'lru-cache';
import { currentLane } from '../../rpc/index.ts';
import { idl } from '../program.ts';
import { divideUp, max, min } from '../rules/math.ts';
import type { AccountReader } from './accounts.ts';
import { fresh } from './fresh.ts';

/** Millionths of a lamport a unit. Recent fees are minimums and often zero, which would put a transaction last. */
const LEAST_PRICE = 1000n;
const PRICE_SHARED_MS = 10_000;
/** Each expiry multiplies the bid by this. */
export const RAISE = 4n;
const MOST_RAISES = 10;
const MOST_ACCOUNTS_QUOTED = 128;
/** The accounts of an instruction, by their names in the IDL, that other wallets' transactions write too. */
const SHARED = new Set(
  'sale ledger vault budget mint paymentMint treasury treasuryTokens proceedsTo treasuryPayment'.split(' '),
);

interface Named {
  name: string;
  accounts?: readonly Named[];
}

const namesIn = (accounts: readonly Named[]): string[] =>
  accounts.flatMap(({ name, accounts: inner }) => (inner ? namesIn(inner) : name));

const namesByDiscriminator = new Map(
  idl.instructions.map(({ discriminator, accounts }) => [
    Buffer.from(discriminator).toString('hex'),
    namesIn(accounts),
  ]),
);

/**
 * The accounts for whose write lock a transaction competes. A buyer's own accounts say nothing of the crowd, and
 * leaving them out lets a crowd share one quote. Of a transaction that is not a sale's, any account may be shared.
 */
export function sharedAccounts(programId: PublicKey, instructions: readonly TransactionInstruction[]): PublicKey[] {
  const namesOf = (instruction: TransactionInstruction): string[] | undefined =>
    instruction.programId.equals(programId)
      ? namesByDiscriminator.get(instruction.data.toString('hex', 0, 8))
      : undefined;
  const isOfSale = instructions.some(namesOf);
  const shared = instructions.flatMap((instruction) => {
    const names = namesOf(instruction) ?? [];
    return instruction.keys.filter(
      ({ isWritable, isSigner }, at) => isWritable && !isSigner && (!isOfSale || SHARED.has(names[at] ?? '')),
    );
  });
  const distinct = new Map(shared.map(({ pubkey }) => [pubkey.toBuffer().toString('latin1'), pubkey]));
  return [...distinct.values()].slice(0, MOST_ACCOUNTS_QUOTED);
}

/** Lamports that a transaction may bid for priority. The most wins over the least. */
export interface FeeRange {
  least: bigint;
  most: bigint;
}

/** Millionths of a lamport a unit: the going price within the range, raised for each time that the work has expired. */
export function bidOf(goingPrice: bigint, units: number, { least, most }: FeeRange, expiries: number): bigint {
  const first = max(max(LEAST_PRICE, goingPrice), divideUp(least * 1_000_000n, BigInt(units)));
  return min(first * RAISE ** BigInt(Math.min(expiries, MOST_RAISES)), (most * 1_000_000n) / BigInt(units));
}

/** What it has lately taken to land a transaction that writes certain accounts. */
export class GoingPrices {
  readonly #quotes = new LRUCache<string, () => Promise<bigint>>({ max: 2000 });

  constructor(private readonly accounts: AccountReader) {}

  of(written: PublicKey[]): Promise<bigint> {
    const key = currentLane() + written.map((address) => address.toBuffer().toString('latin1')).join('');
    const quote = this.#quotes.get(key) ?? fresh(PRICE_SHARED_MS, () => this.#ask(written), PRICE_SHARED_MS / 2);
    this.#quotes.set(key, quote);
    return quote();
  }

  async #ask(lockedWritableAccounts: PublicKey[]): Promise<bigint> {
    // A fee is only a bid, so a node that cannot quote one does not stop the transaction.
    const recent = await this.accounts.connection
      .getRecentPrioritizationFees({ lockedWritableAccounts })
      .catch(() => []);
    const prices = recent.map(({ prioritizationFee }) => prioritizationFee).sort((a, b) => a - b);
    return BigInt(Math.ceil(prices[Math.floor(prices.length * 0.75)] ?? 0));
  }
}
