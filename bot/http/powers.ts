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

function escrowPowers(view: SaleView): (string | false)[] {
  const closesExit = hasPassed(exitDeadline(view.sale), view.now) ? '' : ' An early end leaves no time for an exit.';
  return [
    `The seller can pause the sale, end it early, add seats or take an unused one away.${closesExit}`,
    'The seller can cancel the sale until its outcome is fixed, which refunds everyone.',
    hasStarted(view) && !depositRefusal(view) && 'The seller can still add to the supply.',
  ];
}

export function sellerPowers(view: SaleView): string[] {
  if (hasEnded(view)) return [];
  return [
    !hasStarted(view) &&
      'Until the sale starts, the seller can change its prices, limits, times and supply, or cancel it.',
    ...(view.sale.escrowed
      ? escrowPowers(view)
      : ['The seller can pause the sale, move its end, or take away what is left of your allowance.']),
  ].filter((power) => power !== false);
}

/** Beyond the refund of what is not filled. None in an instant sale, or one that has failed. */
export function waysBack(view: SaleView): string[] {
  if (!view.sale.escrowed || !['pending', 'success'].includes(view.ledger.outcome)) return [];
  return [
    !hasEnded(view) && exitTerms(view),
    'If your order cannot be settled within seven days of the end, your whole payment comes back.',
  ].filter((way) => typeof way === 'string');
}
