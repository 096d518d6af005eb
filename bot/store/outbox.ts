import { createHash } from 'node:crypto';
import { and, eq, like, ne, or, sql } from 'drizzle-orm';
import { currentChatId } from './chats.ts';
import type { Db } from './database.ts';
import { outbox, type OutboxContent } from './schema/outbox.ts';

export type OutboxRow = typeof outbox.$inferSelect;

export interface OutgoingMessage extends Omit<OutboxContent, 'file'> {
  /** Names the message for good. Leave a group's id out of it where you can: the id changes when it is upgraded. */
  key: string;
  chatId: number;
  threadId?: number;
  photo?: Uint8Array;
  document?: { name: string; bytes: Uint8Array };
  notBefore?: number;
  /** If it has not gone by then, it never goes. */
  staleAfter?: number;
}

async function rowOf(db: Db, message: OutgoingMessage): Promise<typeof outbox.$inferInsert> {
  const { key, chatId, threadId = 0, photo, document, notBefore = 0, staleAfter = null, ...rest } = message;
  const content: OutboxContent = { ...rest };
  if (photo) content.file = { kind: 'photo', name: 'image.png' };
  else if (document) content.file = { kind: 'document', name: document.name };
  const file = photo ?? document?.bytes ?? null;
  return { key, chatId: await currentChatId(db, chatId), threadId, content, file, notBefore, staleAfter };
}

/** Queues a message to be sent once. Gives false, and does nothing, if its key has been used before. */
export async function enqueue(db: Db, message: OutgoingMessage): Promise<boolean> {
  const added = await db
    .insert(outbox)
    .values(await rowOf(db, message))
    .onConflictDoNothing()
    .returning({ id: outbox.id });
  return added.length > 0;
}

/**
 * Keeps one message up to date: the first call with a key sends it, and later calls edit it. Of edits that wait
 * only the last is made, unchanged content costs no request, and a message that was deleted is sent anew.
 * `messageId` adopts a message that was sent as a reply. A message cannot change between text and file.
 */
export async function keepCurrent(db: Db, message: OutgoingMessage, messageId?: number): Promise<void> {
  const row = await rowOf(db, message);
  const { content, file, notBefore, staleAfter } = row;
  const digest = createHash('sha256')
    .update(JSON.stringify(content))
    .update(file ?? '')
    .digest('base64');
  await db
    .insert(outbox)
    .values({ ...row, digest, messageId })
    .onConflictDoUpdate({
      target: outbox.key,
      set: { content, file, notBefore, staleAfter, digest, state: 'waiting' },
      setWhere: or(ne(outbox.digest, digest), sql`${outbox.state} in ('failed', 'stale')`),
    });
}

export async function findMessage(db: Db, key: string): Promise<OutboxRow | undefined> {
  const [row] = await db.select().from(outbox).where(eq(outbox.key, key));
  return row;
}

/** Takes back the unsent messages whose key starts with `prefix`, and frees their keys. */
export async function cancelWaiting(db: Db, prefix: string): Promise<void> {
  const pattern = `${prefix.replace(/[\\%_]/g, '\\$&')}%`;
  await db.delete(outbox).where(and(like(outbox.key, pattern), eq(outbox.state, 'waiting')));
}
