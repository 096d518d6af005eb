import { createHash } from 'node:crypto';
import { and, eq, like, lt, ne, notLike, or, sql } from 'drizzle-orm';
import { currentChatId } from './chats.ts';
import { type Db, inChunks } from './database.ts';
import { outbox, type OutboxContent, type Rank, RANKS } from './schema/outbox.ts';

export type OutboxRow = typeof outbox.$inferSelect;

export interface OutgoingMessage extends Omit<OutboxContent, 'file'> {
  /** Names the message for good. Leave a group's id out of it where you can: the id changes when it is upgraded. */
  key: string;
  chatId: number;
  threadId?: number;
  /** A notice unless stated. */
  rank?: Rank;
  photo?: Uint8Array;
  document?: { name: string; bytes: Uint8Array };
  notBefore?: number;
  /** If it has not gone by then, it never goes. */
  staleAfter?: number;
  /** For news that events can overtake: see `vouchFor`. */
  vouchedUntil?: number;
}

async function rowOf(db: Db, message: OutgoingMessage): Promise<typeof outbox.$inferInsert> {
  const {
    key,
    chatId,
    threadId = 0,
    photo,
    document,
    notBefore = 0,
    staleAfter = null,
    vouchedUntil,
    rank,
    ...rest
  } = message;
  const content: OutboxContent = { ...rest };
  if (photo) content.file = { kind: 'photo', name: 'image.png' };
  else if (document) content.file = { kind: 'document', name: document.name };
  const file = photo ?? document?.bytes ?? null;
  const place = { chatId: await currentChatId(db, chatId), threadId };
  return { key, ...place, rank, content, file, notBefore, staleAfter, vouchedUntil };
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

/** `enqueue` for a crowd. */
export async function enqueueAll(db: Db, messages: OutgoingMessage[]): Promise<void> {
  for (const chunk of inChunks(messages)) {
    const rows = [];
    for (const message of chunk) rows.push(await rowOf(db, message));
    await db.insert(outbox).values(rows).onConflictDoNothing();
  }
}

/** One message for many people, each under `key` with their id after it. The database makes the copies. */
export async function enqueueCopies(
  db: Db,
  message: Omit<OutgoingMessage, 'chatId'>,
  userIds: number[],
): Promise<void> {
  const {
    key,
    content,
    rank = RANKS.notice,
    notBefore,
    staleAfter,
    vouchedUntil = null,
  } = await rowOf(db, { ...message, chatId: 1 });
  await db.execute(sql`
    insert into ${outbox} (key, chat_id, content, rank, not_before, stale_after, vouched_until)
    select ${key} || id, id, ${sql.param(content, outbox.content)}, ${rank}, ${notBefore}, ${staleAfter}, ${vouchedUntil}
    from unnest(${`{${userIds.join(',')}}`}::text::bigint[]) as id
    on conflict do nothing`);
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

/** Has the next `keepCurrent` ask Telegram even if nothing has changed, which finds out a deleted message. */
export async function doubtMessage(
  db: Db,
  key: string,
  known: { pinned?: boolean; textOnly?: boolean } = {},
): Promise<void> {
  await db
    .update(outbox)
    .set({ ...known, digest: '' })
    .where(eq(outbox.key, key));
}

/** Forgets a message, so that its key sends a new one. Gives the row as it was. */
export async function dropMessage(db: Db, key: string): Promise<OutboxRow | undefined> {
  const [row] = await db.delete(outbox).where(eq(outbox.key, key)).returning();
  return row;
}

const startingWith = (prefix: string): string => `${prefix.replace(/[\\%_]/g, '\\$&')}%`;
const waitsUnder = (prefix: string) => and(like(outbox.key, startingWith(prefix)), eq(outbox.state, 'waiting'));

/** Takes back the unsent messages whose key starts with `prefix` and with none of `except`, and frees their keys. */
export async function cancelWaiting(db: Db, prefix: string, except: string[] = []): Promise<void> {
  await db
    .delete(outbox)
    .where(and(waitsUnder(prefix), ...except.map((kept) => notLike(outbox.key, startingWith(kept)))));
}

/** Takes back one message if it is still unsent. Its key stays used. */
export async function withdraw(db: Db, key: string): Promise<void> {
  await db
    .update(outbox)
    .set({ state: 'stale', content: null, file: null })
    .where(and(eq(outbox.key, key), eq(outbox.state, 'waiting')));
}

/** Takes back the unsent messages to one chat or topic whose key starts with `prefix`. */
export async function cancelWaitingIn(db: Db, prefix: string, chatId: number, threadId: number): Promise<void> {
  await db.delete(outbox).where(and(waitsUnder(prefix), eq(outbox.chatId, chatId), eq(outbox.threadId, threadId)));
}

/** A crowd's rows are not written again at every look at the chain. */
const REVOUCH_SECONDS = 60;

/**
 * Of the unsent messages under `prefix`, takes back all but those under `stillTrue`, and lets those go until `until`.
 * So a message that has waited through downtime is not sent before the chain has been read again.
 * One that was queued with no `vouchedUntil` is never held back.
 */
export async function vouchFor(db: Db, prefix: string, stillTrue: string[], until: number): Promise<void> {
  await cancelWaiting(db, prefix, stillTrue);
  await db
    .update(outbox)
    .set({ vouchedUntil: until })
    .where(and(waitsUnder(prefix), lt(outbox.vouchedUntil, until - REVOUCH_SECONDS)));
}

/** The states of the messages whose key starts with `prefix`. */
export async function statesUnder(db: Db, prefix: string): Promise<OutboxRow['state'][]> {
  const rows = await db
    .select({ state: outbox.state })
    .from(outbox)
    .where(like(outbox.key, startingWith(prefix)));
  return rows.map(({ state }) => state);
}
