import { chartImage } from '../../media/index.ts';
import { type Blocked, sum } from '../../sale/index.ts';
import type { SaleJob } from '../../schedule/sale-job.ts';
import type { Services } from '../../services.ts';
import { announceOnce, wasAnnounced } from '../../store/announcements.ts';
import { managersOf } from '../../store/notices.ts';
import { enqueue } from '../../store/outbox.ts';
import { type Purchase, purchasesOfSale, ticketsOfSale } from '../../store/tickets.ts';
import { plain, t } from '../../texts/index.ts';
import { purchasesByChat } from '../../workflows/identity/attribution.ts';
import type { Facts } from '../../workflows/sales/facts.ts';
import type { Broadcast } from '../chats/broadcast.ts';
import { noticeButton } from '../panel/item.ts';
import { sections } from '../sections.ts';
import { blockedIn } from './blocked.ts';
import { accountTexts, leftOpenLine, returnedLines, totalsText } from './text.ts';
import { type WindUp, windUpOf } from './wind-up.ts';

/** A sweep that has made no progress for this long is reported as it stands. */
const PATIENCE_SECONDS = 60;

const buttonTo = (sale: string, item: 'close' | 'main' | 'export') =>
  noticeButton(sale, item, { label: plain(`report-open-${item}`) });

function tellManagers({ db }: Services, sale: string, name: string, messages: Broadcast[]): Promise<void> {
  return announceOnce(db, sale, name, async (tx) => {
    for (const chatId of await managersOf(tx, sale)) {
      for (const [part, message] of messages.entries()) {
        await enqueue(tx, { ...message, chatId, key: `${name}:${sale}:p${part}@${chatId}` });
      }
    }
  });
}

function chartOf({ sale, view, now }: Facts, purchases: Purchase[]): Promise<Buffer> {
  const { schedule, softCap } = view.sale;
  const to = schedule.saleEnd ?? now;
  const from = Math.min(schedule.saleStart ?? sale.createdAt, to);
  return chartImage({ title: sale.title, currency: view.currency, purchases, from, to, softCap });
}

const isClosable = ({ sale, view }: Facts, { isSwept }: WindUp): boolean =>
  sale.closedAt === null && isSwept && view.ledger.tickets === 0;

async function reportOf(services: Services, facts: Facts, windUp: WindUp, blocked: Blocked[]): Promise<Broadcast[]> {
  const sale = facts.sale.address;
  const purchases = await purchasesOfSale(services.db, sale);
  const paidIn = sum(purchases.map(({ paid }) => paid));
  const chats = await purchasesByChat(services, sale).catch((err: unknown) => {
    services.log.warn({ err, sale }, 'The report goes without its purchases by chat');
    return [];
  });
  const [account, ...more] = accountTexts(facts, windUp, { paidIn, blocked, chats });
  const next = buttonTo(sale, isClosable(facts, windUp) ? 'close' : 'main');
  return [
    { text: totalsText(facts), photo: await chartOf(facts, purchases) },
    { text: account, buttons: [[next, buttonTo(sale, 'export')]] },
    ...more.map((text) => ({ text })),
  ];
}

/** A report that names wallets which cannot be paid is news once, even if an earlier one had none to name. */
async function report(services: Services, facts: Facts, windUp: WindUp, isFirst: boolean): Promise<void> {
  const { address } = facts.sale;
  const blocked = await blockedIn(services, facts);
  if (!isFirst && blocked.length === 0) return;
  const name = isClosable(facts, windUp) ? 'closable' : blocked.length > 0 ? 'report-blocked' : 'report';
  await tellManagers(services, address, name, await reportOf(services, facts, windUp, blocked));
}

/** Sends the report once a finished sale is swept or stuck and, if it could not be closed then, word when it can. */
export const finalReport: SaleJob<Services> = (services) => async (facts) => {
  const { db } = services;
  const { sale, totals, now } = facts;
  if (!totals.final && sale.closedAt === null) return undefined;
  if (await wasAnnounced(db, sale.address, 'closable')) return undefined;
  const open = (await ticketsOfSale(db, sale.address)).filter(({ closed }) => !closed).map(({ state }) => state);
  const windUp = windUpOf(facts, open);

  const hasNamedBlocked = await wasAnnounced(db, sale.address, 'report-blocked');
  if (!hasNamedBlocked && !(await wasAnnounced(db, sale.address, 'report'))) {
    const deadline = sale.activeAt + PATIENCE_SECONDS;
    if (!windUp.isSwept && now < deadline) return deadline;
    await report(services, facts, windUp, true);
  } else if (isClosable(facts, windUp)) {
    // What waited may have ended as a refund, so the figures are given again.
    const paidIn = sum((await purchasesOfSale(db, sale.address)).map(({ paid }) => paid));
    const text = sections(
      [t('report-now-closable', { title: sale.title }), leftOpenLine(facts)],
      returnedLines(facts, windUp, paidIn),
    );
    await tellManagers(services, sale.address, 'closable', [{ text, buttons: [[buttonTo(sale.address, 'close')]] }]);
  } else if (!hasNamedBlocked && !windUp.isSwept) await report(services, facts, windUp, false);
  return undefined;
};
