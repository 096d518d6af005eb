import { eq, inArray, lte } from 'drizzle-orm';
import { batched } from './batch.ts';
import type { Db } from './database.ts';
import { keyValues } from './schema/values.ts';

const valueOf = batched<string, unknown>(async (db, keys) => {
  const found = await db.select().from(keyValues).where(inArray(keyValues.key, keys));
  return keys.map((key) => found.find((row) => row.key === key)?.value);
});

export const getValue = <T>(db: Db, key: string): Promise<T | undefined> => valueOf(db, key) as Promise<T | undefined>;

/** Housekeeping deletes the value some minutes after `expiresAt`; it is no exact deadline. */
export async function setValue(db: Db, key: string, value: unknown, expiresAt: number | null = null): Promise<void> {
  await db
    .insert(keyValues)
    .values({ key, value, expiresAt })
    .onConflictDoUpdate({ target: keyValues.key, set: { value, expiresAt } });
}

export async function deleteValue(db: Db, key: string): Promise<void> {
  await db.delete(keyValues).where(eq(keyValues.key, key));
}

export async function deleteExpiredValues(db: Db, now: number): Promise<void> {
  await db.delete(keyValues).where(lte(keyValues.expiresAt, now));
}

/** Deletes a value and gives it. Of several callers at once, one gets it. */
export async function takeValue<T>(db: Db, key: string): Promise<T | undefined> {
  const [row] = await db.delete(keyValues).where(eq(keyValues.key, key)).returning();
  return row?.value as T | undefined;
}
