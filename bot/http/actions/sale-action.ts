import type { Action, LinkedAction } from '@solana/actions';
import type { Links } from '../../links.ts';
import { statusOf } from '../../media/index.ts';
import { hasEnded, registrationRefusal, type SaleView, type Tier, type Totals } from '../../sale/index.ts';
import { CLOSED, type Offer, offerOf, openTiers } from '../offer.ts';
import { type Operation, readTokens } from '../orders.ts';
import type { ShownSale } from '../sales.ts';
import { cardUrl, summaryOf } from '../summary.ts';
import { actionPath, amountButton, buyButtons, LABELS, operationButton, type Place } from './buttons.ts';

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

const fitting = (place: Place, view: SaleView, offer: Offer): LinkedAction[] => [
  ...(offer.join
    ? [{ type: 'external-link' as const, label: 'Join in Telegram', href: actionPath(place, 'join') }]
    : []),
  ...(offer.register ? [operationButton(place, 'register')] : []),
  ...(offer.buy ? anyoneCanBuy(place, view, offer.buy) : []),
  ...(offer.claim
    ? [operationButton(place, 'claim', view.ledger.outcome === 'success' ? 'Claim tokens' : undefined)]
    : []),
  ...(offer.badge && !offer.buy ? [operationButton(place, 'badge')] : []),
];

function whyNot(operation: Operation, view: SaleView, offer: Offer): string | null {
  switch (operation) {
    case 'register':
      return registrationRefusal(view)?.message ?? null;
    case 'buy':
      return offer.reason;
    case 'claim':
      if (!view.sale.escrowed) return 'This sale delivers tokens at purchase, so there is nothing to claim.';
      if (!hasEnded(view)) return 'Claims open when the sale ends.';
      return offer.claim ? null : 'Every buyer has been paid.';
    case 'badge':
      return offer.badge ? null : 'No badge can be claimed now.';
    case 'unregister':
      return null;
  }
}

/** The buttons to show, or the reason why there are none. */
function choices(asked: Asked, { view, closed }: ShownSale, offer: Offer): LinkedAction[] | string {
  const { operation, amount } = asked;
  if (closed) return CLOSED;
  if (!operation) {
    const buttons = fitting(asked, view, offer);
    return buttons.length > 0 ? buttons : (offer.reason ?? CLOSED);
  }
  const reason = whyNot(operation, view, offer);
  if (reason) return reason;
  if (operation !== 'buy' || !offer.buy) return [operationButton(asked, operation)];
  return amount ? [amountButton(asked, view, readTokens(amount, view))] : anyoneCanBuy(asked, view, offer.buy);
}

/** The answer to a GET of a sale's action. */
export function saleAction(links: Links, sale: ShownSale, totals: Totals, asked: Asked): Action {
  const { view, title } = sale;
  const offer = offerOf(sale, totals);
  const found = choices(asked, sale, offer);
  const label = asked.operation ? LABELS[asked.operation] : statusOf(view, totals);
  const action = {
    type: 'action' as const,
    icon: cardUrl(links, sale, totals),
    title,
    description: summaryOf(view),
    label,
  };
  return typeof found === 'string'
    ? { ...action, disabled: true, error: { message: found } }
    : {
        ...action,
        description: [offer.reason, action.description].filter(Boolean).join('\n'),
        links: { actions: found },
      };
}
