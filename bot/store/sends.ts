import { and, eq, gt, or, sql } from 'drizzle-orm';
import type { Db } from './database.ts';
import { sends } from './schema/outbox.ts';

export type Send = typeof sends.$inferSelect;

/** Any number that no other user of the database locks: "SEND" in ASCII. */
const SENDS_LOCK = 0x53454e44;

/** Until the transaction ends, no other replica can count a request. */
export async function lockSends(tx: Db): Promise<void> {
  await tx.execute(sql`select pg_advisory_xact_lock(${sql.raw(String(SENDS_LOCK))})`);
}

/** The last second's requests and the last minute's to one chat, newest first. */
export function recentSends(db: Db, chatId: number, nowMs: number): Promise<Send[]> {
  return db
    .select()
    .from(sends)
    .where(or(gt(sends.atMs, nowMs - 1000), and(eq(sends.chatId, chatId), gt(sends.atMs, nowMs - 60_000))))
    .orderBy(sql`${sends.atMs} desc`);
}

export async function recordSend(db: Db, send: Omit<Send, 'id'>): Promise<Send> {
  return (await db.insert(sends).values(send).returning())[0]!;
}

const same = ({ id, chatId }: Send) => and(eq(sends.chatId, chatId), eq(sends.id, id));

export async function updateSend(db: Db, send: Send, changes: Partial<Send>): Promise<void> {
  await db.update(sends).set(changes).where(same(send));
}

export async function deleteSend(db: Db, send: Send): Promise<void> {
  await db.delete(sends).where(same(send));
}
