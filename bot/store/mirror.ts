import { setImmediate as giveWay } from 'node:timers/promises';
import { and, eq, inArray, sql } from 'drizzle-orm';
import { hasEnded, isFinished, phaseOf, type SaleView, type Snapshot, type Ticket, totalsOf } from '../sale/index.ts';
import { withChanges } from './changes.ts';
import { type Db, inChunks } from './database.ts';
import { toJson } from './json.ts';
import { type SaleRow, updateSale } from './sales.ts';
import { sales, type SaleTotals } from './schema/sales.ts';
import { purchases, tickets } from './schema/tickets.ts';

/** A reading of the chain. Without `tickets`, they are known not to have changed. */
export interface Reading {
  view: SaleView;
  tickets?: Ticket[];
  /** The sale had ended before the tickets were read, so no purchase can be missing from them. */
  afterEnd?: boolean;
  /** The tickets were read at this slot or later. Without it, a ticket that has less than before is not believed. */
  sinceSlot?: number;
  lastSignature?: string | null;
}

/** The part of a stored ticket that a reading is compared with. */
type Mirrored = Pick<typeof tickets.$inferSelect, 'bought' | 'paid' | 'digest' | 'closed'>;

/** The embedded database works on this thread, so waiting requests get a turn after this many tickets. */
const TICKETS_AT_ONCE = 250;

const digestOf = (ticket: Ticket): string =>
  Object.values(ticket)
    .filter((value) => typeof value !== 'object')
    .join();

/** What can give the operator something new to do. A purchase cannot, so a rush costs it no readings. */
const workOf = (view: SaleView): string =>
  toJson([phaseOf(view), view.sale, view.ledger, view.budget, view.returnedRent, view.vault.isFrozen]);

async function saveTickets(db: Db, rows: (typeof tickets.$inferInsert)[]): Promise<void> {
  const [bought, paid, state, digest] = ['bought', 'paid', 'state', 'digest'].map((name) =>
    sql.raw(`excluded.${name}`),
  );
  for (const chunk of inChunks(rows, TICKETS_AT_ONCE)) {
    await giveWay();
    await db
      .insert(tickets)
      .values(chunk)
      .onConflictDoUpdate({
        target: [tickets.sale, tickets.wallet],
        set: { bought, paid, state, digest, closed: false },
      });
  }
}

async function deletePurchases(db: Db, sale: string, wallets: string[]): Promise<void> {
  for (const chunk of inChunks(wallets)) {
    await db.delete(purchases).where(and(eq(purchases.sale, sale), inArray(purchases.wallet, chunk)));
  }
}

/** Until the sale has finished, only a ticket that has bought nothing, or has exited, can close. It leaves no record. */
async function closeTickets(db: Db, view: SaleView, wallets: string[], seesExits: boolean): Promise<void> {
  const sale = view.sale.address.toBase58();
  const haveLeft = seesExits && !isFinished(view);
  if (haveLeft) await deletePurchases(db, sale, wallets);
  for (const chunk of inChunks(wallets)) {
    const these = and(eq(tickets.sale, sale), inArray(tickets.wallet, chunk));
    if (haveLeft) await db.delete(tickets).where(these);
    else if (hasEnded(view)) await db.update(tickets).set({ closed: true }).where(these);
    else await db.delete(tickets).where(and(these, eq(tickets.bought, 0n)));
  }
}

/** By wallet. The rows come as one text, since a driver takes several times as long over ten thousand of them. */
async function mirroredTickets(db: Db, sale: string): Promise<Map<string, Mirrored>> {
  const { wallet, bought, paid, digest, closed } = tickets;
  const lines = sql<
    string | null
  >`string_agg(concat_ws(' ', ${wallet}, ${bought}, ${paid}, ${digest}, ${closed}), ';')`;
  const [all] = await db.select({ lines }).from(tickets).where(eq(tickets.sale, sale));
  return new Map(
    all?.lines?.split(';').map((line) => {
      const [wallet = '', bought = '', paid = '', digest = '', closed] = line.split(' ');
      return [wallet, { bought: BigInt(bought), paid: BigInt(paid), digest, closed: closed === 't' }];
    }),
  );
}

/**
 * Writes what differs, and a purchase for each ticket that has gained. An exit takes the wallet's purchases back.
 * Gives whether anything differed.
 */
