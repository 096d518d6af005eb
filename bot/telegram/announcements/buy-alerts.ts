import { formatAmount, hasEnded, type SaleView, shortAddress, sum } from '../../sale/index.ts';
import type { SaleJob } from '../../schedule/sale-job.ts';
import type { Services } from '../../services.ts';
import { announcerOf, updateAnnouncer } from '../../store/announcements.ts';
import { type Purchase, purchasesOfSale } from '../../store/tickets.ts';
import { t } from '../../texts/index.ts';
import { stepButtons, tagOf } from '../card/buttons.ts';
import { broadcast } from '../chats/broadcast.ts';
import { paragraphs } from '../lines.ts';

/** Purchases that come within this time of an alert share the next one. */
const PAUSE_SECONDS = 20;
const FRESH_SECONDS = 300;

function alertText(title: string, { sale, token, currency }: SaleView, purchases: Purchase[]): string {
  const total = (field: 'tokens' | 'paid'): bigint => sum(purchases.map((purchase) => purchase[field]));
  const wallets = new Set(purchases.map(({ wallet }) => wallet));
  return t(sale.escrowed ? 'alert-requested' : 'alert-bought', {
    title,
    wallets: wallets.size,
    wallet: shortAddress(purchases[0]!.wallet),
    tokens: formatAmount(total('tokens'), token),
    paid: formatAmount(total('paid'), currency),
  });
}

/** Tells a sale's chats of purchases from the seller's threshold up. They make no sound. */
export const buyAlerts: SaleJob<Services> = (services) => async (facts) => {
  const { db, settings } = services;
  const { sale, view, now } = facts;
  const { alertsFrom, alertedAt, lastAlerted, alertNote, alertMedia } = await announcerOf(db, sale.address);
  if (alertsFrom === null || hasEnded(view)) return undefined;
  if (now < alertedAt + PAUSE_SECONDS) return alertedAt + PAUSE_SECONDS;
  const unseen = await purchasesOfSale(db, sale.address, lastAlerted);
  const last = unseen.at(-1);
  if (!last) return undefined;

  const worthy = unseen.filter(({ paid, at }) => paid >= alertsFrom && now - at <= FRESH_SECONDS);
  await db.transaction(async (tx) => {
    await updateAnnouncer(tx, sale.address, { lastAlerted: last.id, ...(worthy.length > 0 && { alertedAt: now }) });
    if (worthy.length === 0) return;
    await broadcast(tx, sale.address, `alert:p${last.id}`, async (chat) => ({
      text: paragraphs(alertText(sale.title, view, worthy), alertNote),
      media: alertMedia ?? undefined,
      buttons: stepButtons(services, facts, await tagOf({ db: tx, settings }, chat)),
      silent: true,
      staleAfter: now + FRESH_SECONDS,
    }));
  });
  return undefined;
};
