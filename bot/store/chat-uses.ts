import { eq, isNull } from 'drizzle-orm';
import type { Db } from './database.ts';
import { holdersGroups } from './schema/members.ts';
import { saleChats, sales } from './schema/sales.ts';

/** What a chat is used for: a sale's announcements, those and its test of membership, or its holders. */
export type ChatUse = 'announcing' | 'members' | 'holders';

export interface UsedChat {
  chatId: number;
  title: string;
  use: ChatUse;
}

/** The chats of open sales, and every holders' group. It reads only the first release's columns, so needs no migration. */
export async function chatsInUse(db: Db): Promise<UsedChat[]> {
  const announced = await db
    .select({ chatId: saleChats.chatId, title: saleChats.title, admission: sales.admission })
    .from(saleChats)
    .innerJoin(sales, eq(sales.address, saleChats.sale))
    .where(isNull(sales.closedAt));
  const holders = await db
    .selectDistinct({ chatId: holdersGroups.chatId, title: holdersGroups.title })
    .from(holdersGroups);
  const byChat = new Map<number, UsedChat>();
  for (const { chatId, title, admission } of announced) {
    if (byChat.get(chatId)?.use !== 'members')
      byChat.set(chatId, { chatId, title, use: admission === 'members' ? 'members' : 'announcing' });
  }
  return [...byChat.values(), ...holders.map((group) => ({ ...group, use: 'holders' as const }))];
}
