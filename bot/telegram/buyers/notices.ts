import {
  deliveryDeadline,
  formatAmount,
  hasPassed,
  isFinished,
  type SaleView,
  settlementOf,
  shortAddress,
  vestingEnd,
} from '../../sale/index.ts';
import type { SaleJob } from '../../schedule/sale-job.ts';
import type { Services } from '../../services.ts';
import { announcerOf, lastPurchaseId, updateAnnouncer } from '../../store/announcements.ts';
import { subscribedPurchases, subscribedTickets } from '../../store/notices.ts';
import { enqueueAll } from '../../store/outbox.ts';
import type { Purchase, TicketRow } from '../../store/tickets.ts';
import { t } from '../../texts/index.ts';
import type { Facts } from '../../workflows/sales/facts.ts';
import { sections } from '../sections.ts';
import { timeTag } from '../time.ts';

const feeLines = ({ view }: Facts): string[] => (view.token.fee?.bps ? [t('notice-fee')] : []);

function receiptText(facts: Facts, { wallet, tokens, paid }: Purchase): string {
  const { sale, view } = facts;
  const receipt = t(view.sale.escrowed ? 'receipt-escrowed' : 'receipt', {
    title: sale.title,
    wallet: shortAddress(wallet),
    tokens: formatAmount(tokens, view.token),
    paid: formatAmount(paid, view.currency),
  });
  return sections([receipt, ...feeLines(facts)]);
}

/** A receipt for each purchase by a linked wallet whose owner asked for them. */
export const sendReceipts: SaleJob<Services> =
  ({ db }) =>
  async (facts) => {
    const sale = facts.sale.address;
    const last = await lastPurchaseId(db, sale);
    const { lastReceipted } = await announcerOf(db, sale);
    if (last <= lastReceipted) return undefined;
    await db.transaction(async (tx) => {
      const receipts = (await subscribedPurchases(tx, sale, lastReceipted + 1, last)).map(({ userId, purchase }) => ({
        key: `receipt:p${purchase.id}@${userId}`,
        chatId: userId,
        text: receiptText(facts, purchase),
      }));
      await enqueueAll(tx, receipts);
      await updateAnnouncer(tx, sale, { lastReceipted: last });
    });
    return undefined;
  };

/** A ticket that closed unseen may have been refunded for want of delivery, once the time for delivery is over. */
export const isEndUnknown = ({ sale, ledger, now }: SaleView, { state, closed }: TicketRow): boolean =>
  closed &&
  !state.settled &&
  (ledger.outcome === 'pending' || (ledger.outcome === 'success' && hasPassed(deliveryDeadline(sale), now)));

/** What has become of a ticket. One that closed unseen has been paid out in full, or it could not have closed. */
function outcomeOf(facts: Facts, ticket: TicketRow): { stage: string; text: string } | undefined {
  const { state, closed, wallet } = ticket;
  const { sale, view } = facts;
  if (!state.settled && !closed) return undefined;
  const { fill, cost, refund } = settlementOf(view, state);
  const about = { title: sale.title, wallet: shortAddress(wallet), refund: formatAmount(refund, view.currency) };
  if (view.ledger.outcome !== 'success') {
    const why = t('card-failed', { outcome: view.ledger.outcome });
    return { stage: 'refunded', text: sections([t('notice-refunded', about), why]) };
  }
  // Both take the name of a delivery, so that a buyer who has heard of theirs hears nothing more.
  if (isEndUnknown(view, ticket)) return { stage: 'delivered', text: t('notice-paid-out', about) };
  if (fill === 0n)
    return { stage: 'delivered', text: sections([t('notice-refunded', about), t('notice-undelivered')]) };
  const released = closed ? fill : state.released;
  const amounts = {
    ...about,
    fill: formatAmount(fill, view.token),
    cost: formatAmount(cost, view.currency),
    released: formatAmount(released, view.token),
    end: timeTag(vestingEnd(view.sale) ?? 0),
  };
  const stage = released < fill ? 'vesting' : 'delivered';
  const lines = [t(`notice-${stage}`, amounts), ...(refund > 0n ? [t('notice-rest', amounts)] : [])];
  return { stage, text: sections([...lines, ...feeLines(facts)]) };
}

/** Word of each escrowed ticket's settlement or refund, and of the last of its vesting. */
export const sendOutcomes: SaleJob<Services> =
  ({ db }) =>
  async (facts) => {
    const { sale, view } = facts;
    if (!view.sale.escrowed || !isFinished(view)) return undefined;
    const messages = (await subscribedTickets(db, sale.address)).flatMap(({ userId, ticket }) => {
      const outcome = outcomeOf(facts, ticket);
      if (!outcome) return [];
      return [
        { key: `${outcome.stage}:${sale.address}:${ticket.wallet}@${userId}`, chatId: userId, text: outcome.text },
      ];
    });
    await enqueueAll(db, messages);
    return undefined;
  };
