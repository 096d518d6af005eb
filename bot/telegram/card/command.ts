import { Composer } from 'grammy';
import { isSaleBlocked } from '../../ops/blocked.ts';
import { hasEnded } from '../../sale/index.ts';
import { type SaleChat, salesOfChat } from '../../store/chats.ts';
import { doubtMessage } from '../../store/outbox.ts';
import { findSale, wakeSale } from '../../store/sales.ts';
import { t } from '../../texts/index.ts';
import { type Facts, factsOf } from '../../workflows/sales/facts.ts';
import { answerInGroup } from '../chats/answer.ts';
import type { BotContext, Feature } from '../feature.ts';
import { cardButtons, tagOf } from './buttons.ts';
import { cardKey } from './live.ts';
import { snapshotText } from './snapshot.ts';

const MOST_SHOWN = 3;

/** /sale shows a group's running sales, or else its latest. It also brings back a card that someone deleted. */
export const saleCommand: Feature = (services) => {
  const { db, clock } = services;
  const handlers = new Composer<BotContext>();

  async function salesToShow(chats: SaleChat[]): Promise<{ facts: Facts; chat: SaleChat }[]> {
    const known = [];
    for (const chat of new Map(chats.map((row) => [row.sale, row])).values()) {
      const facts = factsOf(await findSale(db, chat.sale), clock.now());
      if (facts?.sale.closedAt === null && !isSaleBlocked(services.settings, facts.sale)) known.push({ facts, chat });
    }
    known.sort((a, b) => b.facts.sale.createdAt - a.facts.sale.createdAt);
    const running = known.filter(({ facts }) => !hasEnded(facts.view));
    return running.length > 0 ? running.slice(0, MOST_SHOWN) : known.slice(0, 1);
  }

  handlers.chatType('private').command('sale', (ctx) => ctx.reply(t('sale-in-private')));

  handlers.command('sale', async (ctx) => {
    const chats = await salesOfChat(db, ctx.chatId);
    const shown = await salesToShow(chats);
    if (shown.length === 0) await answerInGroup(services, ctx, 'sale', () => ({ text: t('sale-none') }));
    for (const { facts, chat } of shown) {
      const message = { text: snapshotText(facts), buttons: cardButtons(services, facts, await tagOf(services, chat)) };
      if (!(await answerInGroup(services, ctx, `sale:${chat.sale}`, () => message))) continue;
      for (const place of chats.filter(({ sale }) => sale === chat.sale))
        await doubtMessage(db, await cardKey(db, place));
      await wakeSale(db, chat.sale);
    }
  });

  return { commands: [{ name: 'sale', in: ['group'] }], handlers };
};
