import { and, eq, inArray, isNotNull, isNull, lt, min, sql } from 'drizzle-orm';
import type { Db } from './database.ts';
import { updates } from './schema/updates.ts';

/** An update that is already known is left as it is. */
export async function storeUpdates(db: Db, rows: (typeof updates.$inferInsert)[]): Promise<void> {
  if (rows.length > 0) await db.insert(updates).values(rows).onConflictDoNothing();
}

export async function waitingLanes(db: Db): Promise<string[]> {
  const rows = await db
    .select({ lane: updates.lane })
    .from(updates)
    .where(isNotNull(updates.lane))
    .groupBy(updates.lane)
    .orderBy(min(updates.id))
    .limit(500);
  return rows.map(({ lane }) => lane!);
}

/** A lane's oldest waiting update, with this attempt counted. */
export async function beginUpdate(db: Db, lane: string): Promise<typeof updates.$inferSelect | undefined> {
  const oldest = db
    .select({ id: min(updates.id) })
    .from(updates)
    .where(eq(updates.lane, lane));
  const [update] = await db
    .update(updates)
    .set({ attempts: sql`${updates.attempts} + 1` })
    .where(inArray(updates.id, oldest))
    .returning();
  return update;
}

export async function finishUpdate(db: Db, id: number): Promise<void> {
  await db.update(updates).set({ lane: null, body: null }).where(eq(updates.id, id));
}

export async function deleteUpdatesBefore(db: Db, time: number): Promise<void> {
  await db.delete(updates).where(and(isNull(updates.lane), lt(updates.receivedAt, time)));
}
