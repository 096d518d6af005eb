import { and, eq, gt, isNull, lt, lte, or, type SQL, sql } from 'drizzle-orm';
import type { Db } from './database.ts';
import type { OutboxRow } from './outbox.ts';
import { outbox, RANKS, sends } from './schema/outbox.ts';

const isWaiting = eq(outbox.state, 'waiting');
function isReady(nowMs: number): SQL | undefined {
  const now = Math.floor(nowMs / 1000);
  return and(isWaiting, lte(outbox.notBefore, now), or(isNull(outbox.vouchedUntil), gt(outbox.vouchedUntil, now)));
}

const emptied = { content: null, file: null, retryAtMs: 0, attempts: 0 };

const isEdit = sql`(${outbox.digest} is not null and ${outbox.messageId} is not null)`;
/** An edit is never more than a notice, and yields to new messages. */
const rank = sql<number>`case when ${isEdit} then greatest(${outbox.rank}, ${RANKS.notice}) else ${outbox.rank} end`;
const inTurn = [rank, isEdit, outbox.id];

/** More than can be sent before the next tick. */
const CHATS_AT_ONCE = 48;

/** Chats whose next message has no reason to wait, by its rank and then its age. */
export async function readyChats(db: Db, nowMs: number): Promise<number[]> {
  const next = db
    .selectDistinctOn([outbox.chatId], {
      chatId: outbox.chatId,
      id: outbox.id,
      retryAtMs: outbox.retryAtMs,
      rank: rank.as('next_rank'),
    })
    .from(outbox)
    .where(isReady(nowMs))
    .orderBy(outbox.chatId, ...inTurn)
    .as('next');
  const rows = await db
    .select({ chatId: next.chatId })
    .from(next)
    .where(lte(next.retryAtMs, nowMs))
    // Groups and channels come first: each speaks to many, and has few requests to spend.
    .orderBy(sql`${next.chatId} > 0`, sql`${next.rank}`, next.id)
    .limit(CHATS_AT_ONCE);
  return rows.map(({ chatId }) => chatId);
}

/** The message that a chat gets next, unless it has to wait. */
export async function nextMessage(db: Db, chatId: number, nowMs: number): Promise<OutboxRow | undefined> {
  const [row] = await db
    .select()
    .from(outbox)
    .where(and(isReady(nowMs), eq(outbox.chatId, chatId)))
    .orderBy(...inTurn)
    .limit(1);
  return row && row.retryAtMs <= nowMs ? row : undefined;
}

/** Changes a row, unless its chat has moved since it was read. */
export async function updateMessage(db: Db, row: OutboxRow, changes: Partial<OutboxRow>): Promise<void> {
  await db
    .update(outbox)
    .set(changes)
    .where(and(eq(outbox.id, row.id), eq(outbox.chatId, row.chatId)));
}

/** Takes a row off the queue, unless it has been given newer content since it was read. */
export async function closeMessage(db: Db, row: OutboxRow, state: OutboxRow['state']): Promise<void> {
  await db
    .update(outbox)
    .set({ ...emptied, state })
    .where(and(eq(outbox.id, row.id), row.digest === null ? undefined : eq(outbox.digest, row.digest)));
}

/** Gives up on what is ready to go to a chat, or to one topic of it. */
export async function failReady(db: Db, nowMs: number, chatId: number, threadId?: number): Promise<void> {
  const topic = threadId === undefined ? undefined : eq(outbox.threadId, threadId);
  await db
    .update(outbox)
    .set({ ...emptied, state: 'failed' })
    .where(and(isReady(nowMs), eq(outbox.chatId, chatId), topic));
}

export async function deleteSendsBefore(db: Db, timeMs: number): Promise<void> {
  await db.delete(sends).where(lt(sends.atMs, timeMs));
}
