import { and, count, eq, gt, isNull, lt, lte, max, min, or, type SQL, sql } from 'drizzle-orm';
import type { Db } from './database.ts';
import type { OutboxRow } from './outbox.ts';
import { outbox, sends } from './schema/outbox.ts';

const isWaiting = eq(outbox.state, 'waiting');
function isReady(nowMs: number): SQL | undefined {
  const now = Math.floor(nowMs / 1000);
  return and(isWaiting, lte(outbox.notBefore, now), or(isNull(outbox.vouchedUntil), gt(outbox.vouchedUntil, now)));
}

const emptied = { content: null, file: null, retryAtMs: 0, attempts: 0 };

/** Chats with a message to send and no reason to wait, those that have waited longest first. */
export async function readyChats(db: Db, nowMs: number, only?: number): Promise<number[]> {
  const rows = await db
    .select({ chatId: outbox.chatId })
    .from(outbox)
    .where(and(isReady(nowMs), only === undefined ? undefined : eq(outbox.chatId, only)))
    .groupBy(outbox.chatId)
    .having(lte(max(outbox.retryAtMs), nowMs))
    .orderBy(min(outbox.id))
    .limit(200);
  return rows.map(({ chatId }) => chatId);
}

/** The message that a chat gets next. One that has waited longest goes first, but edits yield to new messages. */
export async function nextMessage(db: Db, chatId: number, nowMs: number): Promise<OutboxRow | undefined> {
  if ((await readyChats(db, nowMs, chatId)).length === 0) return undefined;
  const [row] = await db
    .select()
    .from(outbox)
    .where(and(isReady(nowMs), eq(outbox.chatId, chatId)))
    .orderBy(sql`${outbox.digest} is not null and ${outbox.messageId} is not null`, outbox.id)
    .limit(1);
  return row;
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

export async function recordSend(db: Db, chatId: number, atMs: number): Promise<void> {
  await db.insert(sends).values({ chatId, atMs });
}

/** How many requests went to one chat, or to any, after `sinceMs`, and when the first of them did. */
export async function sendsSince(db: Db, sinceMs: number, chatId?: number): Promise<{ sent: number; firstMs: number }> {
  const [row] = await db
    .select({ sent: count(), firstMs: min(sends.atMs) })
    .from(sends)
    .where(and(gt(sends.atMs, sinceMs), chatId === undefined ? undefined : eq(sends.chatId, chatId)));
  return { sent: row?.sent ?? 0, firstMs: row?.firstMs ?? 0 };
}

export async function deleteSendsBefore(db: Db, timeMs: number): Promise<void> {
  await db.delete(sends).where(lt(sends.atMs, timeMs));
}
