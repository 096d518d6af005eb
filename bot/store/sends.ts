import { and, desc, gt, inArray, or, type SQL, sql } from 'drizzle-orm';
import type { Db } from './database.ts';
import { sends } from './schema/outbox.ts';

export type Send = typeof sends.$inferSelect;

/** Any number that no other user of the database locks: "SEND" in ASCII. */
const SENDS_LOCK = 0x53454e44;

/** Until the transaction ends, no other replica can count a request. */
export async function lockSends(tx: Db): Promise<void> {
  await tx.execute(sql`select pg_advisory_xact_lock(${sql.raw(String(SENDS_LOCK))})`);
}

/** The last second's requests and the last minute's to these chats, newest first. */
export function recentSends(db: Db, chatIds: number[], nowMs: number): Promise<Send[]> {
  return db
    .select()
    .from(sends)
    .where(or(gt(sends.atMs, nowMs - 1000), and(inArray(sends.chatId, chatIds), gt(sends.atMs, nowMs - 60_000))))
    .orderBy(desc(sends.atMs));
}

/** Gives the rows in the order given. */
export async function recordSends(db: Db, rows: Omit<Send, 'id'>[]): Promise<Send[]> {
  return rows.length > 0 ? (await db.insert(sends).values(rows).returning()).sort((a, b) => a.id - b.id) : [];
}

function among(rows: Send[]): SQL | undefined {
  const column = (field: 'chatId' | 'id'): number[] => rows.map((row) => row[field]);
  return and(inArray(sends.chatId, column('chatId')), inArray(sends.id, column('id')));
}

export async function updateSends(db: Db, rows: Send[], changes: Partial<Send>): Promise<void> {
  await db.update(sends).set(changes).where(among(rows));
}

export async function deleteSend(db: Db, send: Send): Promise<void> {
  await db.delete(sends).where(among([send]));
}
