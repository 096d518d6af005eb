import { setImmediate as giveWay, setTimeout as sleep } from 'node:timers/promises';
import {
  type Connection,
  type GetProgramAccountsFilter,
  type PublicKey,
  type RpcResponseAndContext,
} from '@solana/web3.js';
import DataLoader from 'dataloader';
import pLimit from 'p-limit';
import { inLane, perLane } from '../../rpc/index.ts';
import { decodeHolding, type Holding } from '../accounts/holding.ts';
import type { Account } from '../accounts/raw.ts';
import { ACCOUNT_OVERHEAD, type RentRate } from '../rules/rent.ts';
import { fresh } from './fresh.ts';
import { gapOf, gathering } from './gather.ts';
import { getMultipleAccounts, getProgramAccounts, isBehind } from './wire.ts';

const MOST_PER_CALL = 100;
/** In a rush, which is when this many reads are under way, a wallet's waits a little for company. */
const RUSH_READS = 4;
const GATHER_MS = 15;
/** A scan lets waiting requests through after decoding this many accounts. */
const DECODED_AT_ONCE = 200;
const CATCH_UP_ATTEMPTS = 20;
const commitment = 'confirmed';

interface NotBehind {
  commitment: typeof commitment;
  minContextSlot: number;
}

/** Reads accounts, never from a node that is behind what this client has already seen. */
export class AccountReader {
  readonly connection: Connection;
  #seenSlot = 0;
  #underWay = 0;
  readonly #calls = perLane(() => pLimit(16));
  /** Its cache is emptied whenever a call leaves, so it only merges reads of one key that are still waiting. */
  readonly #gathered = perLane(
    () =>
      new DataLoader<PublicKey, Account | null>((keys) => this.#readGathered(keys), {
        maxBatchSize: MOST_PER_CALL,
        batchScheduleFn: gathering(
          () => gapOf(this.connection),
          () => (this.#underWay >= RUSH_READS ? GATHER_MS : 0),
        ),
      }),
  );

  readonly rentRate = fresh(10 * 60_000, async (): Promise<RentRate> => {
    // Whoever asks first, buyers wait for it too.
    const empty = await inLane('buyer', () => this.connection.getMinimumBalanceForRentExemption(0));
    if (empty === 0) throw new Error('The RPC node did not say what rent costs. Try again.');
    return { lamportsPerByte: BigInt(empty) / BigInt(ACCOUNT_OVERHEAD) };
  });

  constructor(connection: Connection) {
    this.connection = connection;
  }

  get seenSlot(): number {
    return this.#seenSlot;
  }

  noteSlot(slot: number): void {
    this.#seenSlot = Math.max(this.#seenSlot, slot);
  }

  /** Makes a call whose answer names its slot, and remembers that slot. */
  async caughtUp<Value>(call: (config: NotBehind) => Promise<RpcResponseAndContext<Value>>): Promise<Value> {
    const { context, value } = await this.notBehind(call);
    this.noteSlot(context.slot);
    return value;
  }

  /** Makes a call that takes `minContextSlot`, and waits a little for a node that has not reached it. */
  async notBehind<Answer>(call: (config: NotBehind) => Promise<Answer>): Promise<Answer> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await call({ commitment, minContextSlot: this.#seenSlot });
      } catch (error) {
        if (!isBehind(error) || attempt === CATCH_UP_ATTEMPTS) throw error;
        await sleep(Math.min(50 * attempt, 500));
      }
    }
  }

  /** Up to a hundred accounts are read at one slot, or as many as the node takes in a call, from the first on. */
  async read(addresses: readonly PublicKey[]): Promise<(Account | null)[]> {
    const calls = Array.from({ length: Math.ceil(addresses.length / MOST_PER_CALL) }, (_, index) => {
      const keys = addresses.slice(index * MOST_PER_CALL, (index + 1) * MOST_PER_CALL);
      return this.#calls()(() => this.caughtUp((config) => getMultipleAccounts(this.connection, keys, config)));
    });
    return (await Promise.all(calls)).flat();
  }

  /** Shares calls with reads that are asked for at about the same time, as in a rush of buyers. */
  readShared(addresses: readonly PublicKey[]): Promise<(Account | null)[]> {
    const gathered = this.#gathered();
    return Promise.all(addresses.map((address) => gathered.load(address)));
  }

  async #readGathered(addresses: readonly PublicKey[]): Promise<(Account | null)[]> {
    this.#gathered().clearAll();
    this.#underWay++;
    return this.read(addresses).finally(() => this.#underWay--);
  }

  /** A program's accounts that match the filters, apart from those for which `decode` gives `null`. */
  async scan<Decoded>(
    programId: PublicKey,
    filters: GetProgramAccountsFilter[],
    decode: (address: PublicKey, account: Account) => Decoded | null,
  ): Promise<Decoded[]> {
    const found = await this.caughtUp((config) =>
      getProgramAccounts(this.connection, programId, { ...config, filters }),
    );
    const decoded: Decoded[] = [];
    for (const [index, read] of found.entries()) {
      if ((index + 1) % DECODED_AT_ONCE === 0) await giveWay();
      const { pubkey, account } = read();
      const value = decode(pubkey, account);
      if (value) decoded.push(value);
    }
    return decoded;
  }

  /** An owner's token accounts, the fullest first. */
  async holdings(owner: PublicKey, filter: { mint: PublicKey } | { programId: PublicKey }): Promise<Holding[]> {
    const found = await this.caughtUp((config) => this.connection.getTokenAccountsByOwner(owner, filter, config));
    return found
      .flatMap(({ pubkey, account }) => decodeHolding(pubkey, account) ?? [])
      .sort((a, b) => Number(b.amount - a.amount));
  }
}
