// "Sweep now", as a chore with one message that shows how it goes.
import { PublicKey } from '@solana/web3.js';
import { hasEnded, heldBy, phaseOf, type Snapshot } from '../../sale/index.ts';
import { type Chore, deleteChore, updateChore } from '../../store/chores.ts';
import { storeReading } from '../../store/mirror.ts';
import { type SaleRow, wakeSale } from '../../store/sales.ts';
import { windUpFees } from '../funds/purses.ts';
import { chargedTo } from '../funds/spending.ts';
import type { ChoreState } from '../ports.ts';
import type { WorkflowServices } from '../services.ts';

const FOLLOW_SECONDS = 3;
/** The operator's work that is due within this time, as after a failed request, counts as still going on. */
const SOON_SECONDS = 15;

const sweptIn = ({ tickets }: Snapshot): bigint => tickets.reduce((sum, { swept }) => sum + swept, 0n);

/** Moves the payments of a sale that is still open to its treasury, leaving the fees of the final sweep untouched. */
async function sweepOpenSale(
  services: WorkflowServices,
  chore: Chore,
  sale: SaleRow,
  before: Snapshot,
  signal: AbortSignal,
): Promise<void> {
  const { db, wicket, operator, clock, tell } = services;
  const { address } = sale;
  let reported = Promise.resolve();
  const after = await wicket.sweep(before, operator, {
    ...chargedTo(db, address, windUpFees(before.view)),
    signal,
    onSnapshot: async (reading) => void (await storeReading(db, reading, clock.now())),
    onProgress({ done, total }) {
      const state = { is: 'sweeping', done, total } as const;
      reported = reported.then(() => tell(db, 'chore', { chore, sale, state })).catch(() => undefined);
    },
  });
  await reported;
  const { blocked, view } = after;
  const amounts = { now: sweptIn(after) - sweptIn(before), total: sweptIn(after), currency: view.currency };
  await tell(db, 'chore', { chore, sale, state: { is: 'swept', ...amounts, blocked } });
  await deleteChore(db, chore.id);
  await wakeSale(db, address);
}

/** The step that the operator is at after the end. `ticketsAtFirst` is how many there were when the seller asked. */
function stageOf(
  { view, tickets }: Snapshot,
  ticketsAtFirst: number,
): Omit<Extract<ChoreState, { is: 'winding-up' }>, 'is'> {
  if (phaseOf(view) === 'counting') return { stage: 'tally', done: view.ledger.tallied, total: tickets.length };
  const orders = view.sale.escrowed ? tickets.filter(({ bought }) => bought > 0n) : [];
  const unsettled = orders.filter((ticket) => heldBy(ticket) > 0n).length;
  if (unsettled > 0) return { stage: 'settle', done: orders.length - unsettled, total: orders.length };
  return { stage: 'close', done: ticketsAtFirst - tickets.length, total: ticketsAtFirst };
}

/** After the end the operator sweeps by itself, and a second sweep would only double the fees. So this watches it. */
async function followOperator(
  services: WorkflowServices,
  chore: Chore,
  sale: SaleRow,
  snapshot: Snapshot,
): Promise<void> {
  const { db, clock, tell } = services;
  const { workAt } = sale;
  const left = snapshot.tickets.length;
  if (workAt !== null && workAt <= clock.now() + SOON_SECONDS) {
    const cursor = Math.max(chore.cursor, left);
    await tell(db, 'chore', { chore, sale, state: { is: 'winding-up', ...stageOf(snapshot, cursor) } });
    await updateChore(db, chore.id, { cursor, dueAt: clock.now() + FOLLOW_SECONDS });
    return;
  }
  await tell(db, 'chore', { chore, sale, state: { is: 'wound-up', left } });
  await deleteChore(db, chore.id);
}

export async function runSweep(
  services: WorkflowServices,
  chore: Chore,
  sale: SaleRow,
  signal: AbortSignal,
): Promise<void> {
  const snapshot = await services.wicket.getSnapshot(new PublicKey(sale.address));
  if (hasEnded(snapshot.view)) return followOperator(services, chore, sale, snapshot);
  return sweepOpenSale(services, chore, sale, snapshot, signal);
}
