import {
  awaitsBadge,
  badgeDeadline,
  deliveryDeadline,
  depositRefusal,
  formatAmount,
  hasEnded,
  hasPassed,
  hasStarted,
  heldBy,
  isFinished,
  Refusal,
  rentOf,
  SOL,
  vestingEnd,
} from '../../sale/index.ts';
import { addSweep, isUnderWay } from '../../store/chores.ts';
import { updateSale } from '../../store/sales.ts';
import type { Purse } from '../../store/schema/sellers.ts';
import { plain, t } from '../../texts/index.ts';
import { seatsToCome, shortfalls } from '../../workflows/funds/purses.ts';
import { refused, type Screen } from '../dialog/question.ts';
import { amountPreset, askAmount } from '../dialog/terms.ts';
import { lines } from '../lines.ts';
import { formatInZone } from '../when.ts';
import { type Panel, panelButton, type PanelItem } from './item.ts';
import { offerAction, offerTopUp } from './offers.ts';

const USUAL_TOP_UPS = [10_000_000n, 100_000_000n];

/** An amount in base units that another screen's button has worked out. */
const givenAmount = ({ arg }: Panel): bigint | undefined => (/^[1-9]\d{0,18}$/.test(arg) ? BigInt(arg) : undefined);

const deposit: PanelItem<{ amount: bigint }> = {
  id: 'deposit',
  menu: 'funds',
  when: ({ view }) => depositRefusal(view) === null,
  open(panel, { amount }) {
    const { token } = panel.view;
    if (amount) return offerAction(panel, { kind: 'deposit', amount });
    const suggested = givenAmount(panel);
    const presets = suggested ? [amountPreset(suggested, token)] : [];
    return askAmount(token, {
      id: 'deposit',
      variables: { token: token.symbol },
      presets,
      keep: (value) => ({ amount: value }),
    });
  },
};

const freeInVault = ({ view }: Panel): bigint => view.vault.amount - view.ledger.owed;

const withdraw: PanelItem<{ amount: bigint }> = {
  id: 'withdraw',
  menu: 'funds',
  when: (panel) =>
    freeInVault(panel) > 0n && (isFinished(panel.view) || !(hasStarted(panel.view) || hasEnded(panel.view))),
  open(panel, { amount }) {
    const { token } = panel.view;
    if (amount) return offerAction(panel, { kind: 'withdraw', amount });
    const variables = { free: formatAmount(freeInVault(panel), token) };
    return askAmount(token, {
      id: 'withdraw',
      variables,
      presets: [amountPreset(freeInVault(panel), token, 'withdraw-all')],
      check: (value) => (value > freeInVault(panel) ? refused('withdraw-too-much', variables) : undefined),
      keep: (value) => ({ amount: value }),
    });
  },
};

const topUp = (purse: Purse, when: (panel: Panel) => boolean): PanelItem<{ lamports: bigint }> => ({
  id: purse,
  menu: 'funds',
  when,
  open(panel, { lamports = givenAmount(panel) }) {
    if (lamports) return offerTopUp(panel, purse, lamports);
    const lacking = shortfalls(panel, seatsToCome(panel))[purse];
    const least = rentOf(panel.view, 0);
    return askAmount(SOL, {
      id: `top-up-${purse}`,
      variables: { lacking: lacking > 0n ? formatAmount(lacking, SOL) : 'none' },
      presets: (lacking > 0n ? [lacking] : USUAL_TOP_UPS).map((amount) => amountPreset(amount, SOL)),
      check: (amount) =>
        amount < least ? refused('top-up-too-small', { least: formatAmount(least, SOL) }) : undefined,
      keep: (amount) => ({ lamports: amount }),
    });
  },
});

/** Why tickets are still there after the end, while the operator is asked to look again. */
async function windingUp(panel: Panel): Promise<Screen> {
  const { services, sale, view, zone } = panel;
  await updateSale(services.db, sale.address, { workAt: 0, dueAt: 0 });
  const { tickets } = await services.wicket.getSnapshot(view.sale.address);
  const [badgesUntil, vestingUntil] = [badgeDeadline(view.sale), vestingEnd(view.sale)];
  const deliveryUntil = deliveryDeadline(view.sale);
  const text = lines(
    t('winding-up', { tickets: view.ledger.tickets }),
    deliveryUntil &&
      !hasPassed(deliveryUntil, view.now) &&
      tickets.some((ticket) => ticket.unfilledRefunded && heldBy(ticket) > 0n) &&
      t('winding-up-delivery', { time: formatInZone(deliveryUntil, zone) }),
    badgesUntil &&
      tickets.some((ticket) => awaitsBadge(view, ticket)) &&
      t('winding-up-badges', { time: formatInZone(badgesUntil, zone) }),
    view.ledger.owed > 0n &&
      vestingUntil &&
      !hasPassed(vestingUntil, view.now) &&
      t('winding-up-vesting', { time: formatInZone(vestingUntil, zone) }),
    sale.stall && t(`stall-${sale.stall}`),
  );
  const topUpButton = sale.stall === 'fees' ? [[panelButton(sale.address, 'fees')]] : [];
  return { text, buttons: [...topUpButton, panel.back] };
}

const sweep: PanelItem = {
  id: 'sweep',
  menu: 'funds',
  when: ({ view }) => view.ledger.tickets > 0 && (hasEnded(view) || (hasStarted(view) && !view.sale.escrowed)),
  async open(panel) {
    const { services, sale, view, userId, now } = panel;
    if (await isUnderWay(services.db, sale.address, 'sweep')) throw new Refusal('failed', plain('sweep-under-way'));
    if (hasEnded(view)) {
      const screen = await windingUp(panel);
      await addSweep(services.db, { sale: sale.address, userId }, now);
      return screen;
    }
    const { tickets } = await services.wicket.getSnapshot(view.sale.address);
    if (!tickets.some((ticket) => heldBy(ticket) > 0n)) throw new Refusal('failed', plain('sweep-nothing'));
    await addSweep(services.db, { sale: sale.address, userId }, now);
    return { text: t('sweep-begun'), buttons: [panel.back] };
  },
};

export const fundsItems: PanelItem[] = [
  deposit,
  withdraw,
  sweep,
  topUp('budget', ({ view }) => !hasEnded(view)),
  topUp('fees', ({ sale, view }) => !isFinished(view) || view.ledger.tickets > 0 || sale.stall === 'fees'),
  {
    id: 'close',
    menu: 'main',
    when: ({ view }) => isFinished(view),
    open: (panel) => (panel.view.ledger.tickets > 0 ? windingUp(panel) : offerAction(panel, { kind: 'close' })),
  },
];
