import { TransactionExpired } from '../sale/index.ts';
import type { SaleRow } from '../store/sales.ts';
import { clearStuck, markStuck, STUCK_SECONDS } from '../store/stuck.ts';
import { plain } from '../texts/index.ts';
import type { WorkflowServices } from './services.ts';

const LONGEST_REASON = 1200;

/** What a node or the network did is the seller's to know. Any other error may quote the server's insides. */
function reasonOf(error: unknown): string {
  const isOutside = error instanceof TransactionExpired || (error instanceof Error && /RPC node/.test(error.message));
  return isOutside ? error.message.slice(0, LONGEST_REASON) : plain('stuck-inside');
}

/**
 * Call it after each turn of a sale, with the time since which that turn has failed, if it did. The sale's managers
 * hear once that it is stuck, and once that it moves again.
 */
export async function noteTurn(
  { db, clock, tell }: WorkflowServices,
  sale: SaleRow,
  failure?: { since: number; error: unknown },
): Promise<void> {
  const { address, stuckSince } = sale;
  if (failure && clock.now() - failure.since >= STUCK_SECONDS) {
    const reason = reasonOf(failure.error);
    await db.transaction(async (tx) => {
      if (!(await markStuck(tx, address, failure.since, reason))) return;
      await tell(tx, 'stuck', { sale, since: failure.since, reason });
    });
  } else if (!failure && stuckSince !== null) {
    await db.transaction(async (tx) => {
      if (await clearStuck(tx, address)) await tell(tx, 'unstuck', { sale, since: stuckSince });
    });
  }
}
