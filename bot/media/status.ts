import { phaseOf, registrationRefusal, type SaleView, type Totals } from '../sale/index.ts';

/** Where a sale stands, in a word or two. */
export function statusOf(view: SaleView, totals?: Pick<Totals, 'soldOut'> | null): string {
  switch (phaseOf(view)) {
    case 'upcoming':
      return 'Coming soon';
    case 'registration':
      return registrationRefusal(view) ? 'Coming soon' : 'Registration open';
    case 'open':
      if (totals?.soldOut) return 'Sold out';
      return view.sale.paused ? 'Paused' : 'Sale open';
    case 'counting':
      return 'Counting';
    case 'ended':
      return totals?.soldOut ? 'Sold out' : 'Ended';
    case 'succeeded':
      return 'Succeeded';
    case 'failed':
      return view.ledger.outcome === 'cancelled' ? 'Cancelled' : 'Failed';
  }
}
