import { randomBytes } from 'node:crypto';
import { and, count, eq, sum } from 'drizzle-orm';
import { currentChatId } from './chats.ts';
import type { Db } from './database.ts';
import { attributions, sources } from './schema/sources.ts';

export const TAG_BYTES = 6;

export type Source = typeof sources.$inferSelect;
export type Attribution = typeof attributions.$inferSelect;

export interface ChatPurchases {
  chatId: number;
  title: string;
  purchases: number;
  /** Base units bought or, in an escrowed sale, requested. */
  tokens: bigint;
}

/** The tag for links to a sale that are posted in a chat. It stays the same, and says nothing of the chat. */
export async function sourceTag(db: Db, source: Omit<Source, 'tag'>): Promise<string> {
  const [known] = await db
    .select()
    .from(sources)
    .where(and(eq(sources.sale, source.sale), eq(sources.chatId, source.chatId)));
  if (known) return known.tag;
  const tag = randomBytes(TAG_BYTES).toString('hex');
  await db
    .insert(sources)
    .values({ ...source, tag })
    .onConflictDoNothing();
  return sourceTag(db, source);
}

export async function findSource(db: Db, tag: string): Promise<Source | undefined> {
  const [source] = await db.select().from(sources).where(eq(sources.tag, tag));
  return source;
}

export async function recordAttribution(db: Db, attribution: Attribution): Promise<void> {
  await db.insert(attributions).values(attribution).onConflictDoNothing();
}

/** The chats that a sale's recorded purchases came from, the largest first. A group and its supergroup are one. */
export async function attributedPurchases(db: Db, sale: string): Promise<ChatPurchases[]> {
  const rows = await db
    .select({ chatId: sources.chatId, title: sources.title, purchases: count(), tokens: sum(attributions.tokens) })
    .from(attributions)
    .innerJoin(sources, eq(sources.tag, attributions.tag))
    .where(eq(sources.sale, sale))
    .groupBy(sources.tag);
  const byChat = new Map<number, ChatPurchases>();
  for (const row of rows) {
    const chatId = await currentChatId(db, row.chatId);
    const { purchases = 0, tokens = 0n } = byChat.get(chatId) ?? {};
    byChat.set(chatId, {
      chatId,
      title: row.title,
      purchases: purchases + row.purchases,
      tokens: tokens + BigInt(row.tokens ?? 0),
    });
  }
  return [...byChat.values()].sort((a, b) => Number(b.tokens - a.tokens));
}
