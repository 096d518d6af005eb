import { eq } from 'drizzle-orm';
import type { Db } from './database.ts';
import { users } from './schema/users.ts';

export type User = typeof users.$inferSelect;

export async function findUser(db: Db, id: number): Promise<User | undefined> {
  const [user] = await db.select().from(users).where(eq(users.id, id));
  return user;
}

export async function setZone(db: Db, id: number, zone: string): Promise<void> {
  await db.insert(users).values({ id, zone }).onConflictDoUpdate({ target: users.id, set: { zone } });
}

/** Makes no row, so that blocking the bot never brings a forgotten person back. */
export async function setBlocked(db: Db, id: number, blocked: boolean): Promise<void> {
  await db.update(users).set({ blocked }).where(eq(users.id, id));
}
