import { formatAmount, formatPrice, type SaleView } from '../sale/index.ts';
import type { Difference } from '../store/changes.ts';

const LABELS: Record<Difference['term'], string> = {
  price: 'Price',
  limit: 'Limit per wallet',
  minimum: 'Minimum',
  registrationStart: 'Start of registration',
  registrationEnd: 'End of registration',
  saleStart: 'Start of the sale',
  saleEnd: 'End of the sale',
  opensAt: 'Start of the round',
  closesAt: 'End of the round',
  tiers: 'Tiers',
};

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
      return [change.from ?? 'no set time', change.to ?? 'no set time'];
  }
}

export function describeChange(change: Difference, view: SaleView): WordedChange {
  const [from, to] = valuesOf(change, view);
  return { label: `${LABELS[change.term]}${change.tier === null ? '' : ` (${change.tier})`}`, from, to };
}
