import { and, eq, gt, lte, notInArray, or, sql } from 'drizzle-orm';
import type { Db } from './database.ts';
import { leases, replicas } from './schema/leases.ts';

/** A replica that has been silent this long is taken for dead, and others take over its work. */
const silentSince = sql`now() - interval '20 seconds'`;

export async function reportAlive(db: Db, id: string): Promise<void> {
  await db
    .insert(replicas)
    .values({ id })
    .onConflictDoUpdate({ target: replicas.id, set: { seenAt: sql`now()` } });
}

const living = (db: Db) => db.select({ id: replicas.id }).from(replicas).where(gt(replicas.seenAt, silentSince));

/** A replica can take its own lease again, so one that it failed to release does not stay stuck. */
export async function takeLease(db: Db, key: string, replica: string): Promise<boolean> {
  const taken = await db
    .insert(leases)
    .values({ key, replica })
    .onConflictDoUpdate({
      target: leases.key,
      set: { replica },
      setWhere: or(eq(leases.replica, replica), notInArray(leases.replica, living(db))),
    })
    .returning();
  return taken.length > 0;
}

export async function releaseLease(db: Db, key: string, replica: string): Promise<void> {
  await db.delete(leases).where(and(eq(leases.key, key), eq(leases.replica, replica)));
}

/** Frees all of a replica's leases at once. */
export async function retireReplica(db: Db, id: string): Promise<void> {
  await db.delete(replicas).where(eq(replicas.id, id));
}

export async function deleteDeadLeases(db: Db): Promise<void> {
  await db.delete(leases).where(notInArray(leases.replica, living(db)));
  await db.delete(replicas).where(lte(replicas.seenAt, silentSince));
}
