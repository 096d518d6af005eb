import { formatAmount, formatPrice, type SaleView } from '../sale/index.ts';
import type { Difference } from '../store/changes.ts';
import { plain } from '../texts/index.ts';

/** A value that is a number is a time, which each front shows in its own way. */
export interface WordedChange {
  label: string;
  from: string | number;
  to: string | number;
}

function valuesOf(change: Difference, { token, currency }: SaleView): [string | number, string | number] {
  switch (change.term) {
    case 'price':
      return [formatPrice(change.from, token, currency), formatPrice(change.to, token, currency)];
    case 'limit':
    case 'minimum':
      return [formatAmount(change.from, token), formatAmount(change.to, token)];
    case 'tiers':
      return [change.from.join(', '), change.to.join(', ')];
    default:
      return [change.from ?? plain('when-never'), change.to ?? plain('when-never')];
  }
}

export function describeChange(change: Difference, view: SaleView): WordedChange {
  const [from, to] = valuesOf(change, view);
  const { term, tier } = change;
  const label = tier === null ? plain('change-label', { term }) : plain('change-label-in-tier', { term, tier });
  return { label, from, to };
}
