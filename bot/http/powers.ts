// What the seller can still do to a buyer, and how a payment comes back. The issuer's powers are `buyerWarnings`.
import {
  depositRefusal,
  exitDeadline,
  exitTerms,
  hasEnded,
  hasPassed,
  hasStarted,
  type SaleView,
} from '../sale/index.ts';
import { plain } from '../texts/index.ts';

const escrowPowers = (view: SaleView): (string | false)[] => [
  hasPassed(exitDeadline(view.sale), view.now) ? 'power-escrowed' : 'power-escrowed-exit',
  'power-cancel',
  hasStarted(view) && !depositRefusal(view) && 'power-deposit',
];

export function sellerPowers(view: SaleView): string[] {
  if (hasEnded(view)) return [];
  const powers = view.sale.escrowed ? escrowPowers(view) : ['power-instant'];
  return [!hasStarted(view) && 'power-before-start', ...powers].flatMap((key) => (key ? plain(key) : []));
}

/** Beyond the refund of what is not filled. None in an instant sale, or one that has failed. */
export function waysBack(view: SaleView): string[] {
  if (!view.sale.escrowed || !['pending', 'success'].includes(view.ledger.outcome)) return [];
  return [!hasEnded(view) && exitTerms(view), plain('way-back-unsettled')].filter((way) => typeof way === 'string');
}
