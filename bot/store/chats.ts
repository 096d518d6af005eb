import { and, eq, inArray, isNull, sql } from 'drizzle-orm';
import type { Db } from './database.ts';
import { wakeSale } from './sales.ts';
import { movedChats, outbox } from './schema/outbox.ts';
import { type ChatFailure, saleChats, sales } from './schema/sales.ts';

export type SaleChat = typeof saleChats.$inferSelect;

/** The id that a chat has now. Pass an id that you stored through this: a group's changes when it is upgraded. */
export async function currentChatId(db: Db, chatId: number): Promise<number> {
  if (chatId > 0) return chatId;
  const [moved] = await db.select().from(movedChats).where(eq(movedChats.fromId, chatId));
  return moved?.toId ?? chatId;
}

/** Names a chat or topic in an outbox key. It goes by a group's first id, so an upgrade repeats no message. */
export async function placeKey(db: Db, { chatId, threadId }: Pick<SaleChat, 'chatId' | 'threadId'>): Promise<string> {
  const [moved] = await db.select().from(movedChats).where(eq(movedChats.toId, chatId));
  return `${moved?.fromId ?? chatId}/${threadId}`;
}

/** Adding a chat again clears its failure. */
export async function addSaleChat(db: Db, chat: Omit<typeof saleChats.$inferInsert, 'failure'>): Promise<void> {
  await db
    .insert(saleChats)
    .values({ ...chat, chatId: await currentChatId(db, chat.chatId) })
    .onConflictDoUpdate({
      target: [saleChats.sale, saleChats.chatId, saleChats.threadId],
      set: { title: chat.title, failure: null },
    });
  await wakeSale(db, chat.sale);
}

export async function removeSaleChat(db: Db, chat: Pick<SaleChat, 'sale' | 'chatId' | 'threadId'>): Promise<void> {
  await db
    .delete(saleChats)
    .where(
      and(eq(saleChats.sale, chat.sale), eq(saleChats.chatId, chat.chatId), eq(saleChats.threadId, chat.threadId)),
    );
}

/** Failed chats are included. */
export function chatsOfSale(db: Db, sale: string): Promise<SaleChat[]> {
  return db.select().from(saleChats).where(eq(saleChats.sale, sale)).orderBy(saleChats.chatId, saleChats.threadId);
}

export function salesOfChat(db: Db, chatId: number): Promise<SaleChat[]> {
  return db.select().from(saleChats).where(eq(saleChats.chatId, chatId));
}

/** Marks a chat, or one topic of it, as failed. Gives the rows that had not failed before. */
export function failChat(db: Db, failure: ChatFailure, chatId: number, threadId?: number): Promise<SaleChat[]> {
  const topic = threadId === undefined ? undefined : eq(saleChats.threadId, threadId);
  return db
    .update(saleChats)
    .set({ failure })
    .where(and(eq(saleChats.chatId, chatId), topic, isNull(saleChats.failure)))
    .returning();
}

/** Clears these failures of a chat, or of one topic of it. */
export async function reviveChat(db: Db, failures: ChatFailure[], chatId: number, threadId?: number): Promise<void> {
  const topic = threadId === undefined ? undefined : eq(saleChats.threadId, threadId);
  const revived = await db
    .update(saleChats)
    .set({ failure: null })
    .where(and(eq(saleChats.chatId, chatId), topic, inArray(saleChats.failure, failures)))
    .returning();
  for (const { sale } of revived) await wakeSale(db, sale);
}

/** The chats of open sales in which the bot was not allowed to write. */
export async function mutedChats(db: Db): Promise<number[]> {
  const rows = await db
    .selectDistinct({ chatId: saleChats.chatId })
    .from(saleChats)
    .innerJoin(sales, eq(sales.address, saleChats.sale))
    .where(and(eq(saleChats.failure, 'muted'), isNull(sales.closedAt)));
  return rows.map(({ chatId }) => chatId);
}

/** Follows a group to its supergroup. Message ids do not carry over, so a live message is sent anew. */
export async function moveChat(db: Db, fromId: number, toId: number): Promise<void> {
  await db.transaction(async (tx) => {
    await tx.insert(movedChats).values({ fromId, toId }).onConflictDoNothing();
    await tx
      .update(outbox)
      .set({
        chatId: toId,
        messageId: sql`case when ${outbox.digest} is null then ${outbox.messageId} end`,
        digest: sql`case when ${outbox.digest} is not null then '' end`,
        pinned: false,
      })
      .where(eq(outbox.chatId, fromId));
    const moved = await tx.delete(saleChats).where(eq(saleChats.chatId, fromId)).returning();
    for (const chat of moved) await addSaleChat(tx, { sale: chat.sale, title: chat.title, chatId: toId });
  });
}
