import { eq, inArray, or, sql } from 'drizzle-orm';
import type { PgColumn } from 'drizzle-orm/pg-core';
import type { Db } from './database.ts';
import { posts } from './schema/announcements.ts';
import { reminders, subscribers, walletLinks } from './schema/buyers.ts';
import { outbox, sends } from './schema/outbox.ts';
import { coAdmins, sales } from './schema/sales.ts';
import { users } from './schema/users.ts';
import { keyValues } from './schema/values.ts';
import { deleteSignRequestsOf } from './sign-requests.ts';
import { forgetMember } from './members.ts';
import { deleteChoresOf } from './chores.ts';

type Eraser = (tx: Db, userId: number) => Promise<unknown>;

const rowsBy =
  (column: PgColumn): Eraser =>
  (tx, userId) =>
    tx.delete(column.table).where(eq(column, userId));

/** A text that has the id as a word of its own. A group's id is negative, and an address has letters around it. */
const mentions = (column: PgColumn, userId: number) => sql`${column} ~ ${`(^|[^-[:alnum:]])${userId}($|[^[:alnum:]])`}`;

/** A sale is on chain and others have paid into it, so it goes on, without its seller's name or own posts. */
const disownSales: Eraser = async (tx, userId) => {
  const owned = await tx.update(sales).set({ ownerId: null }).where(eq(sales.ownerId, userId)).returning();
  const addresses = owned.map(({ address }) => address);
  await tx.delete(posts).where(inArray(posts.sale, addresses));
};

/** One line for each table that can hold a Telegram user's id. */
// prettier-ignore
const ERASERS: Eraser[] = [
  deleteChoresOf,
  disownSales,
  deleteSignRequestsOf,
  rowsBy(coAdmins.userId),
  rowsBy(reminders.userId),
  rowsBy(subscribers.userId),
  rowsBy(walletLinks.userId),
  rowsBy(users.id),
  rowsBy(sends.chatId),
  (tx, userId) => tx.delete(outbox).where(or(eq(outbox.chatId, userId), mentions(outbox.key, userId))),
  (tx, userId) => tx.delete(keyValues).where(mentions(keyValues.key, userId)),
  forgetMember,
];

/** Deletes everything that ties the database to a person, all or nothing. */
export async function forgetPerson(db: Db, userId: number): Promise<void> {
  await db.transaction(async (tx) => {
    for (const erase of ERASERS) await erase(tx, userId);
  });
}
