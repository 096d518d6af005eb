import { Composer } from 'grammy';
import type { InlineQueryResultArticle } from 'grammy/types';
import { statusOf } from '../../media/index.ts';
import { isSaleBlocked } from '../../ops/blocked.ts';
import type { Services } from '../../services.ts';
import { remindersOf } from '../../store/notices.ts';
import { type SaleRow, salesAt, salesManagedBy } from '../../store/sales.ts';
import { ticketsOfWallets } from '../../store/tickets.ts';
import { walletsOf } from '../../store/wallet-links.ts';
import { plain } from '../../texts/index.ts';
import { type Facts, factsOf } from '../../workflows/sales/facts.ts';
import type { BotContext, Feature } from '../feature.ts';
import { withoutLogin } from '../members/link.ts';
import { cardButtons } from './buttons.ts';
import { snapshotText } from './snapshot.ts';

const MOST_RESULTS = 20;
const ADDRESS = /\b[1-9A-HJ-NP-Za-km-z]{32,44}\b/;

/** An address or link finds any sale. Words search only a person's own, so no stranger can plant a namesake. */
async function salesFor({ db }: Services, userId: number, query: string): Promise<SaleRow[]> {
  const [address] = ADDRESS.exec(query) ?? [];
  if (address) return salesAt(db, [address]);
  const managed = await salesManagedBy(db, userId);
  const tickets = await ticketsOfWallets(db, await walletsOf(db, userId));
  const followed = await salesAt(db, [...tickets.map(({ sale }) => sale), ...(await remindersOf(db, userId))]);
  const words = query.trim().toLowerCase();
  return [...new Map([...managed, ...followed].map((sale) => [sale.address, sale])).values()].filter(
    ({ title, view }) => `${title} ${view?.token.symbol ?? ''}`.toLowerCase().includes(words),
  );
}

/** The picture comes as the preview of the sale's page. It has no login button, whose refusal would cost every result. */
function resultOf(services: Services, facts: Facts): InlineQueryResultArticle {
  const { sale, view, totals } = facts;
  return {
    type: 'article',
    id: sale.address,
    title: sale.title,
    description: `${view.token.symbol} · ${statusOf(view, totals)}`,
    thumbnail_url: services.links.image(sale.address, 'card.png'),
    input_message_content: {
      message_text: snapshotText(facts),
      parse_mode: 'HTML',
      link_preview_options: { url: services.links.sale(sale.address), prefer_large_media: true, show_above_text: true },
    },
    reply_markup: {
      inline_keyboard: cardButtons(services, facts).map((row) =>
        row.map((button) => withoutLogin(services.links, button)),
      ),
    },
  };
}

/** Inline mode shares a sale's card into any chat. */
export const inlineCards: Feature = (services) => {
  const handlers = new Composer<BotContext>();
  handlers.on('inline_query', async (ctx) => {
    const results = (await salesFor(services, ctx.from.id, ctx.inlineQuery.query))
      .filter((sale) => sale.closedAt === null && !isSaleBlocked(services.settings, sale))
      .flatMap((sale) => factsOf(sale, services.clock.now()) ?? [])
      .slice(0, MOST_RESULTS)
      .map((facts) => resultOf(services, facts));
    const button = results.length === 0 ? { text: plain('inline-nothing'), start_parameter: 'tickets' } : undefined;
    await ctx.answerInlineQuery(results, { is_personal: true, cache_time: 10, button });
  });
  return { handlers };
};
