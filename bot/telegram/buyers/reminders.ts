import { Composer, InlineKeyboard } from 'grammy';
import { z } from 'zod';
import { isSaleBlocked } from '../../ops/blocked.ts';
import { formatDuration, hasEnded, hasStarted } from '../../sale/index.ts';
import type { SaleJob } from '../../schedule/sale-job.ts';
import type { Services } from '../../services.ts';
import { countReminders, peopleToRemind, setReminder } from '../../store/notices.ts';
import { enqueueCopies } from '../../store/outbox.ts';
import { findSale, wakeSale } from '../../store/sales.ts';
import { RANKS } from '../../store/schema/outbox.ts';
import { html, plain, t } from '../../texts/index.ts';
import { type Facts, factsOf, hasOpeningAhead } from '../../workflows/sales/facts.ts';
import { reminderKey } from '../announcements/advertising.ts';
import { type News, openings } from '../announcements/news.ts';
import { type Audience, publish } from '../announcements/publish.ts';
import { pageButton, remindLink } from '../card/buttons.ts';
import type { BotContext, Feature } from '../feature.ts';
import { buttonPayload } from '../payload.ts';
import { timeTag } from '../time.ts';

const LEAD_SECONDS = 600;
/** Half of what Telegram allows, as replies take their share. A crowd that needs longer at this rate is reminded sooner. */
const REMINDERS_PER_SECOND = 15;

const stop = buttonPayload('unremind', { sale: z.string() });

/** A card's "Remind me" opens the private chat, without which the bot could not write to the person. */
export const remindMe: Feature = (services) => {
  const { db, clock } = services;
  const handlers = new Composer<BotContext>();
  handlers.chatType('private').use(
    remindLink.handle(async (ctx, { sale }) => {
      const facts = factsOf(await findSale(db, sale), clock.now());
      if (facts?.sale.closedAt !== null) return ctx.reply(t('remind-unknown'));
      if (isSaleBlocked(services.settings, facts.sale)) return ctx.reply(t('sale-not-served'));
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

/** It is worth sending until the start, however long the queue is: Telegram's apps count its time down themselves. */
function reminder({ sale, view, now }: Facts, people: number): News[] {
  const { saleStart } = view.sale.schedule;
  if (saleStart === null || hasStarted(view) || hasEnded(view) || saleStart - LEAD_SECONDS <= sale.createdAt + 60)
    return [];
  const lead = Math.max(LEAD_SECONDS, Math.ceil(people / REMINDERS_PER_SECOND));
  const left = formatDuration(60 * Math.max(1, Math.round(Math.min(lead, saleStart - now) / 60)));
  const soon = html(`<tg-time unix="${saleStart}" format="r">in ${left}</tg-time>`);
  const text = t('news-reminder', { title: sale.title, soon, time: timeTag(saleStart) });
  return [
    {
      kind: 'countdown',
      name: `countdown:${saleStart}:${LEAD_SECONDS}`,
      text,
      from: saleStart - lead,
      until: saleStart - 1,
    },
  ];
}

/** Writes to those who asked, shortly before the start and at each opening. */
export const sendReminders: SaleJob<Services> = (services) => async (facts) => {
  const sale = facts.sale.address;
  const keyPrefix = reminderKey(sale);
  const people: Audience = {
    name: 'people',
    keyPrefix,
    async queue(tx, { name }, message) {
      const content = { ...message, rank: RANKS.timed, buttons: [[pageButton(services, facts)]] };
      await enqueueCopies(tx, { ...content, key: `${keyPrefix}${name}@` }, await peopleToRemind(tx, sale));
    },
  };
  return publish(services.db, facts, people, [
    ...reminder(facts, await countReminders(services.db, sale)),
    ...openings(facts),
  ]);
};
