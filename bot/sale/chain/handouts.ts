import { LRUCache } from 'lru-cache';
import type { AccountReader } from './accounts.ts';
import type { Draft } from './composer.ts';

/** A blockhash lasts 150 blocks. The one that we share may be a few seconds old when a wallet comes back. */
const AS_GOOD_AS_EXPIRED_BLOCKS = 125;

interface Handout {
  lastValidBlockHeight: number;
  /** The chain as it was then. */
  slot: number;
  expiries: Promise<number>;
}

/** A buyer may come back for another amount. Anything else is the same only with the same instructions. */
const keyOf = ({ payer, shape, instructions }: Draft): string =>
  payer.toBuffer().toString('latin1') + (shape ? '' : instructions.map(({ keys }) => keys.length).join());

/** The transactions that wallets were given. Nobody tells us that one has expired: its wallet just asks again. */
export class Handouts {
  readonly #last = new LRUCache<string, Handout>({ max: 50_000, ttl: 10 * 60_000 });

  constructor(private readonly accounts: AccountReader) {}

  /** Notes a transaction that is being handed out, and gives how many in a row have expired before it. */
  expiriesBefore(draft: Draft, lastValidBlockHeight: number): Promise<number> {
    const key = keyOf(draft);
    const last = this.#last.get(key);
    if (last && lastValidBlockHeight - last.lastValidBlockHeight < AS_GOOD_AS_EXPIRED_BLOCKS) return last.expiries;
    const expiries = last ? this.#expiriesAfter(draft, last) : Promise.resolve(0);
    this.#last.set(key, { lastValidBlockHeight, slot: this.accounts.seenSlot, expiries });
    return expiries;
  }

  /** A wallet that has been in a transaction since is taken to have landed ours. */
  async #expiriesAfter({ payer }: Draft, last: Handout): Promise<number> {
    const [newest] = await this.accounts.connection
      .getSignaturesForAddress(payer, { limit: 1 }, 'confirmed')
      .catch(() => []);
    return newest && newest.slot > last.slot ? 0 : (await last.expiries) + 1;
  }
}
