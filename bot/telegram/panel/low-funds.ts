import type { SaleStep } from '../../jobs/sale/step.ts';
import { hasEnded, Refusal } from '../../sale/index.ts';
import { countFundings } from '../../store/fundings.ts';
import { enqueue, findMessage } from '../../store/outbox.ts';
import type { Purse } from '../../store/schema/sellers.ts';
import { scopeOf } from '../dialog/turn.ts';
import { paragraphs } from '../lines.ts';
import { t } from '../text.ts';
import { noticeButton } from './item.ts';
import { offerTopUp } from './offers.ts';
import { type Funded, isOperated, seatsToCome, shortfalls } from './purses.ts';

/** A purse runs low when it could not see this many more members through. */
const MEMBERS_AHEAD = 5;
/** Lamports, for work that has stalled although the estimate says that it should not have. */
const LEAST_TOP_UP = 5_000_000n;

function lowPurses(funded: Funded): Purse[] {
  const { sale, view } = funded;
  const members = isOperated(funded) ? Math.min(seatsToCome(funded).members ?? 0, MEMBERS_AHEAD) : 0;
  const lacks = shortfalls(funded, { members });
  const hasWorkAhead = isOperated(funded) && !hasEnded(view);
  const isLow = {
    budget: !hasEnded(view) && (sale.stall === 'budget' || (members > 0 && lacks.budget > 0n)),
    fees: sale.stall === 'fees' || (hasWorkAhead && lacks.fees > 0n),
  };
  return (['budget', 'fees'] as const).filter((purse) => isLow[purse]);
}

/** Asks the seller to top a purse up when it runs low, and not again until they have. */
export const lowFunds: SaleStep =
  (services) =>
  async ({ sale, view }) => {
    const { db } = services;
    if (sale.ownerId === null || sale.closedAt !== null) return undefined;
    const funded = { services, sale, view };
    for (const purse of lowPurses(funded)) {
      const key = `low:${purse}:${sale.address}:${await countFundings(db, sale.address, purse)}`;
      if (await findMessage(db, key)) continue;
      const lamports = shortfalls(funded, seatsToCome(funded))[purse] || LEAST_TOP_UP;
      const offer = await offerTopUp({ ...(await scopeOf(services, sale.ownerId)), ...funded }, purse, lamports).catch(
        (error: unknown) => {
          if (error instanceof Refusal) return { text: undefined, buttons: [[noticeButton(sale.address, purse)]] };
          throw error;
        },
      );
      await enqueue(db, {
        key,
        chatId: sale.ownerId,
        text: paragraphs(t(`low-${purse}`), offer.text),
        buttons: offer.buttons,
      });
    }
    return undefined;
  };
