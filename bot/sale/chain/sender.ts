import { setTimeout as sleep } from 'node:timers/promises';
import type { SignatureStatus, VersionedTransaction } from '@solana/web3.js';
import bs58 from 'bs58';
import DataLoader from 'dataloader';
import { perLane } from '../../rpc/index.ts';
import { OutcomeUnknown, TransactionExpired } from '../errors.ts';
import type { AccountReader } from './accounts.ts';
import { explainFailure } from './explain.ts';
import { fresh } from './fresh.ts';
import { gapOf, gathering } from './gather.ts';

const FIRST_POLL_MS = 10;
const SLOWEST_POLL_MS = 500;
const RESEND_MS = 2000;
/** Longer than any blockhash lasts, so a node with no verdict by then is down or has stopped following the chain. */
const PATIENCE_MS = 150_000;

const isConfirmed = (status: SignatureStatus | null | undefined): status is SignatureStatus =>
  status?.confirmationStatus === 'confirmed' || status?.confirmationStatus === 'finalized';

/** A transaction that has been sent, and why no node took it, if none did. */
interface Posted {
  transaction: VersionedTransaction;
  atMs: number;
  refusal?: Error;
}

function explained(error: Error, cause: unknown): Error {
  if (cause instanceof Error) error.message += ` ${cause.message}`;
  return error;
}

/** Sends signed transactions and waits for them by polling, so that it needs no websocket. */
export class Sender {
  readonly #accounts: AccountReader;
  readonly #statuses = perLane(
    () =>
      new DataLoader<string, SignatureStatus | null>(
        async (signatures) => (await this.#accounts.connection.getSignatureStatuses([...signatures])).value,
        {
          cache: false,
          maxBatchSize: 256,
          batchScheduleFn: gathering(
            () => gapOf(this.#accounts.connection),
            () => 5,
          ),
        },
      ),
  );
  readonly #height = fresh(RESEND_MS / 2, () => this.#accounts.connection.getEpochInfo('confirmed'));

  constructor(accounts: AccountReader) {
    this.#accounts = accounts;
  }

  /** Sends once. A send whose reply is lost may still land, so a failure is only noted. */
  async post(transaction: VersionedTransaction): Promise<Posted> {
    const refusal = await this.#accounts.connection
      .sendRawTransaction(transaction.serialize(), { skipPreflight: true, maxRetries: 0 })
      .then(
        () => undefined,
        (error: unknown) => (error instanceof Error ? error : new Error(String(error))),
      );
    return { transaction, atMs: performance.now(), refusal };
  }

  /**
   * Resends the same bytes until they are confirmed or their blockhash has expired, and returns the signature.
   * Throws a `Refusal`, `TransactionExpired` or `OutcomeUnknown`.
   */
  async confirm(first: Posted, lastValidBlockHeight: number): Promise<string> {
    const signature = bs58.encode(first.transaction.signatures[0] ?? []);
    let last = first;
    let isResending = false;
    const deadlineMs = first.atMs + PATIENCE_MS;
    for (let pauseMs = FIRST_POLL_MS; ; pauseMs = Math.min(pauseMs * 2, SLOWEST_POLL_MS)) {
      let status: SignatureStatus | null | 'expired' = null;
      let trouble: unknown;
      const isDue = performance.now() - last.atMs >= RESEND_MS;
      try {
        if (isDue) status = await this.#statusIfExpired(signature, lastValidBlockHeight);
        status ??= await this.#statuses().load(signature);
      } catch (error) {
        trouble = error;
      }
      if (status === 'expired') throw explained(new TransactionExpired(), last.refusal);
      if (isConfirmed(status)) {
        this.#accounts.noteSlot(status.slot);
        if (status.err) throw explainFailure(status.err);
        return signature;
      }
      if (performance.now() > deadlineMs) {
        throw explained(new OutcomeUnknown(signature, trouble), trouble ?? last.refusal);
      }
      if (isDue && !isResending) {
        // A plan may allow one send a second, and the status is watched while this one waits its turn.
        isResending = true;
        void this.post(first.transaction).then((posted) => ([last, isResending] = [posted, false]));
      }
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
