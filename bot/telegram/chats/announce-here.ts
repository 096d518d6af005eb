import { Composer, InlineKeyboard } from 'grammy';
import { z } from 'zod';
import { type SaleRow, salesManagedBy } from '../../store/sales.ts';
import { plain, t } from '../../texts/index.ts';
import type { BotContext, Feature } from '../feature.ts';
import { SALE_PREFIX_LENGTH } from '../panel/item.ts';
import { buttonPayload, startPayload } from '../payload.ts';
import { answerInGroup } from './answer.ts';
import { attachChat, checkChat } from './attach.ts';

const place = {
  chatId: z.coerce.number().int().negative(),
  threadId: z.coerce
    .number()
    .int()
    .min(0)
    .max(2 ** 31 - 1),
};
const hereLink = startPayload('here', place);
const pick = buttonPayload('here', { ...place, sale: z.string().length(SALE_PREFIX_LENGTH) });

/**
 * /announce adds the chat or topic that it is sent in. The sale is chosen in private, where even an anonymous admin
 * has their own id, and where nobody else sees their sales.
 */
export const announceHere: Feature = (services) => {
  const { db, links } = services;
  const handlers = new Composer<BotContext>();
  const privately = handlers.chatType('private');
  const runningSales = async (userId: number): Promise<SaleRow[]> =>
    (await salesManagedBy(db, userId)).filter(({ closedAt }) => closedAt === null);

  privately.command('announce', (ctx) => ctx.reply(t('here-in-private')));

  handlers.command('announce', (ctx) =>
    answerInGroup(services, ctx, 'announce', (here) => ({
      text: t('here-offer'),
      buttons: [[{ text: plain('here-choose'), url: links.bot(hereLink.pack(here)) }]],
      // An admin can write where the bot cannot, as in a closed topic. An anonymous one has no private chat.
      otherwise: [...(ctx.msg.sender_chat || !ctx.from ? [] : [ctx.from.id]), here.chatId].map((chatId) => ({
        chatId,
        text: t('here-shut', { chat: ctx.chat.title ?? '' }),
      })),
    })),
  );

  privately.use(
    hereLink.handle(async (ctx, here) => {
      const check = await checkChat(services, { chatId: here.chatId, userId: ctx.from.id });
      if (!check.ok) return ctx.reply(check.problem);
      const sales = await runningSales(ctx.from.id);
      if (sales.length === 0) return ctx.reply(t('here-no-sales'));
      const rows = sales.map(({ address, title }) => [
        InlineKeyboard.text(title, pick.pack({ ...here, sale: address.slice(0, SALE_PREFIX_LENGTH) })),
      ]);
      return ctx.reply(t('here-which', { chat: check.title }), { reply_markup: { inline_keyboard: rows } });
    }),
    pick.handle(async (ctx, { sale: prefix, ...here }) => {
      const sale = (await runningSales(ctx.from.id)).find(({ address }) => address.startsWith(prefix));
      if (!sale) return ctx.answerCallbackQuery(plain('here-not-yours'));
      const check = await attachChat(services, { ...here, sale: sale.address, userId: ctx.from.id });
      return ctx.editMessageText(check.ok ? t('chats-added', { chat: check.title, title: sale.title }) : check.problem);
    }),
  );

  return { commands: [{ name: 'announce', in: ['group'] }], handlers };
};
