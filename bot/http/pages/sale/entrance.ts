// The panel before a wallet is known, and its parts that hold for every wallet.
import { html } from 'hono/html';
import { marked } from '../../../links.ts';
import { isBlocked } from '../../../ops/blocked.ts';
import { exitRefusal, exitTerms, hasEnded, hasStarted } from '../../../sale/index.ts';
import { plain } from '../../../texts/index.ts';
import { stampOf } from '../../../workflows/stamp.ts';
import { queryOf } from '../../request.ts';
import { type Content, type Html, linkButton, markup, note, paragraph, waysToSign, withTimes } from '../parts.ts';
import { amountForm } from './quote.ts';
import type { Visit } from './visit.ts';

export const sentence = (text: string | null | undefined): Content => text && paragraph(withTimes(text));

export function joining(visit: Visit): Content[] {
  const { services, address, offer, publicSeat } = visit;
  if (!offer.join) return [];
  const url = services.links.inChat('join', address);
  if (publicSeat) return [note(markup('visit-public-seat-note', { url }))];
  return [
    paragraph(plain('visit-members')),
    linkButton(plain('action-join'), url),
    offer.publicSeat && linkButton(plain('visit-public-seat'), visit.url + queryOf({ publicSeat: true }), 'quiet'),
  ];
}

/** Why this link or this wallet buys nothing, whatever the sale's phase. */
export function hindrance(visit: Visit): Content[] | null {
  const { offer, services, wallet, view } = visit;
  if (offer.blocked) return [];
  if (isBlocked(services.settings, wallet)) return [paragraph(plain('why-blocked-wallet'))];
  if (!offer.departure) return null;
  const label = plain(offer.departure === 'changed' ? 'visit-accept-terms' : 'visit-open-new-sale');
  return [
    html`<p class="message caution">${plain(`departure-${offer.departure}`)} ${plain('visit-as-it-is')}</p>`,
    linkButton(
      label,
      services.links.sale(visit.address, visit.tag, stampOf(view)) + queryOf({ publicSeat: visit.publicSeat }),
    ),
  ];
}

export function heading({ offer, view }: Visit): string {
  if (offer.departure) return plain('visit-terms-changed');
  if (offer.buy) return plain('visit-buy', { symbol: view.token.symbol });
  if (offer.register || offer.join) return plain('visit-take-seat');
  return plain(offer.claim || offer.badge ? 'action-label-claim' : 'visit-look-up');
}

/** Before a wallet signs an order, and for those who have one. */
export const exitNote = ({ view }: Visit): Content => {
  const terms = exitTerms(view);
  return terms && note(withTimes(terms));
};

function forLeaver({ view, address, services }: Visit): Html {
  const refusal = exitRefusal(view);
  return html`${[
    html`<h2>${plain('visit-exit-heading')}</h2>`,
    sentence(refusal?.message ?? plain('visit-exit-wallet')),
    waysToSign(services.links.exit(address), refusal ? null : `/qr/${address}/exit`),
  ]}`;
}

export function forVisitor(visit: Visit): Html {
  const { offer, address, tag, view, publicSeat, services } = visit;
  if (visit.exiting && !hasEnded(view)) return forLeaver(visit);
  const order = offer.buy && amountForm(visit, null, offer.buy.minimum, offer.buy.limit);
  const operation = order
    ? order.amount && `buy/${order.amount}`
    : (['register', 'claim', 'badge'] as const).find((name) => offer[name]);
  const marks = marked(order || offer.register ? visit : { tag });
  const qrPath = operation ? ['/qr', address, operation, ...marks].join('/') + queryOf({ publicSeat }) : null;
  return html`${[
    html`<h2><bdi>${heading(visit)}</bdi></h2>`,
    ...(hindrance(visit) ?? joining(visit)),
    // Before the start, the countdown beside the panel gives the reason.
    (hasStarted(view) || hasEnded(view)) && !offer.blocked && sentence(offer.reason),
    offer.register && paragraph(plain('visit-register')),
    order?.form,
    offer.buy && view.sale.tiers.length > 1 && note(plain('visit-tier-price', { tier: offer.buy.name })),
    order && exitNote(visit),
    waysToSign(visit.url, qrPath),
    offer.exit && linkButton(plain('visit-exit-link'), services.links.exit(address), 'quiet'),
  ]}`;
}
