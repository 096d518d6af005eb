import { type Connection, type PublicKey, type Signer, VersionedTransaction } from '@solana/web3.js';
import { LRUCache } from 'lru-cache';
import pLimit from 'p-limit';
import { perLane } from '../../rpc/index.ts';
import { TransactionExpired } from '../errors.ts';
import { max, min } from '../rules/math.ts';
import { SIGNATURE_FEE } from '../rules/rent.ts';
import { AccountReader } from './accounts.ts';
import { type FeeRange, RAISE } from './bids.ts';
import { type Composed, Composer, type Draft, WALLET_ALLOWANCE_UNITS } from './composer.ts';
import { Handouts } from './handouts.ts';
import { Search } from './search.ts';
import { Sender } from './sender.ts';
import { ViewReader } from './views.ts';

/** The most that routine work bids for priority, in lamports, unless a least bid is set. Sellers fund it by this. */
export const ROUTINE_PRIORITY_FEE = 5000n;
const ATTEMPTS = 3;
/** Room for a state that changes between simulating and landing. */
const EXTRA_UNITS = 2000;
/** At one send a second, no more than this many can wait for their turn before their blockhashes grow old. */
const MOST_UNSENT = 16;

export interface SendOptions {
  /** Called with the lamports that each attempt will cost the signer. Throwing stops it from being sent. */
  beforeSend?: (lamports: bigint) => void | Promise<void>;
  /** Called with the lamports that `beforeSend` was told of, when that attempt has expired and so cost nothing. */
  onExpired?: (lamports: bigint) => void | Promise<void>;
  /** Keys that must sign beside the payer, such as a new account's. */
  cosigners?: readonly Signer[];
}

/** The client's parts that talk to a cluster. */
export class Chain {
  readonly programId: PublicKey;
  readonly accounts: AccountReader;
  readonly views: ViewReader;
  readonly search: Search;
  readonly composer: Composer;
  readonly #sender: Sender;
  readonly #handouts: Handouts;
  readonly #fees: Record<'personal' | 'routine', FeeRange>;
  readonly #unsent = perLane(() => pLimit(MOST_UNSENT));
  /** For a signer whose work was given up as expired, so that the next try does not begin with the lowest bid. */
  readonly #expiries = new LRUCache<string, number>({ max: 1000, ttl: 2 * 60_000 });

  constructor(connection: Connection, programId: PublicKey, fees: FeeRange = { least: 0n, most: 100_000n }) {
    this.programId = programId;
    this.accounts = new AccountReader(connection);
    this.views = new ViewReader(this.accounts, programId);
    this.search = new Search(this.accounts, programId);
    this.composer = new Composer(this.accounts, programId);
    this.#sender = new Sender(this.accounts);
    this.#handouts = new Handouts(this.accounts);
    const routine = { least: fees.least, most: max(ROUTINE_PRIORITY_FEE, min(fees.most, RAISE * fees.least)) };
    this.#fees = { personal: fees, routine };
  }

  /** An unsigned transaction for a wallet. It bids more if the last one that the wallet was given has expired. */
  prepare(draft: Draft): Promise<Composed> {
    return this.composer.compose(draft, {
      fees: this.#fees.personal,
      extraUnits: WALLET_ALLOWANCE_UNITS,
      expiries: (lastValidBlockHeight) => this.#handouts.expiriesBefore(draft, lastValidBlockHeight),
    });
  }

  /**
   * Signs, sends and confirms. A transaction that expired unseen can never land, so it is built anew with a higher bid.
   * A `personal` one is the signer's own business, such as a purchase, and may bid what a wallet's would.
   */
  async send(
    signer: Signer,
    instructions: Draft['instructions'],
    { beforeSend, onExpired, cosigners = [] }: SendOptions = {},
    kind: 'personal' | 'routine' = 'routine',
  ): Promise<string> {
    const payer = signer.publicKey;
    const earlier = this.#expiries.get(payer.toBase58()) ?? 0;
    for (let attempt = 1; ; attempt++) {
      const allowances = { fees: this.#fees[kind], extraUnits: EXTRA_UNITS, expiries: () => earlier + attempt - 1 };
      const { posted, cost, lastValidBlockHeight } = await this.#unsent()(async () => {
        const { unsigned, fee, lastValidBlockHeight } = await this.composer.compose(
          { payer, instructions },
          allowances,
        );
        const cost = fee + BigInt(cosigners.length) * SIGNATURE_FEE;
        await beforeSend?.(cost);
        const transaction = VersionedTransaction.deserialize(unsigned);
        transaction.sign([signer, ...cosigners]);
        return { posted: await this.#sender.post(transaction), cost, lastValidBlockHeight };
      });
      try {
        return await this.#sender.confirm(posted, lastValidBlockHeight);
      } catch (error) {
        if (!(error instanceof TransactionExpired)) throw error;
        await onExpired?.(cost);
        if (attempt < ATTEMPTS) continue;
        this.#expiries.set(payer.toBase58(), earlier + attempt);
        throw error;
      }
    }
  }
}
