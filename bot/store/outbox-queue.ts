import { and, eq, gt, isNull, lt, lte, notExists, or, type SQL, sql } from 'drizzle-orm';
import { alias } from 'drizzle-orm/pg-core';
import type { Db } from './database.ts';
import type { OutboxRow } from './outbox.ts';
import { outbox, RANKS, sends } from './schema/outbox.ts';

const ahead = alias(outbox, 'ahead');
type Rows = typeof outbox | typeof ahead;

function isReady(nowMs: number, rows: Rows = outbox): SQL | undefined {
  const now = Math.floor(nowMs / 1000);
  const isVouched = or(isNull(rows.vouchedUntil), gt(rows.vouchedUntil, now));
  return and(sql`${rows.state} = 'waiting'`, lte(rows.notBefore, now), isVouched);
}

const emptied = { content: null, file: null, retryAtMs: 0, attempts: 0 };

/** A message's place in its chat. An edit is never more than a notice, and yields to new messages. */
function turnOf({ digest, messageId, rank, id }: Rows): SQL {
  const isEdit = sql`(${digest} is not null and ${messageId} is not null)`;
  return sql`(case when ${isEdit} then greatest(${rank}, ${RANKS.notice}) else ${rank} end, ${isEdit}, ${id})`;
}

/** For groups, and more private chats than can be sent to before the next tick. */
const MESSAGES_SEEN = { group: 500, private: 48 };

async function firstReady(db: Db, nowMs: number, kind: keyof typeof MESSAGES_SEEN): Promise<number[]> {
  const held = db
    .select({ id: ahead.id })
    .from(ahead)
    .where(
      and(
        eq(ahead.chatId, outbox.chatId),
        isReady(nowMs, ahead),
        gt(ahead.retryAtMs, nowMs),
        sql`${turnOf(ahead)} <= ${turnOf(outbox)}`,
      ),
    );
  const rows = await db
    .select({ chatId: outbox.chatId })
    .from(outbox)
    .where(
      and(isReady(nowMs), kind === 'group' ? sql`${outbox.chatId} < 0` : sql`${outbox.chatId} > 0`, notExists(held)),
    )
    .orderBy(outbox.rank, outbox.id)
    .limit(MESSAGES_SEEN[kind]);
  return rows.map(({ chatId }) => chatId);
}

/** Chats whose next message has no reason to wait, by rank and then by age. */
export async function readyChats(db: Db, nowMs: number): Promise<number[]> {
  return [...new Set([...(await firstReady(db, nowMs, 'group')), ...(await firstReady(db, nowMs, 'private'))])];
}

/** The message that a chat gets next, unless it has to wait. */
export async function nextMessage(db: Db, chatId: number, nowMs: number): Promise<OutboxRow | undefined> {
  const [row] = await db
    .select()
    .from(outbox)
    .where(and(isReady(nowMs), eq(outbox.chatId, chatId)))
    .orderBy(turnOf(outbox))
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
    .set({ ...emptied, state, ...(row.digest === null && { messageId: row.messageId }) })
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
