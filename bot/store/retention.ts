// What is deleted once a sale has been closed for the host's retention period.
import { and, eq, gt, isNull, like, lte, ne, notExists, or, sql } from 'drizzle-orm';
import type { Db } from './database.ts';
import { announcers, posts } from './schema/announcements.ts';
import { reminders } from './schema/buyers.ts';
import { holderPasses, members, usedSeats } from './schema/members.ts';
import { outbox } from './schema/outbox.ts';
import { coAdmins, saleChats, sales } from './schema/sales.ts';
import { chores } from './schema/sellers.ts';
import { sources } from './schema/sources.ts';
import { keyValues } from './schema/values.ts';
import { getValue, setValue } from './values.ts';

/** The sales that closed up to this time have been dealt with. */
const DONE_KEY = 'retention:done';

/** One line for each table that ties a sale to people or to their chats. */
// prettier-ignore
const PERSONAL = [
  chores,
  coAdmins,
  members,
  posts,
  reminders,
  saleChats,
  sources,
  usedSeats,
];

/** The sale's row and its copy of the chain stay, since badges' metadata and the sale's page are made from them. */
function anonymise(db: Db, address: string): Promise<void> {
  return db.transaction(async (tx) => {
    // With no record of what was sent, another pass would send it again.
    await tx.update(sales).set({ ownerId: null, dueAt: null }).where(eq(sales.address, address));
    await tx.update(holderPasses).set({ userId: null }).where(eq(holderPasses.sale, address));
    await tx.update(announcers).set({ alertNote: null, alertMedia: null }).where(eq(announcers.sale, address));
    for (const table of PERSONAL) await tx.delete(table).where(eq(table.sale, address));
    await tx.delete(outbox).where(like(outbox.key, `%${address}%`));
  });
}

/** A row's key keeps its message from being sent twice, so one that names a sale stays for as long as the sale's data. */
async function deletePrivateMessages(db: Db, time: number): Promise<void> {
  const isNamed = sql`${sales.address} = any(regexp_split_to_array(${outbox.key}, '[^[:alnum:]]+'))`;
  const kept = db
    .select({ address: sales.address })
    .from(sales)
    .where(and(isNamed, or(isNull(sales.closedAt), gt(sales.closedAt, time))));
  await db
    .delete(outbox)
    .where(and(gt(outbox.chatId, 0), lte(outbox.createdAt, time), ne(outbox.state, 'waiting'), notExists(kept)));
}

/** The wallet that the wizard offers a seller again has no expiry in a database of release 0.1. */
export async function expireSellerWallets(db: Db, expiresAt: number): Promise<void> {
  await db
    .update(keyValues)
    .set({ expiresAt })
    .where(and(like(keyValues.key, 'seller-wallet:%'), isNull(keyValues.expiresAt)));
}

/** Deletes the personal data of the sales that had closed by `time`, and the records of private messages as old. */
export async function deletePersonalDataBefore(db: Db, time: number): Promise<void> {
  const done = (await getValue<number>(db, DONE_KEY)) ?? 0;
  const due = await db
    .select({ address: sales.address })
    .from(sales)
    .where(and(gt(sales.closedAt, done), lte(sales.closedAt, time)));
  for (const { address } of due) await anonymise(db, address);
  await setValue(db, DONE_KEY, time);
  await deletePrivateMessages(db, time);
}
