import { Composer, InlineKeyboard } from 'grammy';
import { z } from 'zod';
import { forgetPerson } from '../../store/forget.ts';
import { countOpenSales } from '../../store/sales.ts';
import type { BotContext, Feature } from '../feature.ts';
import { buttonPayload } from '../payload.ts';
import { sections } from '../sections.ts';
import { plain, t } from '../text.ts';

const answer = buttonPayload('forget', { sure: z.enum(['yes', 'no']) });

export const forgetMe: Feature = ({ db }) => {
  const handlers = new Composer<BotContext>();
  const privately = handlers.chatType('private');

  privately.command('forgetme', async (ctx) => {
    const sales = await countOpenSales(db, ctx.from.id);
    const keyboard = new InlineKeyboard()
      .text(plain('forget-yes'), answer.pack({ sure: 'yes' }))
      .text(plain('forget-no'), answer.pack({ sure: 'no' }));
    const text = sections([t('forget-ask')], sales > 0 ? [t('forget-sales', { sales })] : []);
    await ctx.reply(text, { reply_markup: keyboard });
  });

  privately.use(
    answer.handle(async (ctx, { sure }) => {
      if (sure === 'no') return ctx.editMessageText(t('forget-kept'));
      // A conversation that is left open would be saved again when this update ends.
      await ctx.conversation.exitAll();
      await forgetPerson(db, ctx.from.id);
      return ctx.editMessageText(t('forget-done'));
    }),
  );

  return { commands: [{ name: 'forgetme', in: ['private'] }], handlers };
};
