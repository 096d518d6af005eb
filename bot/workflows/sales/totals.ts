import type { Parts } from '../../parts.ts';
import { type Totals, totalsOf } from '../../sale/index.ts';
import type { ShownSale } from './shared.ts';

/** Adding up a sale that the jobs do not know takes a scan of its tickets. */
const TOTALS_SECONDS = 10;

/** What the jobs last added up or, for a sale that they do not know, a recent scan. */
export async function shownTotals(
  { cache, wicket }: Parts,
  { address, view, row, closed }: ShownSale,
): Promise<Totals> {
  if (row?.totals) return row.totals;
  if (closed) return totalsOf(view, []);
  const key = `totals:${address}:${view.sale.createdSlot}:${view.ledger.outcome}`;
  return cache.get(key, TOTALS_SECONDS, async () => {
    const snapshot = await wicket.getSnapshot(view.sale.address);
    return totalsOf(snapshot.view, snapshot.tickets);
  });
}
