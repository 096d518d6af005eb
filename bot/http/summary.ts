import { createHash } from 'node:crypto';
import type { Links } from '../links.ts';
import { percentOf, statusOf } from '../media/index.ts';
import {
  buyerWarnings,
  formatAmount,
  formatBps,
  formatDuration,
  formatPrice,
  formatUtc,
  hasEnded,
  type SaleView,
  type Totals,
  type Vesting,
} from '../sale/index.ts';
import { type TermChange, withChanges } from '../store/changes.ts';
import { describeChange } from '../workflows/change-words.ts';
import type { ShownSale } from '../workflows/sales/shared.ts';
import { stampOf } from '../workflows/stamp.ts';
import { sellerPowers, waysBack } from './powers.ts';

export function describeVesting({ initialBps, cliff, duration }: Vesting): string {
  const wait = cliff > 0 ? `${formatDuration(cliff)} after the end` : 'the end';
  const rest = duration > 0 ? `evenly over ${formatDuration(duration)}, from ${wait}` : wait;
  return initialBps > 0
    ? `${formatBps(initialBps)} arrives at settlement, and the rest ${rest}.`
    : `Tokens arrive ${rest}.`;
}

/** A blink has room for this many changes, and the page lists them all. */
const CHANGES_SUMMED_UP = 3;

/** Oldest first: those that the jobs have recorded, and any that they have not seen yet. */
export const changesOf = ({ row, view }: ShownSale): TermChange[] =>
  row ? withChanges(row.changes ?? [], row.view, view, view.now) : [];

function changeLine(change: TermChange, view: SaleView): string {
  const { label, from, to } = describeChange(change, view);
  const shown = (value: string | number): string => (typeof value === 'number' ? formatUtc(value) : value);
  return `Changed: ${label}, from ${shown(from)} to ${shown(to)}.`;
}

/** The terms in a few plain lines, for a blink or a link preview. */
export function summaryOf(shown: ShownSale): string {
  const { view } = shown;
  const { sale, token, currency } = view;
  const { saleEnd } = sale.schedule;
  const tiers = sale.tiers.map(({ name, price, limit }) => {
    const terms = `${formatPrice(price, token, currency)}, up to ${formatAmount(limit, token)} a wallet.`;
    return sale.tiers.length > 1 ? `${name}: ${terms}` : terms;
  });
  return [
    ...tiers,
    sale.escrowed && 'Payments wait in escrow until the end, and what is not filled is refunded.',
    ...waysBack(view),
    sale.softCap > 0n && `Soft cap: ${formatAmount(sale.softCap, currency)}.`,
    sale.vesting && describeVesting(sale.vesting),
    saleEnd !== null && !hasEnded(view) && `Ends at ${formatUtc(saleEnd)}.`,
    ...changesOf(shown)
      .slice(-CHANGES_SUMMED_UP)
      .map((change) => changeLine(change, view)),
    ...buyerWarnings(view).map((warning) => `Warning: ${warning}`),
    ...sellerPowers(view),
    `Mint: ${token.mint.toBase58()}`,
    sale.payment && `Paid in the token with the mint ${sale.payment.mint.toBase58()}`,
  ]
    .filter(Boolean)
    .join('\n');
}

/** The card's address changes with its terms, its status and each percent, since previews keep an image for as long as they like. */
export function cardUrl(links: Links, { address, view }: ShownSale, totals: Totals): string {
  const state = [stampOf(view), statusOf(view, totals), Math.floor(percentOf(totals.requested, totals.offered))].join();
  return `${links.image(address, 'card.png')}?v=${createHash('sha256').update(state).digest('hex').slice(0, 8)}`;
}
