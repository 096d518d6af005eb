import { createHash } from 'node:crypto';
import type { Links } from '../links.ts';
import { percentOf, statusOf } from '../media/index.ts';
import { buyerWarnings, formatUtc, type SaleView, type Totals } from '../sale/index.ts';
import { type TermChange, withChanges } from '../store/changes.ts';
import { plain } from '../texts/index.ts';
import { describeChange } from '../workflows/change-words.ts';
import type { ShownSale } from '../workflows/sales/shared.ts';
import { stampOf } from '../workflows/stamp.ts';
import { factLine, listed, saleFacts } from '../workflows/terms/facts.ts';
import { sellerPowers, waysBack } from './powers.ts';

/** A blink has room for this many changes, and the page lists them all. */
const CHANGES_SUMMED_UP = 3;

/** Oldest first: those that the jobs have recorded, and any that they have not seen yet. */
export const changesOf = ({ row, view }: ShownSale): TermChange[] =>
  row ? withChanges(row.changes ?? [], row.view, view, view.now) : [];

function changeLine(change: TermChange, view: SaleView): string {
  const { label, from, to } = describeChange(change, view);
  const shown = (value: string | number): string => (typeof value === 'number' ? formatUtc(value) : value);
  return plain('digest-change', { label, from: shown(from), to: shown(to) });
}

/** The terms in a few plain lines, for a blink or a link preview. */
export function summaryOf(shown: ShownSale): string {
  const { view } = shown;
  const { sale, token } = view;
  const { tiers, rules, times } = saleFacts(view);
  const terms = listed({ ...rules, saleEnd: times.saleEnd }).filter(({ minor, past }) => !minor && !past);
  return [
    ...tiers.map(({ name, offer }) => plain(tiers.length > 1 ? 'digest-tier' : 'digest-offer', { name, offer })),
    ...terms.map((fact) => factLine(fact, plain, formatUtc)),
    ...waysBack(view),
    ...changesOf(shown)
      .slice(-CHANGES_SUMMED_UP)
      .map((change) => changeLine(change, view)),
    ...buyerWarnings(view).map((warning) => plain('digest-warning', { warning })),
    ...sellerPowers(view),
    plain('digest-mint', { mint: token.mint.toBase58() }),
    sale.payment && plain('digest-payment-mint', { mint: sale.payment.mint.toBase58() }),
  ]
    .filter(Boolean)
    .join('\n');
}

/** The card's address changes with its terms, its status and each percent, since previews keep an image for as long as they like. */
export function cardUrl(links: Links, { address, view }: ShownSale, totals: Totals): string {
  const state = [stampOf(view), statusOf(view, totals), Math.floor(percentOf(totals.requested, totals.offered))].join();
  return `${links.image(address, 'card.png')}?v=${createHash('sha256').update(state).digest('hex').slice(0, 8)}`;
}
