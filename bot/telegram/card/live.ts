import type { SaleStep } from '../../jobs/sale/step.ts';
import { cardImage } from '../../media/index.ts';
import { placeKey, type SaleChat } from '../../store/chats.ts';
import type { Db } from '../../store/database.ts';
import { keepCurrent } from '../../store/outbox.ts';
import { workingChats } from '../chats/broadcast.ts';
import { cardButtons, tagOf } from './buttons.ts';
import type { Facts } from './facts.ts';
import { cardText } from './text.ts';

export const cardKey = async (db: Db, chat: SaleChat): Promise<string> =>
  `card:${chat.sale}@${await placeKey(db, chat)}`;

const imageOf = ({ sale, view, totals }: Facts): Promise<Buffer> => cardImage({ title: sale.title, view, totals });

/** Keeps a card in each of the sale's chats, pinned until the sale's accounts close. */
export const liveCards: SaleStep = (services) => async (facts) => {
  const { db } = services;
  if ((await workingChats(db, facts.sale.address)).length === 0) return undefined;
  const card = { text: cardText(facts), photo: await imageOf(facts), pin: facts.sale.closedAt === null };
  // Drawing takes a while, and a chat may have been removed meanwhile.
  for (const chat of await workingChats(db, facts.sale.address)) {
    const buttons = cardButtons(services, facts, await tagOf(services, chat));
    await keepCurrent(db, {
      ...card,
      buttons,
      key: await cardKey(db, chat),
      chatId: chat.chatId,
      threadId: chat.threadId,
    });
  }
  return undefined;
};
