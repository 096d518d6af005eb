import type { PublicKey } from '@solana/web3.js';
import { html } from 'hono/html';
import { marked } from '../../../links.ts';
import { isBlocked } from '../../../ops/blocked.ts';
import {
  type Buyer,
  formatAmount,
  exitRefusal,
  exitTerms,
  hasEnded,
  hasStarted,
  registrationRefusal,
  saleRefusal,
  standingOf,
  type Ticket,
  usableTicket,
} from '../../../sale/index.ts';
import { findTicket } from '../../../store/tickets.ts';
import { joinUrl } from '../../../telegram/members/link.ts';
import { stampOf } from '../../../workflows/stamp.ts';
import { actionPath } from '../../actions/buttons.ts';
import { invitationsOf } from '../../actions/invitations.ts';
import { BLOCKED_WALLET } from '../../blocking.ts';
import { DEPARTURES, NOTHING_OWED } from '../../offer.ts';
import { queryOf } from '../../request.ts';
import {
  actionButton,
  connectedAs,
  type Content,
  type Html,
  linkButton,
  note,
  paragraph,
  waysToSign,
  withTimes,
} from '../parts.ts';
import { owedButtons } from './owed.ts';
import { amountForm } from './quote.ts';
import { ticketButtons, ticketFacts } from './ticket.ts';
import type { Visit } from './visit.ts';

const sentence = (text: string | null | undefined): Content => text && paragraph(withTimes(text));

function joining(visit: Visit): Content[] {
  const { services, address, offer, publicSeat } = visit;
  if (!offer.join) return [];
  const url = joinUrl(services.links, address);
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
function hindrance(visit: Visit): Content[] | null {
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

function heading({ offer, view }: Visit): string {
  if (offer.departure) return 'The terms have changed';
  if (offer.buy) return `Buy ${view.token.symbol}`;
  if (offer.register || offer.join) return 'Take a seat';
  return offer.claim || offer.badge ? 'Claim' : 'Look up your ticket';
}

/** Before a wallet signs an order, and for those who have one. */
const exitNote = ({ view }: Visit): Content => {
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

function forVisitor(visit: Visit): Html {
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

/** The form if this wallet can buy now, and otherwise the reason why not. */
function buying(visit: Visit, buyer: Buyer): Content {
  const { view, offer } = visit;
  const hindered = hasEnded(view) && !offer.blocked ? null : hindrance(visit);
  if (hindered) return html`${hindered}`;
  const standing = standingOf(view, buyer.ticket);
  if (hasEnded(view) || !standing) return sentence(offer.reason);
  const refusal = saleRefusal(view, standing.tier);
  if (refusal) return sentence(refusal.message);
  if (standing.allowance === 0n) return paragraph('This wallet has nothing left of its allowance.');
  if (standing.most === 0n) return paragraph('The sale has no tokens left for this wallet.');
  const { form } = amountForm(visit, buyer, standing.least, standing.most);
  return html`${form}${!buyer.ticket?.bought && exitNote(visit)}`;
}

async function invitations(visit: Visit): Promise<Content[]> {
  return (await invitationsOf(visit.services, visit)).map(({ label, url }) => linkButton(label, url, 'plain'));
}

async function withTicket(visit: Visit, buyer: Buyer, ticket: Ticket): Promise<Content[]> {
  const invited = ticket.filled > 0n ? await invitations(visit) : [];
  return [
    html`<h2>Your ticket</h2>`,
    ticketFacts(visit, ticket),
    !(visit.exiting && ticket.bought > 0n && !hasEnded(visit.view)) && buying(visit, buyer),
    ...invited,
    ...(await owedButtons(visit, buyer, ticket)),
    ...ticketButtons(visit, ticket),
  ];
}

/** A ticket closes once it is owed nothing, and from then on only the database remembers it. */
async function afterTheEnd(visit: Visit, wallet: PublicKey): Promise<Content[]> {
  const { services, view, address, row, offer } = visit;
  const past = row && (await findTicket(services.db, address, wallet.toBase58()));
  const reason = !offer.blocked && sentence(offer.reason);
  if (!past?.bought) return [reason, paragraph(NOTHING_OWED)];
  const deal = `${view.sale.escrowed ? 'ordered' : 'bought'} ${formatAmount(past.bought, view.token)}`;
  const isHolder = !view.sale.escrowed || view.ledger.outcome === 'success';
  return [
    reason,
    paragraph(`This wallet ${deal}, and has been sent all that it was owed.`),
    ...(isHolder ? await invitations(visit) : []),
  ];
}

const afterMissedRound = (visit: Visit, buyer: Buyer, ticket: Ticket): Content[] => [
  html`<h2><bdi>${heading(visit)}</bdi></h2>`,
  paragraph("This wallet's round has closed. A purchase exchanges its ticket for one of the public round."),
  buying(visit, { ...buyer, ticket: usableTicket(visit.view, ticket) }),
  ...ticketButtons(visit, ticket),
];

function withoutTicket(visit: Visit, buyer: Buyer): Content[] {
  const { view, offer } = visit;
  const refusal = registrationRefusal(view);
  const hindered = offer.blocked || visit.exiting ? [paragraph(NOTHING_OWED)] : hindrance(visit);
  if (hindered) return hindered;
  if (offer.join && (refusal || offer.publicSeat)) return [html`<h2>Take a seat</h2>`, ...joining(visit)];
  if (refusal) return [paragraph('This wallet is not on the whitelist.'), sentence(refusal.message)];
  return [
    html`<h2><bdi>${offer.register ? 'Take a seat' : heading(visit)}</bdi></h2>`,
    ...joining(visit),
    buying(visit, buyer),
    offer.register && actionButton('Register', actionPath(visit, 'register')),
    offer.register &&
      note('You pay the rent of a ticket, which comes back when it closes, and of your own token account.'),
  ];
}

/** What this visitor can do with the sale now. */
export async function panel(visit: Visit): Promise<Html> {
  const { wallet, view, services } = visit;
  if (!wallet) return forVisitor(visit);
  const buyer = await services.wicket.getBuyer(view.sale, wallet);
  const { ticket } = buyer;
  if (ticket && usableTicket(view, ticket) !== ticket)
    return html`${connectedAs(wallet)}${afterMissedRound(visit, buyer, ticket)}`;
  if (ticket) return html`${connectedAs(wallet)}${await withTicket(visit, buyer, ticket)}`;
  return html`${connectedAs(wallet)}${hasEnded(view) ? await afterTheEnd(visit, wallet) : withoutTicket(visit, buyer)}`;
}
