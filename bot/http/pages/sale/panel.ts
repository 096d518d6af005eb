import type { PublicKey } from '@solana/web3.js';
import { html } from 'hono/html';
import {
  type Buyer,
  formatAmount,
  hasEnded,
  registrationRefusal,
  saleRefusal,
  standingOf,
  type Ticket,
  usableTicket,
} from '../../../sale/index.ts';
import { findTicket } from '../../../store/tickets.ts';
import { plain } from '../../../texts/index.ts';
import { actionPath } from '../../actions/buttons.ts';
import { invitationsOf } from '../../actions/invitations.ts';
import { actionButton, connectedAs, type Content, type Html, linkButton, note, paragraph } from '../parts.ts';
import { exitNote, forVisitor, heading, hindrance, joining, sentence } from './entrance.ts';
import { owedButtons } from './owed.ts';
import { amountForm } from './quote.ts';
import { ticketButtons, ticketFacts } from './ticket.ts';
import type { Visit } from './visit.ts';

/** The form if this wallet can buy now, and otherwise the reason why not. */
function buying(visit: Visit, buyer: Buyer): Content {
  const { view, offer } = visit;
  const hindered = hasEnded(view) && !offer.blocked ? null : hindrance(visit);
  if (hindered) return html`${hindered}`;
  const standing = standingOf(view, buyer.ticket);
  if (hasEnded(view) || !standing) return sentence(offer.reason);
  const refusal = saleRefusal(view, standing.tier);
  if (refusal) return sentence(refusal.message);
  if (standing.allowance === 0n) return paragraph(plain('visit-no-allowance'));
  if (standing.most === 0n) return paragraph(plain('visit-no-tokens'));
  const { form } = amountForm(visit, buyer, standing.least, standing.most);
  return html`${form}${!buyer.ticket?.bought && exitNote(visit)}`;
}

async function invitations(visit: Visit): Promise<Content[]> {
  return (await invitationsOf(visit.services, visit)).map(({ label, url }) => linkButton(label, url, 'plain'));
}

async function withTicket(visit: Visit, buyer: Buyer, ticket: Ticket): Promise<Content[]> {
  const invited = ticket.filled > 0n ? await invitations(visit) : [];
  return [
    html`<h2>${plain('visit-ticket')}</h2>`,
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
  if (!past?.bought) return [reason, paragraph(plain('why-nothing-owed'))];
  const tokens = formatAmount(past.bought, view.token);
  const isHolder = !view.sale.escrowed || view.ledger.outcome === 'success';
  return [
    reason,
    paragraph(plain(view.sale.escrowed ? 'visit-past-order' : 'visit-past-purchase', { tokens })),
    ...(isHolder ? await invitations(visit) : []),
  ];
}

const afterMissedRound = (visit: Visit, buyer: Buyer, ticket: Ticket): Content[] => [
  html`<h2><bdi>${heading(visit)}</bdi></h2>`,
  paragraph(plain('visit-round-missed')),
  buying(visit, { ...buyer, ticket: usableTicket(visit.view, ticket) }),
  ...ticketButtons(visit, ticket),
];

function withoutTicket(visit: Visit, buyer: Buyer): Content[] {
  const { view, offer } = visit;
  const refusal = registrationRefusal(view);
  const hindered = offer.blocked || visit.exiting ? [paragraph(plain('why-nothing-owed'))] : hindrance(visit);
  if (hindered) return hindered;
  if (offer.join && (refusal || offer.publicSeat))
    return [html`<h2>${plain('visit-take-seat')}</h2>`, ...joining(visit)];
  if (refusal) return [paragraph(plain('visit-not-listed')), sentence(refusal.message)];
  return [
    html`<h2><bdi>${offer.register ? plain('visit-take-seat') : heading(visit)}</bdi></h2>`,
    ...joining(visit),
    buying(visit, buyer),
    offer.register && actionButton(plain('action-label-register'), actionPath(visit, 'register')),
    offer.register && note(plain('visit-register-rent')),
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
