import type { Action, LinkedAction } from '@solana/actions';
import { statusOf } from '../../media/index.ts';
import {
  exitRefusal,
  formatBps,
  hasEnded,
  registrationRefusal,
  type SaleView,
  type Tier,
  type Totals,
} from '../../sale/index.ts';
import type { Services } from '../../services.ts';
import { plain } from '../../texts/index.ts';
import type { ShownSale } from '../../workflows/sales/shared.ts';
import { stampOf } from '../../workflows/stamp.ts';
import { titleOf } from '../blocking.ts';
import { hasFeeRisen } from '../descriptions.ts';
import { type Offer, offerOf, openTiers } from '../offer.ts';
import { isWayIn, type Operation, readTokens } from '../orders.ts';
import type { Place } from '../request.ts';
import { cardUrl, summaryOf } from '../summary.ts';
import { actionPath, amountButton, buyButtons, feeQuery, labelOf, operationButton } from './buttons.ts';

export interface Asked extends Place {
  /** None for the action that fits the phase. */
  operation?: Operation;
  amount?: string;
}

/** Bounds that suit a wallet of any open tier, and presets that suit `tier`. */
function anyoneCanBuy(place: Place, view: SaleView, tier: Tier): LinkedAction[] {
  const open = openTiers(view);
  const least = open.reduce((low, { minimum }) => (minimum < low ? minimum : low), tier.minimum);
  const most = open.reduce((high, { limit }) => (limit > high ? limit : high), tier.limit);
  return buyButtons(place, view, { least, most }, { least: tier.minimum, most: tier.limit });
}

const joining = (place: Place, { join, publicSeat }: Offer): LinkedAction[] => [
  ...(join ? [{ type: 'external-link' as const, label: plain('action-join'), href: actionPath(place, 'join') }] : []),
  ...(publicSeat ? [operationButton({ ...place, publicSeat }, 'register', plain('action-public-seat'))] : []),
];

/** A fee that has risen since the sale was made may be above what a buyer agreed to, and only they can accept it. */
function claiming(place: Place, view: SaleView): LinkedAction[] {
  const { fee } = view.token;
  if (view.ledger.outcome !== 'success') return [operationButton(place, 'claim')];
  const claim = operationButton(place, 'claim', plain('action-claim-tokens'));
  if (!fee || fee.bps === 10_000 || !hasFeeRisen(view, null)) return [claim];
  const href = actionPath(place, 'claim', feeQuery(fee));
  return [claim, { type: 'transaction', label: plain('action-claim-with-fee', { fee: formatBps(fee.bps) }), href }];
}

const fitting = (place: Place, view: SaleView, offer: Offer): LinkedAction[] => [
  ...joining(place, offer),
  ...(offer.register ? [operationButton(place, 'register')] : []),
  ...(offer.buy ? anyoneCanBuy(place, view, offer.buy) : []),
  ...(offer.exit ? [operationButton(place, 'exit')] : []),
  ...(offer.claim ? claiming(place, view) : []),
  ...(offer.badge && !offer.buy ? [operationButton(place, 'badge')] : []),
];

function whyNot(operation: Operation, view: SaleView, offer: Offer): string | null {
  switch (operation) {
    case 'register':
      return offer.blocked ? offer.reason : (registrationRefusal(view)?.message ?? null);
    case 'buy':
      return offer.reason;
    case 'exit':
      return exitRefusal(view)?.message ?? null;
    case 'claim':
      if (!view.sale.escrowed) return plain('why-no-claims');
      if (!hasEnded(view)) return plain('why-claims-later');
      return offer.claim ? null : plain('why-all-paid');
    case 'badge':
      return offer.badge ? null : plain('why-no-badge');
    case 'unregister':
      return null;
  }
}

/** The buttons to show, or the reason why there are none. */
function choices(asked: Asked, { view, closed }: ShownSale, offer: Offer): LinkedAction[] | string {
  const { operation, amount } = asked;
  if (closed) return plain('why-closed');
  if (!operation) {
    const buttons = fitting(asked, view, offer);
    return buttons.length > 0 ? buttons : (offer.reason ?? plain('why-closed'));
  }
  const reason = whyNot(operation, view, offer);
  if (reason) return reason;
  if (operation === 'claim' && view.token.fee) return claiming(asked, view);
  const first = offer.publicSeat && isWayIn(operation) ? joining(asked, offer) : [];
  if (operation !== 'buy' || !offer.buy) return first.length > 0 ? first : [operationButton(asked, operation)];
  return [
    ...first,
    ...(amount ? [amountButton(asked, view, readTokens(amount, view))] : anyoneCanBuy(asked, view, offer.buy)),
  ];
}

/** The answer to a GET of a sale's action. It states today's terms, so its buttons carry those, whatever the link did. */
export function saleAction(services: Services, sale: ShownSale, totals: Totals, asked: Asked): Action {
  const { view } = sale;
  const { departure } = offerOf(services, sale, totals, asked);
  const current = { ...asked, stamp: stampOf(view) };
  const offer = offerOf(services, sale, totals, current);
  const isMisled = departure === 'replaced' && (!asked.operation || isWayIn(asked.operation));
  const found = isMisled ? plain('departure-replaced') : choices(current, sale, offer);
  const action = {
    type: 'action' as const,
    icon: offer.blocked ? services.links.image('wicket.png') : cardUrl(services.links, sale, totals),
    title: titleOf(services, sale),
    description: offer.blocked ? plain('why-blocked') : summaryOf(sale),
    label: asked.operation
      ? labelOf(asked.operation)
      : offer.blocked
        ? plain('action-blocked')
        : statusOf(view, totals),
  };
  if (typeof found === 'string') return { ...action, disabled: true, error: { message: found } };
  const lines = [departure && plain(`departure-${departure}`), !offer.blocked && offer.reason, action.description];
  return { ...action, description: lines.filter(Boolean).join('\n'), links: { actions: found } };
}
