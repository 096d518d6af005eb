import { type Connection, type PublicKey, type Signer, VersionedTransaction } from '@solana/web3.js';
import { TransactionExpired } from '../errors.ts';
import { SIGNATURE_FEE } from '../rules/rent.ts';
import { AccountReader } from './accounts.ts';
import { Composer, type Draft } from './composer.ts';
import { Search } from './search.ts';
import { Sender } from './sender.ts';
import { ViewReader } from './views.ts';

/** The most that a transaction signed by the client itself bids for priority, in lamports. */
export const ROUTINE_PRIORITY_FEE = 5000n;
const ATTEMPTS = 3;
/** Room for a state that changes between simulating and landing. */
const EXTRA_UNITS = 2000;

export interface SendOptions {
  /** Called with the lamports that each attempt will cost the signer. Throwing stops it from being sent. */
  beforeSend?: (lamports: bigint) => void | Promise<void>;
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

  constructor(connection: Connection, programId: PublicKey) {
    this.programId = programId;
    this.accounts = new AccountReader(connection);
    this.views = new ViewReader(this.accounts, programId);
    this.search = new Search(this.accounts, programId);
    this.composer = new Composer(this.accounts, programId);
    this.#sender = new Sender(this.accounts);
  }

  /** Signs, sends and confirms. A transaction that expired unseen is built anew, since it can never land. */
  async send(
    signer: Signer,
    instructions: Draft['instructions'],
    { beforeSend, cosigners = [] }: SendOptions = {},
  ): Promise<string> {
    const allowances = { maxPriorityFee: ROUTINE_PRIORITY_FEE, extraUnits: EXTRA_UNITS };
    for (let attempt = 1; ; attempt++) {
      const composed = await this.composer.compose({ payer: signer.publicKey, instructions }, allowances);
      await beforeSend?.(composed.fee + BigInt(cosigners.length) * SIGNATURE_FEE);
      const transaction = VersionedTransaction.deserialize(composed.unsigned);
      transaction.sign([signer, ...cosigners]);
      try {
        return await this.#sender.send(transaction, composed.lastValidBlockHeight);
      } catch (error) {
        if (!(error instanceof TransactionExpired) || attempt === ATTEMPTS) throw error;
      }
    }
  }
}
