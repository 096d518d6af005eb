import { Composer, InlineKeyboard } from 'grammy';
import { setSubscribed } from '../../store/notices.ts';
import { SIGN_LINK_SECONDS } from '../../store/sign-requests.ts';
import { unlinkWallet } from '../../store/wallet-links.ts';
import { plain, t } from '../../texts/index.ts';
import type { Screen } from '../dialog/question.ts';
import type { BotContext, Feature } from '../feature.ts';
import { startPayload } from '../payload.ts';
import { linkingUrl } from './link-wallet.ts';
import { linkPress, receiptsPress, showTickets, showWallets, unlinkPress } from './presses.ts';
import { ticketsScreen, walletsScreen } from './screens.ts';

const markupOf = ({ buttons = [] }: Screen) => ({ reply_markup: { inline_keyboard: buttons } });
const reply = (ctx: BotContext, screen: Screen) => ctx.reply(screen.text, markupOf(screen));
const replace = (ctx: BotContext, screen: Screen) => ctx.editMessageText(screen.text, markupOf(screen));

export const myTickets: Feature = (services) => {
  const { db } = services;
  const handlers = new Composer<BotContext>();
  const privately = handlers.chatType('private');

  privately.command('mytickets', async (ctx) => reply(ctx, await ticketsScreen(services, ctx.from.id)));
  privately.use(
    startPayload('tickets', {}).handle(async (ctx) => reply(ctx, await ticketsScreen(services, ctx.from.id))),
    showTickets.handle(async (ctx, { page }) => replace(ctx, await ticketsScreen(services, ctx.from.id, page))),
    showWallets.handle(async (ctx) => replace(ctx, await walletsScreen(services, ctx.from.id))),
    linkPress.handle(async (ctx) => {
      const keyboard = new InlineKeyboard().url(plain('link-open'), await linkingUrl(services, ctx.from));
      await ctx.reply(t('link-offer', { minutes: SIGN_LINK_SECONDS / 60 }), { reply_markup: keyboard });
    }),
    unlinkPress.handle(async (ctx, { wallet }) => {
      await unlinkWallet(db, ctx.from.id, wallet);
      await replace(ctx, await walletsScreen(services, ctx.from.id));
    }),
    receiptsPress.handle(async (ctx, { turn }) => {
      await setSubscribed(db, ctx.from.id, turn === 'on');
      await replace(ctx, await walletsScreen(services, ctx.from.id));
    }),
  );

  return { commands: [{ name: 'mytickets', in: ['private'] }], handlers };
};
