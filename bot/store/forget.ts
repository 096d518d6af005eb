import { and, eq, inArray, isNotNull, or, sql } from 'drizzle-orm';
import type { PgColumn } from 'drizzle-orm/pg-core';
import type { Db } from './database.ts';
import { announcers, posts } from './schema/announcements.ts';
import { reminders, subscribers, walletLinks } from './schema/buyers.ts';
import { outbox, sends } from './schema/outbox.ts';
import { coAdmins, sales } from './schema/sales.ts';
import { users } from './schema/users.ts';
import { keyValues } from './schema/values.ts';
import { deleteSignRequestsOf } from './sign-requests.ts';
import { forgetMember } from './members.ts';
import { deleteChoresOf } from './chores.ts';
import { noteForgottenSales } from './sellers.ts';

interface Forgetting {
  /** Stands for the person on their open sales, which go on counting against their limit. */
  digest?: string;
  /** For one whom the host has blocked, since their sales are blocked by their id. */
  keepsOpenSales?: boolean;
}

type Eraser = (tx: Db, userId: number) => Promise<unknown>;

const rowsBy =
  (column: PgColumn): Eraser =>
  (tx, userId) =>
    tx.delete(column.table).where(eq(column, userId));

/** A text that has the id as a word of its own. A group's id is negative, and an address has letters around it. */
const mentions = (column: PgColumn, userId: number) => sql`${column} ~ ${`(^|[^-[:alnum:]])${userId}($|[^[:alnum:]])`}`;

/** A sale is on chain and others have paid into it, so it goes on, without its seller's name or own posts. */
async function disownSales(tx: Db, userId: number, { digest, keepsOpenSales }: Forgetting): Promise<void> {
  const isTheirs = eq(sales.ownerId, userId);
  const theirs = tx.select({ address: sales.address }).from(sales).where(isTheirs);
  await tx.delete(posts).where(inArray(posts.sale, theirs));
  await tx.update(announcers).set({ alertNote: null, alertMedia: null }).where(inArray(announcers.sale, theirs));
  if (digest && !keepsOpenSales) await noteForgottenSales(tx, { userId, digest });
  await tx
    .update(sales)
    .set({ ownerId: null })
    .where(and(isTheirs, keepsOpenSales ? isNotNull(sales.closedAt) : undefined));
}

/** One line for each other table that can hold a Telegram user's id. */
// prettier-ignore
const ERASERS: Eraser[] = [
  deleteChoresOf,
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
export async function forgetPerson(db: Db, userId: number, forgetting: Forgetting = {}): Promise<void> {
  await db.transaction(async (tx) => {
    await disownSales(tx, userId, forgetting);
    for (const erase of ERASERS) await erase(tx, userId);
  });
}
