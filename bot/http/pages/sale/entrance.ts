// The panel before a wallet is known, and its parts that hold for every wallet.
import { html } from 'hono/html';
import { marked } from '../../../links.ts';
import { isBlocked } from '../../../ops/blocked.ts';
import { exitRefusal, exitTerms, hasEnded, hasStarted } from '../../../sale/index.ts';
import { stampOf } from '../../../workflows/stamp.ts';
import { BLOCKED_WALLET } from '../../blocking.ts';
import { DEPARTURES } from '../../offer.ts';
import { queryOf } from '../../request.ts';
import { type Content, type Html, linkButton, note, paragraph, waysToSign, withTimes } from '../parts.ts';
import { amountForm } from './quote.ts';
import type { Visit } from './visit.ts';

export const sentence = (text: string | null | undefined): Content => text && paragraph(withTimes(text));

export function joining(visit: Visit): Content[] {
  const { services, address, offer, publicSeat } = visit;
  if (!offer.join) return [];
  const url = services.links.inChat('join', address);
  if (publicSeat) {
    return [
      note(
        html`This takes a seat of the public round. A member of the seller's chat gets theirs by
          <a href="${url}" rel="noreferrer">joining in Telegram</a> instead.`,
      ),
    ];
  }
  return [
    paragraph("Members of the seller's chat get their seat from the bot, one each."),
    linkButton('Join in Telegram', url),
    offer.publicSeat &&
      linkButton('Not a member? Take a public seat', visit.url + queryOf({ publicSeat: true }), 'quiet'),
  ];
}

/** Why this link or this wallet buys nothing, whatever the sale's phase. */
export function hindrance(visit: Visit): Content[] | null {
  const { offer, services, wallet, view } = visit;
  if (offer.blocked) return [];
  if (isBlocked(services.settings, wallet)) return [paragraph(BLOCKED_WALLET)];
  if (!offer.departure) return null;
  const label = offer.departure === 'changed' ? 'Go on with the new terms' : 'Open the new sale';
  return [
    html`<p class="message caution">${DEPARTURES[offer.departure]} This page shows the sale as it is now.</p>`,
    linkButton(
      label,
      services.links.sale(visit.address, visit.tag, stampOf(view)) + queryOf({ publicSeat: visit.publicSeat }),
    ),
  ];
}

export function heading({ offer, view }: Visit): string {
  if (offer.departure) return 'The terms have changed';
  if (offer.buy) return `Buy ${view.token.symbol}`;
  if (offer.register || offer.join) return 'Take a seat';
  return offer.claim || offer.badge ? 'Claim' : 'Look up your ticket';
}

/** Before a wallet signs an order, and for those who have one. */
export const exitNote = ({ view }: Visit): Content => {
  const terms = exitTerms(view);
  return terms && note(withTimes(terms));
};

function forLeaver({ view, address, services }: Visit): Html {
  const refusal = exitRefusal(view);
  return html`${[
    html`<h2>Take your payment back</h2>`,
    sentence(refusal?.message ?? 'Choose the wallet that ordered. It gets its whole payment back, and keeps its seat.'),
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
    offer.register && paragraph('Choose your wallet to register for the whitelist.'),
    order?.form,
    offer.buy && view.sale.tiers.length > 1 && note(`At the price of the ${offer.buy.name} tier.`),
    order && exitNote(visit),
    waysToSign(visit.url, qrPath),
    offer.exit && linkButton('Ordered already? Take your payment back', services.links.exit(address), 'quiet'),
  ]}`;
}
