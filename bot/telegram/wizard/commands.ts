import { Composer } from 'grammy';
import { z } from 'zod';
import type { Services } from '../../services.ts';
import { plain, t } from '../../texts/index.ts';
import { openDialog } from '../dialog/conversation.ts';
import { dropDialog } from '../dialog/flow.ts';
import { scopeOf } from '../dialog/turn.ts';
import type { BotContext } from '../feature.ts';
import { buttonPayload } from '../payload.ts';
import { withdrawCreateLinks } from '../sign-links.ts';
import { findDraft } from './flow.ts';
import { newForm, WIZARD } from './form.ts';
import { saleLimitReached } from './limits.ts';

const draftPress = buttonPayload('draft', { choice: z.enum(['continue', 'restart']) });

/** `/newsale`. A person has one form, so an unfinished one is offered first. */
export function wizardCommands(services: Services): Composer<BotContext> {
  const { db } = services;
  const composer = new Composer<BotContext>();
  const privately = composer.chatType('private');

  async function begin(ctx: BotContext, userId: number, mayContinue: boolean): Promise<void> {
    const unfinished = mayContinue ? await findDraft(db, userId) : undefined;
    if (!unfinished) await withdrawCreateLinks(await scopeOf(services, userId));
    await openDialog(ctx, unfinished ?? { flow: WIZARD, data: newForm() }, true);
    await dropDialog(db, userId, 'draft');
  }

  privately.command('newsale', async (ctx) => {
    const limit = await saleLimitReached({ services, userId: ctx.chatId });
    if (limit) return ctx.reply(t('dialog-warning', { message: limit }));
    const symbol = (await findDraft(db, ctx.chatId))?.data.token?.symbol;
    if (!symbol) return begin(ctx, ctx.chatId, false);
    const choices = (['continue', 'restart'] as const).map((choice) => ({
      text: plain(`draft-${choice}`),
      callback_data: draftPress.pack({ choice }),
    }));
    return ctx.reply(t('draft-unfinished', { symbol }), { reply_markup: { inline_keyboard: [choices] } });
  });

  privately.use(draftPress.handle((ctx, { choice }) => begin(ctx, ctx.chatId, choice === 'continue')));
  return composer;
}
