import { Composer, InlineKeyboard } from 'grammy';
import { z } from 'zod';
import type { SaleStep } from '../../jobs/sale/step.ts';
import { hasStarted } from '../../sale/index.ts';
import { peopleToRemind, setReminder } from '../../store/notices.ts';
import { enqueueAll } from '../../store/outbox.ts';
import { findSale, wakeSale } from '../../store/sales.ts';
import { countdowns, openings } from '../announcements/news.ts';
import { type Audience, publish } from '../announcements/publish.ts';
import { pageButton, remindLink } from '../card/buttons.ts';
import { factsOf, hasOpeningAhead } from '../card/facts.ts';
import type { BotContext, Feature } from '../feature.ts';
import { buttonPayload } from '../payload.ts';
import { plain, t } from '../text.ts';

const LEAD_SECONDS = 600;

const stop = buttonPayload('unremind', { sale: z.string() });

/** A card's "Remind me" opens the private chat, without which the bot could not write to the person. */
export const remindMe: Feature = (services) => {
  const { db, clock } = services;
  const handlers = new Composer<BotContext>();
  handlers.chatType('private').use(
    remindLink.handle(async (ctx, { sale }) => {
      const facts = factsOf(await findSale(db, sale), clock.now());
      if (facts?.sale.closedAt !== null) return ctx.reply(t('remind-unknown'));
      const { title } = facts.sale;
      const keyboard = new InlineKeyboard().add(pageButton(services, facts));
      if (!hasOpeningAhead(facts)) return ctx.reply(t('remind-too-late', { title }), { reply_markup: keyboard });
      await setReminder(db, sale, ctx.from.id, true);
      await wakeSale(db, sale);
      const isAhead = (facts.view.sale.schedule.saleStart ?? 0) - LEAD_SECONDS > facts.now;
      const when = hasStarted(facts.view) ? 'round' : isAhead ? 'ahead' : 'start';
      keyboard.text(plain('remind-stop'), stop.pack({ sale }));
      return ctx.reply(t('remind-set', { title, when }), { reply_markup: keyboard });
    }),
    stop.handle(async (ctx, { sale }) => {
      await setReminder(db, sale, ctx.from.id, false);
      await ctx.editMessageText(t('remind-stopped'));
    }),
  );
  return { handlers };
};

/** Writes to those who asked, shortly before the start and at each opening. */
export const sendReminders: SaleStep = (services) => async (facts) => {
  const sale = facts.sale.address;
  const keyPrefix = `reminder:${sale}:`;
  const people: Audience = {
    name: 'people',
    keyPrefix,
    async queue(tx, { name }, message) {
      const content = { ...message, buttons: [[pageButton(services, facts)]] };
      const ids = await peopleToRemind(tx, sale);
      await enqueueAll(
        tx,
        ids.map((chatId) => ({ ...content, chatId, key: `${keyPrefix}${name}@${chatId}` })),
      );
    },
  };
  return publish(services.db, facts, people, [...countdowns(facts, [LEAD_SECONDS]), ...openings(facts)]);
};
