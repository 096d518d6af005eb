import { chatsOfSale, placeKey, type SaleChat } from '../../store/chats.ts';
import type { Db } from '../../store/database.ts';
import { enqueue, type OutgoingMessage } from '../../store/outbox.ts';

export type Broadcast = Omit<OutgoingMessage, 'key' | 'chatId' | 'threadId'>;

/** How the outbox keys of a sale's broadcasts with this name begin. */
export const broadcastKey = (sale: string, name: string): string => `broadcast:${sale}:${name}`;

export async function workingChats(db: Db, sale: string): Promise<SaleChat[]> {
  return (await chatsOfSale(db, sale)).filter(({ failure }) => failure === null);
}

/** Queues a message for each of a sale's chats that has not had one of this name. It may differ by chat. */
export async function broadcast(
  db: Db,
  sale: string,
  name: string,
  message: Broadcast | ((chat: SaleChat) => Promise<Broadcast>),
): Promise<void> {
  for (const chat of await workingChats(db, sale)) {
    const key = `${broadcastKey(sale, name)}@${await placeKey(db, chat)}`;
    const content = typeof message === 'function' ? await message(chat) : message;
    await enqueue(db, { ...content, key, chatId: chat.chatId, threadId: chat.threadId });
  }
}
