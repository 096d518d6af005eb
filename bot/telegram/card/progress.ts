import { percentOf } from '../../media/index.ts';
import { formatAmount, formatNumber, hasEnded, phaseOf, whitelistSize } from '../../sale/index.ts';
import { t, type Variables } from '../../texts/index.ts';
import type { Facts } from '../../workflows/sales/facts.ts';

/** A sale's exact totals, as variables for `t`. */
export function figuresOf({ view: { token, currency }, totals }: Facts): Variables {
  return {
    sold: formatNumber(totals.sold, token.decimals),
    requested: formatAmount(totals.requested, token),
    offered: formatAmount(totals.offered, token),
    raised: formatAmount(totals.raised, currency),
    buyers: totals.buyers,
  };
}

/** How much of the offer is sold or, in an escrowed sale, asked for. */
export const percentTaken = ({ view, totals }: Facts): number =>
  percentOf(view.sale.escrowed ? totals.requested : totals.sold, totals.offered);

export const seatsLine = ({ view }: Facts): string =>
  t('card-seats', { taken: view.ledger.tickets, seats: whitelistSize(view.sale) });

/** Where the sale stands, in exact figures. */
export function progressLines(facts: Facts): string[] {
  const { sale, view, totals } = facts;
  if (sale.closedAt !== null && !totals.final) return [t('card-closed-unseen')];
  if (phaseOf(view) === 'failed') {
    const refunds = view.sale.escrowed && totals.buyers > 0 ? [t('card-refunds')] : [];
    const sold = !view.sale.escrowed && totals.sold > 0n ? [t('card-sold', figuresOf(facts))] : [];
    return [t('card-failed', { outcome: view.ledger.outcome }), ...refunds, ...sold];
  }
  if (totals.buyers === 0)
    return hasEnded(view) ? [t('card-unsold')] : [t('card-offered', figuresOf(facts)), seatsLine(facts)];
  const isForecast = view.sale.escrowed && view.ledger.outcome === 'pending';
  const figures = t(isForecast ? 'card-requested' : 'card-sold', figuresOf(facts));
  return hasEnded(view) || totals.soldOut ? [figures] : [figures, seatsLine(facts)];
}
