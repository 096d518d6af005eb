import { and, eq, gt, inArray, lt, lte } from 'drizzle-orm';
import type { Db } from './database.ts';
import { chores, type StoredList } from './schema/sellers.ts';

export type Chore = typeof chores.$inferSelect;
type Asker = Pick<Chore, 'sale' | 'userId'>;

const previewOf = ({ sale, userId }: Asker) =>
  and(eq(chores.sale, sale), eq(chores.userId, userId), eq(chores.kind, 'preview'));

/** A person has one list waiting at a time, whichever sale it is for. */
export function savePreview(db: Db, asker: Asker, list: StoredList, now: number): Promise<Pick<Chore, 'id'>> {
  return db.transaction(async (tx) => {
    await tx.delete(chores).where(and(eq(chores.userId, asker.userId), eq(chores.kind, 'preview')));
    const [saved] = await tx
      .insert(chores)
      .values({ ...asker, kind: 'preview', list, createdAt: now })
      .returning({ id: chores.id });
    return saved!;
  });
}

export async function findPreview(db: Db, asker: Asker, id: number): Promise<Chore | undefined> {
  const [preview] = await db
    .select()
    .from(chores)
    .where(and(previewOf(asker), eq(chores.id, id)));
  return preview;
}

export async function waitingPreviewId(db: Db, asker: Asker): Promise<number | undefined> {
  const [preview] = await db.select({ id: chores.id }).from(chores).where(previewOf(asker));
  return preview?.id;
}

export async function deletePreviewsBefore(db: Db, time: number): Promise<void> {
  await db.delete(chores).where(and(eq(chores.kind, 'preview'), lt(chores.createdAt, time)));
}

export async function addSweep(db: Db, asker: Asker, now: number): Promise<void> {
  await db.insert(chores).values({ ...asker, kind: 'sweep', createdAt: now, dueAt: now });
}

export async function isUnderWay(db: Db, sale: string, kind: 'import' | 'sweep'): Promise<boolean> {
  return (await db.$count(chores, and(eq(chores.sale, sale), eq(chores.kind, kind)))) > 0;
}

/** An import that waits, as for a top-up, is not running. */
export async function isImportRunning(db: Db, sale: string, now: number): Promise<boolean> {
  return (await db.$count(chores, and(eq(chores.sale, sale), eq(chores.kind, 'import'), lte(chores.dueAt, now)))) > 0;
}

export async function dueChores(db: Db, now: number): Promise<string[]> {
  const due = await db.select({ id: chores.id }).from(chores).where(lte(chores.dueAt, now));
  return due.map(({ id }) => String(id));
}

export async function findChore(db: Db, id: number): Promise<Chore | undefined> {
  const [chore] = await db.select().from(chores).where(eq(chores.id, id));
  return chore;
}

/** Gives false if the chore is gone, as when it was stopped. */
export async function updateChore(db: Db, id: number, changes: Partial<Chore>): Promise<boolean> {
  return (await db.update(chores).set(changes).where(eq(chores.id, id)).returning({ id: chores.id })).length > 0;
}

export async function deleteChore(db: Db, id: number): Promise<void> {
  await db.delete(chores).where(eq(chores.id, id));
}

/** Stops one person's import, or anyone's. Gives those that were under way. */
export async function stopImports(db: Db, sale: string, userId?: number): Promise<Pick<Chore, 'id' | 'userId'>[]> {
  const whose = userId === undefined ? undefined : eq(chores.userId, userId);
  return db
    .delete(chores)
    .where(and(eq(chores.sale, sale), eq(chores.kind, 'import'), whose))
    .returning({ id: chores.id, userId: chores.userId });
}

/** Has a sale's chores that wait for money try again now. */
export async function wakeChores(db: Db, sale: string): Promise<void> {
  await db
    .update(chores)
    .set({ dueAt: 0 })
    .where(and(eq(chores.sale, sale), inArray(chores.kind, ['import', 'sweep']), gt(chores.dueAt, 0)));
}

export async function deleteChoresOf(db: Db, userId: number): Promise<void> {
  await db.delete(chores).where(eq(chores.userId, userId));
}
