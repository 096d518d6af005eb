import { setTimeout as sleep } from 'node:timers/promises';
import type { SignatureStatus, VersionedTransaction } from '@solana/web3.js';
import bs58 from 'bs58';
import DataLoader from 'dataloader';
import { OutcomeUnknown, TransactionExpired } from '../errors.ts';
import type { AccountReader } from './accounts.ts';
import { explainFailure } from './explain.ts';
import { fresh } from './fresh.ts';

const FIRST_POLL_MS = 10;
const SLOWEST_POLL_MS = 500;
const RESEND_MS = 2000;
/** Longer than any blockhash lasts, so a node with no verdict by then is down or has stopped following the chain. */
const PATIENCE_MS = 150_000;

const isConfirmed = (status: SignatureStatus | null | undefined): status is SignatureStatus =>
  status?.confirmationStatus === 'confirmed' || status?.confirmationStatus === 'finalized';

/** Sends signed transactions and waits for them by polling, so that it needs no websocket. */
export class Sender {
  readonly #accounts: AccountReader;
  readonly #statuses = new DataLoader<string, SignatureStatus | null>(
    async (signatures) => (await this.#accounts.connection.getSignatureStatuses([...signatures])).value,
    { cache: false, maxBatchSize: 256, batchScheduleFn: (dispatch) => setTimeout(dispatch, 5) },
  );
  readonly #height = fresh(RESEND_MS / 2, () => this.#accounts.connection.getEpochInfo('confirmed'));

  constructor(accounts: AccountReader) {
    this.#accounts = accounts;
  }

  /**
   * Resends the same bytes until they are confirmed or their blockhash has expired, and returns the signature.
   * Throws a `Refusal`, `TransactionExpired` or `OutcomeUnknown`.
   */
  async send(transaction: VersionedTransaction, lastValidBlockHeight: number): Promise<string> {
    const signature = bs58.encode(transaction.signatures[0] ?? []);
    const bytes = transaction.serialize();
    let sentAtMs = -Infinity;
    const deadlineMs = performance.now() + PATIENCE_MS;
    for (let pauseMs = FIRST_POLL_MS; ; pauseMs = Math.min(pauseMs * 2, SLOWEST_POLL_MS)) {
      let status: SignatureStatus | null | 'expired' = null;
      let trouble: unknown;
      try {
        const isDue = performance.now() - sentAtMs >= RESEND_MS;
        if (isDue && sentAtMs !== -Infinity) status = await this.#statusIfExpired(signature, lastValidBlockHeight);
        if (isDue && !status) {
          sentAtMs = performance.now();
          // A send whose reply is lost may still land, so only the status counts.
          await this.#accounts.connection
            .sendRawTransaction(bytes, { skipPreflight: true, maxRetries: 0 })
            .catch(() => null);
        }
        status ??= await this.#statuses.load(signature);
      } catch (error) {
        trouble = error;
      }
      if (status === 'expired') throw new TransactionExpired();
      if (isConfirmed(status)) {
        this.#accounts.noteSlot(status.slot);
        if (status.err) throw explainFailure(status.err);
        return signature;
      }
      if (performance.now() > deadlineMs) throw new OutcomeUnknown(signature, trouble);
      await sleep(pauseMs);
    }
  }

  /** Only a node that has itself passed the last valid block can say that the transaction never landed. */
  async #statusIfExpired(signature: string, lastValidBlockHeight: number): Promise<SignatureStatus | null | 'expired'> {
    const { blockHeight = 0, absoluteSlot } = await this.#height();
    if (blockHeight <= lastValidBlockHeight) return null;
    const { context, value } = await this.#accounts.connection.getSignatureStatuses([signature], {
      searchTransactionHistory: true,
    });
    return value[0] ?? (context.slot >= absoluteSlot ? 'expired' : null);
  }
}
