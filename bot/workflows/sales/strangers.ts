import { PublicKey } from '@solana/web3.js';
import DataLoader from 'dataloader';
import { LRUCache } from 'lru-cache';
import type { Parts } from '../../parts.ts';
import { inLane } from '../../rpc/index.ts';
import { gathering } from '../../sale/chain/gather.ts';
import { plain } from '../../texts/index.ts';

/** How long a sale that is made elsewhere can go unfound, at an address that was asked for too early. */
const ABSENT_MS = 10_000;
/** However many addresses are tried, the node is asked about them this seldom. */
const GAP_MS = 250;
const MOST_WAITING = 1000;

export class BusyError extends Error {
  constructor() {
    super(plain('refusal-busy'));
  }
}

/** Addresses that we know no sale at. Anyone can ask for any number of them, and none may cost buyers their calls. */
export class Strangers {
  readonly #absentUntilMs = new LRUCache<string, number>({ max: 20_000 });
  readonly #owned = new DataLoader<PublicKey, boolean>((keys) => this.#areOwned(keys), {
    cache: false,
    maxBatchSize: 100,
    batchScheduleFn: gathering(() => GAP_MS),
  });
  #waiting = 0;

  constructor(private readonly services: Pick<Parts, 'wicket' | 'clock'>) {}

  /** Whether the address is worth reading as a sale. */
  async mayBeSale(address: PublicKey): Promise<boolean> {
    if (this.services.clock.nowMs() < (this.#absentUntilMs.get(address.toBase58()) ?? 0)) return false;
    // A wallet's address is on the curve, and a sale's never is.
    const isOwned = !PublicKey.isOnCurve(address) && (await this.#ask(address));
    if (!isOwned) this.noteAbsent(address.toBase58());
    return isOwned;
  }

  noteAbsent(address: string): void {
    this.#absentUntilMs.set(address, this.services.clock.nowMs() + ABSENT_MS);
  }

  forget(address: string): void {
    this.#absentUntilMs.delete(address);
  }

  #ask(address: PublicKey): Promise<boolean> {
    if (this.#waiting >= MOST_WAITING) throw new BusyError();
    this.#waiting++;
    return this.#owned.load(address).finally(() => this.#waiting--);
  }

  async #areOwned(addresses: readonly PublicKey[]): Promise<boolean[]> {
    const { connection, programId } = this.services.wicket;
    const config = { commitment: 'confirmed', dataSlice: { offset: 0, length: 0 } } as const;
    const accounts = await inLane('stranger', () => connection.getMultipleAccountsInfo([...addresses], config));
    return accounts.map((account) => account?.owner.equals(programId) ?? false);
  }
}
