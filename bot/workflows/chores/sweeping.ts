// "Sweep now", as a chore with one message that shows how it goes.
import { PublicKey } from '@solana/web3.js';
import { chargedTo } from '../funds/spending.ts';
import { formatAmount, hasEnded, heldBy, phaseOf, shortAddress, type Snapshot } from '../../sale/index.ts';
import type { Services } from '../../services.ts';
import { type Chore, deleteChore, updateChore } from '../../store/chores.ts';
import { storeReading } from '../../store/mirror.ts';
import { type SaleRow, wakeSale } from '../../store/sales.ts';
import { lines, paragraphs } from '../../telegram/lines.ts';
import { t } from '../../texts/index.ts';
import { noticeButton } from '../../telegram/panel/item.ts';
import { progressBar, report } from '../../telegram/notices/chores.ts';
import { windUpFees } from '../funds/purses.ts';

const MOST_BLOCKED_SHOWN = 5;
const FOLLOW_SECONDS = 3;
/** The operator's work that is due within this time, as after a failed request, counts as still going on. */
const SOON_SECONDS = 15;

const sweptIn = ({ tickets }: Snapshot): bigint => tickets.reduce((sum, { swept }) => sum + swept, 0n);

/** Moves the payments of a sale that is still open to its treasury, leaving the fees of the final sweep untouched. */
async function sweepOpenSale(
  services: Services,
  chore: Chore,
  { address, title }: SaleRow,
  before: Snapshot,
  signal: AbortSignal,
): Promise<void> {
  const { db, wicket, operator, clock } = services;
  let reported = Promise.resolve();
  const after = await wicket.sweep(before, operator, {
    ...chargedTo(db, address, windUpFees(before.view)),
    signal,
    onSnapshot: async (reading) => void (await storeReading(db, reading, clock.now())),
    onProgress({ done, total }) {
      const text = lines(t('sweep-running', { title }), progressBar(done, total));
      reported = reported.then(() => report(services, chore, { text })).catch(() => undefined);
    },
  });
  await reported;
  const blocked = after.blocked
    .slice(0, MOST_BLOCKED_SHOWN)
    .map(({ wallet, reason }) => t('sweep-blocked', { wallet: shortAddress(wallet), reason }));
  const amounts = {
    now: formatAmount(sweptIn(after) - sweptIn(before), after.view.currency),
    total: formatAmount(sweptIn(after), after.view.currency),
  };
  await report(services, chore, { text: paragraphs(t('sweep-done', { title, ...amounts }), lines(...blocked)) });
  await deleteChore(db, chore.id);
  await wakeSale(db, address);
}

/** The step that the operator is at after the end. `ticketsAtFirst` is how many there were when the seller asked. */
function stageOf({ view, tickets }: Snapshot, ticketsAtFirst: number): { stage: string; done: number; total: number } {
  if (phaseOf(view) === 'counting') return { stage: 'tally', done: view.ledger.tallied, total: tickets.length };
  const orders = view.sale.escrowed ? tickets.filter(({ bought }) => bought > 0n) : [];
  const unsettled = orders.filter((ticket) => heldBy(ticket) > 0n).length;
  if (unsettled > 0) return { stage: 'settle', done: orders.length - unsettled, total: orders.length };
  return { stage: 'close', done: ticketsAtFirst - tickets.length, total: ticketsAtFirst };
}

/** After the end the operator sweeps by itself, and a second sweep would only double the fees. So this watches it. */
async function followOperator(services: Services, chore: Chore, sale: SaleRow, snapshot: Snapshot): Promise<void> {
  const { db, clock } = services;
  const { address, title, workAt, stall } = sale;
  const left = snapshot.tickets.length;
  if (workAt !== null && workAt <= clock.now() + SOON_SECONDS) {
    const cursor = Math.max(chore.cursor, left);
    const { stage, done, total } = stageOf(snapshot, cursor);
    await report(services, chore, { text: lines(t('sweep-stage', { title, stage }), progressBar(done, total)) });
    await updateChore(db, chore.id, { cursor, dueAt: clock.now() + FOLLOW_SECONDS });
    return;
  }
  await report(services, chore, {
    text: lines(t('sweep-over', { title, left }), stall && t(`stall-${stall}`)),
    buttons: [[noticeButton(address, stall === 'fees' ? 'fees' : 'close')]],
  });
  await deleteChore(db, chore.id);
}

export async function runSweep(services: Services, chore: Chore, sale: SaleRow, signal: AbortSignal): Promise<void> {
  const snapshot = await services.wicket.getSnapshot(new PublicKey(sale.address));
  if (hasEnded(snapshot.view)) return followOperator(services, chore, sale, snapshot);
  return sweepOpenSale(services, chore, sale, snapshot, signal);
}
