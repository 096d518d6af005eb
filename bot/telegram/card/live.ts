import { cardImage, markImage } from '../../media/index.ts';
import { isSaleBlocked } from '../../ops/blocked.ts';
import type { SaleJob } from '../../schedule/sale-job.ts';
import type { Services } from '../../services.ts';
import { placeKey, type SaleChat } from '../../store/chats.ts';
import type { Db } from '../../store/database.ts';
import { dropMessage, findMessage, keepCurrent } from '../../store/outbox.ts';
import { RANKS } from '../../store/schema/outbox.ts';
import { plain, t } from '../../texts/index.ts';
import type { Facts } from '../../workflows/sales/facts.ts';
import { workingChats } from '../chats/broadcast.ts';
import { cardButtons, tagOf } from './buttons.ts';
import { cardText } from './text.ts';

export const cardKey = async (db: Db, chat: SaleChat): Promise<string> =>
  `card:${chat.sale}@${await placeKey(db, chat)}`;

const imageOf = ({ sale, view, totals }: Facts): Promise<Buffer> => cardImage({ title: sale.title, view, totals });

/** The cards of a sale that the host has blocked lose their terms and their pin, and lead buyers to their money. */
async function retireCards({ db, links }: Services, { sale }: Facts): Promise<undefined> {
  const buttons = [[{ text: plain('card-view'), url: links.sale(sale.address) }]];
  for (const { chatId, threadId, ...chat } of await workingChats(db, sale.address)) {
    const key = await cardKey(db, { chatId, threadId, ...chat });
    const card = await findMessage(db, key);
    if (!card) continue;
    if (card.messageId === null) await dropMessage(db, key);
    else
      await keepCurrent(db, { key, chatId, threadId, text: t('sale-not-served'), photo: await markImage(), buttons });
  }
  return undefined;
}

/** Keeps a card in each of the sale's chats, pinned until the sale's accounts close. */
export const liveCards: SaleJob<Services> = (services) => async (facts) => {
  const { db } = services;
  if ((await workingChats(db, facts.sale.address)).length === 0) return undefined;
  if (isSaleBlocked(services.settings, facts.sale)) return retireCards(services, facts);
  const card = {
    rank: RANKS.urgent,
    text: cardText(facts),
    photo: await imageOf(facts),
    pin: facts.sale.closedAt === null,
  };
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
