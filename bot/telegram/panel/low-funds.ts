import { hasEnded, Refusal } from '../../sale/index.ts';
import type { SaleJob } from '../../schedule/sale-job.ts';
import type { Services } from '../../services.ts';
import { countFundings } from '../../store/fundings.ts';
import { enqueue, findMessage } from '../../store/outbox.ts';
import { findSale } from '../../store/sales.ts';
import type { Purse } from '../../store/schema/sellers.ts';
import { t } from '../../texts/index.ts';
import { type Funded, isOperated, seatsToCome, shortfalls } from '../../workflows/funds/purses.ts';
import type { Screen } from '../dialog/question.ts';
import { scopeOf } from '../dialog/turn.ts';
import { paragraphs } from '../lines.ts';
import { noticeButton } from './item.ts';
import { offerTopUp } from './offers.ts';

/** A purse runs low when it could not see this many more members through. */
const MEMBERS_AHEAD = 5;
/** Lamports, for work that has stalled although the estimate says that it should not have. */
const LEAST_TOP_UP = 5_000_000n;

function isLow(funded: Funded, purse: Purse): boolean {
  const { sale, view } = funded;
  if (sale.stall === purse) return true;
  if (!isOperated(funded) || hasEnded(view)) return false;
  const members = Math.min(seatsToCome(funded).members ?? 0, MEMBERS_AHEAD);
  return (purse === 'fees' || members > 0) && shortfalls(funded, { members })[purse] > 0n;
}

/** A seller with no room for another link gets a button that leads to one. */
async function request(funded: Funded & { services: Services }, purse: Purse, ownerId: number): Promise<Screen> {
  const lamports = shortfalls(funded, seatsToCome(funded))[purse] || LEAST_TOP_UP;
  try {
    return await offerTopUp({ ...(await scopeOf(funded.services, ownerId)), ...funded }, purse, lamports);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return {
      text: t('summary-heading', { title: funded.sale.title }),
      buttons: [[noticeButton(funded.sale.address, purse)]],
    };
  }
}

async function askOnce(
  { services, sale: { address }, view: { sale: terms } }: Funded & { services: Services },
  purse: Purse,
): Promise<void> {
  const { db, wicket } = services;
  const key = `low:${purse}:${address}:${await countFundings(db, address, purse)}`;
  if (await findMessage(db, key)) return;
  // The top-up that was just counted may be newer than the pass's figures.
  const [sale, view] = [await findSale(db, address), await wicket.findSale(terms.address)];
  if (!sale?.ownerId || !view || !isLow({ services, sale, view }, purse)) return;
  const { text, buttons } = await request({ services, sale, view }, purse, sale.ownerId);
  await enqueue(db, { key, chatId: sale.ownerId, text: paragraphs(t(`low-${purse}`), text), buttons });
}

/** Asks the seller to top a purse up when it runs low, and not again until they have. */
export const lowFunds: SaleJob<Services> =
  (services) =>
  async ({ sale, view }) => {
    if (sale.ownerId === null || sale.closedAt !== null) return undefined;
    const funded = { services, sale, view };
    for (const purse of ['budget', 'fees'] as const) if (isLow(funded, purse)) await askOnce(funded, purse);
    return undefined;
  };