async function mirrorTickets(
  db: Db,
  { view, tickets: current }: Snapshot,
  now: number,
  seesExits: boolean,
): Promise<boolean> {
  const sale = view.sale.address.toBase58();
  const unseen = await mirroredTickets(db, sale);
  const changed: (typeof tickets.$inferInsert)[] = [];
  const gains: (typeof purchases.$inferInsert)[] = [];
  const exited: string[] = [];
  const at = Math.min(now, view.sale.schedule.saleEnd ?? now);

  for (const [index, state] of current.entries()) {
    if (index % TICKETS_AT_ONCE === 0) await giveWay();
    const row = {
      sale,
      wallet: state.buyer.toBase58(),
      bought: state.bought,
      paid: state.paid,
      state,
      digest: digestOf(state),
    };
    const before = unseen.get(row.wallet) ?? { bought: 0n, paid: 0n, digest: '', closed: false };
    unseen.delete(row.wallet);
    // Other than by an exit a ticket never loses a purchase, so less than before comes from a node that lags.
    const hasLess = row.bought < before.bought;
    if ((before.digest === row.digest && !before.closed) || (hasLess && !seesExits)) continue;
    changed.push(row);
    if (hasLess) exited.push(row.wallet);
    const kept = hasLess ? { bought: 0n, paid: 0n } : before;
    if (row.bought > kept.bought) {
      gains.push({ sale, wallet: row.wallet, tokens: row.bought - kept.bought, paid: row.paid - kept.paid, at });
    }
  }
  const gone = [...unseen].filter(([, row]) => !row.closed).map(([wallet]) => wallet);
  await saveTickets(db, changed);
  await deletePurchases(db, sale, exited);
  for (const chunk of inChunks(gains)) await db.insert(purchases).values(chunk);
  await closeTickets(db, view, gone, seesExits);
  return changed.length + gone.length > 0;
}

/** A fill that cannot be delivered is refunded after the totals were taken, and is then neither sold nor raised. */
function lessRefunded(final: SaleTotals, { view, tickets: current }: Snapshot): SaleTotals {
  if (!view.sale.escrowed) return final;
  const { sold, raised } = totalsOf(view, current);
  return sold < final.sold ? { ...final, sold, raised, largest: undefined } : final;
}

function totalsAfter(sale: SaleRow, { view, tickets: current, afterEnd = false }: Reading): SaleTotals | null {
  if (!current) return sale.totals;
  if (sale.totals?.final) return lessRefunded(sale.totals, { view, tickets: current });
  return { ...totalsOf(view, current), tickets: current.length, final: afterEnd && isFinished(view) };
}

/** Brings a sale's row, tickets and purchases up to a reading in one transaction, and gives the row. */
export function storeReading(db: Db, given: Reading, now: number): Promise<SaleRow> {
  const { view, sinceSlot, afterEnd } = given;
  const address = view.sale.address.toBase58();
  return db.transaction(async (tx) => {
    const [sale] = await tx.select().from(sales).where(eq(sales.address, address)).for('no key update');
    if (!sale) throw new Error(`The sale ${address} is not tracked.`);
    if (sale.view && view.slot < sale.view.slot) return sale;

    // While orders can fall as well as grow, only the order of two readings tells which is true.
    const seesExits = view.sale.escrowed && sinceSlot !== undefined;
    const isOvertaken = seesExits && !afterEnd && sale.totals !== null && sinceSlot < (sale.view?.slot ?? 0);
    const reading: Reading = isOvertaken ? { view, lastSignature: null } : given;
    const current = reading.tickets;
    const ticketsChanged =
      current !== undefined && (await mirrorTickets(tx, { view, tickets: current }, now, seesExits));
    const mayHaveWork = !sale.view || workOf(view) !== workOf(sale.view) || view.vault.amount > sale.view.vault.amount;
    const amended = withChanges(sale.changes ?? [], sale.view, view, now);
    const changes: Partial<SaleRow> = {
      view,
      ...(amended.length > 0 && amended !== sale.changes && { changes: amended }),
      totals: totalsAfter(sale, reading),
      ...(reading.lastSignature !== undefined && { lastSignature: reading.lastSignature }),
      ...(mayHaveWork && { workAt: 0 }),
      ...((mayHaveWork || ticketsChanged || isOvertaken) && { activeAt: now }),
    };
    await updateSale(tx, address, changes);
    return { ...sale, ...changes };
  });
}

/** The sale's accounts are gone. If that happened unseen, its last view is made to say that it has ended. */
export async function storeClosing(db: Db, sale: SaleRow, now: number): Promise<SaleRow> {
  const view = sale.view && { ...sale.view, now: Math.max(now, sale.view.now) };
  if (view && !hasEnded(view)) view.sale = { ...view.sale, schedule: { ...view.sale.schedule, saleEnd: view.now } };
  const changes = { view, closedAt: now, workAt: null, stall: null };
  await db.transaction(async (tx) => {
    await updateSale(tx, sale.address, changes);
    await tx.update(tickets).set({ closed: true }).where(eq(tickets.sale, sale.address));
  });
  return { ...sale, ...changes };
}
