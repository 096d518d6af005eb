import { and, eq, gt, inArray, isNotNull, isNull, lt, lte, max, min, sql } from 'drizzle-orm';
import { batched } from './batch.ts';
import type { Db } from './database.ts';
import { updates } from './schema/updates.ts';

export type StoredUpdate = typeof updates.$inferSelect;

/** An update that is already known is left as it is. */
export async function storeUpdates(db: Db, rows: (typeof updates.$inferInsert)[]): Promise<void> {
  if (rows.length > 0) await db.insert(updates).values(rows).onConflictDoNothing();
}

export async function waitingLanes(db: Db, now: number): Promise<string[]> {
  const rows = await db
    .select({ lane: updates.lane })
    .from(updates)
    .where(isNotNull(updates.lane))
    .groupBy(updates.lane)
    .having(lte(max(updates.retryAt), now))
    .orderBy(min(updates.id))
    .limit(500);
  return rows.map(({ lane }) => lane!);
}

const beginOldest = batched<{ lane: string; now: number }, StoredUpdate | undefined>(async (db, keys) => {
  const [lanes, now] = [keys.map(({ lane }) => lane), Math.max(...keys.map((key) => key.now))];
  const oldest = db
    .select({ id: min(updates.id) })
    .from(updates)
    .where(inArray(updates.lane, lanes))
    .groupBy(updates.lane);
  const begun = await db
    .update(updates)
    .set({ attempts: sql`${updates.attempts} + 1` })
    .where(and(sql`${updates.id} = any(array${oldest})`, lte(updates.retryAt, now)))
    .returning();
  return lanes.map((lane) => begun.find((update) => update.lane === lane));
});

/** A lane's oldest waiting update, with this attempt counted, unless it has been put off. */
export const beginUpdate = (db: Db, lane: string, now: number): Promise<StoredUpdate | undefined> =>
  beginOldest(db, { lane, now });

export async function updateAfter(db: Db, { id, lane }: StoredUpdate): Promise<StoredUpdate | undefined> {
  const [next] = await db
    .select()
    .from(updates)
    .where(and(eq(updates.lane, lane ?? ''), gt(updates.id, id)))
    .orderBy(updates.id)
    .limit(1);
  return next;
}

export async function changeUpdate(db: Db, id: number, changes: Partial<StoredUpdate>): Promise<void> {
  await db.update(updates).set(changes).where(eq(updates.id, id));
}

export const finishUpdate = batched<number, void>(async (db, ids) => {
  await db.update(updates).set({ lane: null, body: null }).where(inArray(updates.id, ids));
  return ids.map(() => undefined);
});

export async function deleteUpdatesBefore(db: Db, time: number): Promise<void> {
  await db.delete(updates).where(and(isNull(updates.lane), lt(updates.receivedAt, time)));
}
