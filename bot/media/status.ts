import { phaseOf, registrationRefusal, type SaleView, type Totals } from '../sale/index.ts';
import { plain } from '../texts/index.ts';

/** Where a sale stands, in a word or two. */
export function statusOf(view: SaleView, totals?: Pick<Totals, 'soldOut'> | null): string {
  switch (phaseOf(view)) {
    case 'upcoming':
      return plain('phase-upcoming');
    case 'registration':
      return plain(registrationRefusal(view) ? 'phase-upcoming' : 'phase-registration');
    case 'open':
      if (totals?.soldOut) return plain('phase-sold-out');
      return plain(view.sale.paused ? 'phase-paused' : 'phase-open');
    case 'counting':
      return plain('phase-counting');
    case 'ended':
      return plain(totals?.soldOut ? 'phase-sold-out' : 'phase-ended');
    case 'succeeded':
      return plain('phase-succeeded');
    case 'failed':
      return plain(view.ledger.outcome === 'cancelled' ? 'phase-cancelled' : 'phase-failed');
  }
}
