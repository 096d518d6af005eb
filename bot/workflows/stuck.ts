import { TransactionExpired } from '../sale/index.ts';
import type { Services } from '../services.ts';
import { managersOf } from '../store/notices.ts';
import { enqueue } from '../store/outbox.ts';
import type { SaleRow } from '../store/sales.ts';
import { clearStuck, markStuck, STUCK_SECONDS } from '../store/stuck.ts';
import type { Db } from '../store/database.ts';
import { plain, t } from '../texts/index.ts';

const LONGEST_REASON = 1200;

/** What a node or the network did is the seller's to know. Any other error may quote the server's insides. */
function reasonOf(error: unknown): string {
  const isOutside = error instanceof TransactionExpired || (error instanceof Error && /RPC node/.test(error.message));
  return isOutside ? error.message.slice(0, LONGEST_REASON) : plain('stuck-inside');
}

async function tell(db: Db, sale: string, key: string, text: string): Promise<void> {
  for (const chatId of await managersOf(db, sale)) await enqueue(db, { key: `${key}@${chatId}`, chatId, text });
}

/**
 * Call it after each turn of a sale, with the time since which that turn has failed, if it did. The sale's managers
 * hear once that it is stuck, and once that it moves again.
 */
export async function noteTurn(
  { db, clock }: Services,
  { address, title, stuckSince }: SaleRow,
  failure?: { since: number; error: unknown },
): Promise<void> {
  if (failure && clock.now() - failure.since >= STUCK_SECONDS) {
    const reason = reasonOf(failure.error);
    await db.transaction(async (tx) => {
      if (!(await markStuck(tx, address, failure.since, reason))) return;
      const minutes = Math.floor((clock.now() - failure.since) / 60);
      await tell(tx, address, `stuck:${address}:${failure.since}`, t('stuck', { title, minutes, reason, address }));
    });
  } else if (!failure && stuckSince !== null) {
    await db.transaction(async (tx) => {
      if (await clearStuck(tx, address))
        await tell(tx, address, `unstuck:${address}:${stuckSince}`, t('stuck-over', { title }));
    });
  }
}
