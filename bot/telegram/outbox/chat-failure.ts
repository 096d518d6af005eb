import { randomUUID } from 'node:crypto';
import type { Services } from '../../services.ts';
import { failChat } from '../../store/chats.ts';
import { failReady } from '../../store/outbox-queue.ts';
import { enqueue } from '../../store/outbox.ts';
import { findSale } from '../../store/sales.ts';
import type { ChatFailure } from '../../store/schema/sales.ts';
import { setBlocked } from '../../store/users.ts';
import { t } from '../../texts/index.ts';

/** Stops posting to a chat, or to one topic of it, and tells each seller who announces there, once. */
export async function reportChatFailure(
  { db, clock }: Pick<Services, 'db' | 'clock'>,
  failure: ChatFailure,
  chatId: number,
  threadId?: number,
): Promise<void> {
  await db.transaction(async (tx) => {
    await failReady(tx, clock.nowMs(), chatId, threadId);
    if (chatId > 0) await setBlocked(tx, chatId, true);
    for (const chat of await failChat(tx, failure, chatId, threadId)) {
      const sale = await findSale(tx, chat.sale);
      if (!sale?.ownerId || sale.closedAt) continue;
      const text = t('chat-stopped', { sale: sale.title, chat: chat.title, failure });
      await enqueue(tx, { key: `chat-failed:${randomUUID()}`, chatId: sale.ownerId, text });
    }
  });
}
