import { Composer, InlineKeyboard } from 'grammy';
import { z } from 'zod';
import { isBlocked } from '../../ops/blocked.ts';
import { forgetPerson } from '../../store/forget.ts';
import { countOpenSales } from '../../store/sales.ts';
import { plain, t } from '../../texts/index.ts';
import { ownerOf } from '../../workflows/hosting.ts';
import type { BotContext, Feature } from '../feature.ts';
import { buttonPayload } from '../payload.ts';
import { sections } from '../sections.ts';

const answer = buttonPayload('forget', { sure: z.enum(['yes', 'no']) });

export const forgetMe: Feature = (services) => {
  const { db, settings } = services;
  const handlers = new Composer<BotContext>();
  const privately = handlers.chatType('private');

  privately.command('forgetme', async (ctx) => {
    const sales = await countOpenSales(db, ctx.from.id);
    const keyboard = new InlineKeyboard()
      .text(plain('forget-yes'), answer.pack({ sure: 'yes' }))
      .text(plain('forget-no'), answer.pack({ sure: 'no' }));
    const kept = isBlocked(settings, ctx.from.id)
      ? [t('forget-blocked')]
      : [t('forget-sales', { sales }), t('forget-limit')];
    const text = sections([t('forget-ask')], sales > 0 ? kept : []);
    await ctx.reply(text, { reply_markup: keyboard });
  });

  privately.use(
    answer.handle(async (ctx, { sure }) => {
      if (sure === 'no') return ctx.editMessageText(t('forget-kept'));
      // A conversation that is left open would be saved again when this update ends.
      await ctx.conversation.exitAll();
      const { userId, digest } = ownerOf(services, ctx.from.id);
      await forgetPerson(db, userId, { digest, keepsOpenSales: isBlocked(settings, ctx.from.id) });
      return ctx.editMessageText(t('forget-done'));
    }),
  );

  return { commands: [{ name: 'forgetme', in: ['private'] }], handlers };
};
