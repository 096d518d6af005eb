import { gradeName } from '../../../media/index.ts';
import {
  allowanceOf,
  awaitsBadge,
  badgeGrade,
  formatAmount,
  hasEnded,
  leavingLiftsLimit,
  settlementOf,
  spentBy,
  type Ticket,
  tierAt,
} from '../../../sale/index.ts';
import { plain } from '../../../texts/index.ts';
import { actionPath } from '../../actions/buttons.ts';
import { actionButton, type Content, fact, facts, type Html, note } from '../parts.ts';
import type { Visit } from './visit.ts';

function escrowFacts({ view, totals }: Visit, ticket: Ticket): Content[] {
  const { token, currency, ledger, sale } = view;
  if (ledger.outcome === 'pending') {
    const { fill } = settlementOf(view, ticket, totals.demand);
    return [fill < ticket.bought && fact(plain('visit-filled-so-far'), formatAmount(fill, token))];
  }
  const { fill, refund, due } = settlementOf(view, ticket);
  return [
    fill > 0n && fact(plain('visit-filled'), formatAmount(fill, token)),
    refund > 0n &&
      fact(
        plain(ticket.settled || ticket.unfilledRefunded ? 'visit-refunded' : 'visit-refund-due'),
        formatAmount(refund, currency),
      ),
    fill > 0n && fact(plain('visit-sent'), formatAmount(ticket.released, token)),
    fill > ticket.released && fact(plain('visit-due'), formatAmount(due, token)),
    sale.vesting &&
      fill > ticket.released + due &&
      fact(plain('visit-vesting'), formatAmount(fill - ticket.released - due, token)),
  ];
}

export function ticketFacts(visit: Visit, ticket: Ticket): Html {
  const { view } = visit;
  const { sale, token, currency } = view;
  const hasBought = ticket.bought > 0n;
  return facts(
    sale.tiers.length > 1 && fact(plain('visit-tier'), tierAt(sale, ticket.tier).name),
    !hasEnded(view) && fact(plain('visit-allowance'), formatAmount(allowanceOf(sale, ticket), token)),
    hasBought && fact(plain(sale.escrowed ? 'visit-ordered' : 'visit-bought'), formatAmount(ticket.bought, token)),
    hasBought && fact(plain('visit-paid'), formatAmount(ticket.paid, currency)),
    ...(hasBought && sale.escrowed ? escrowFacts(visit, ticket) : []),
    ticket.badgeClaimed && fact(plain('visit-badge'), plain('visit-badge-claimed')),
  );
}

/** What the ticket's holder can do, other than buy or take what they are owed. */
export function ticketButtons(visit: Visit, ticket: Ticket): Content[] {
  const { view } = visit;
  const { sale } = view;
  const grade = sale.badges && awaitsBadge(view, ticket) && badgeGrade(sale.badges, spentBy(sale, ticket));
  const canStillRise = !hasEnded(view) && grade !== 'platinum' && allowanceOf(sale, ticket) > 0n;
  const isBeingCounted = sale.escrowed && hasEnded(view) && view.ledger.outcome === 'pending';
  const canLeave = ticket.paid === 0n && ticket.bought === 0n && !isBeingCounted && !leavingLiftsLimit(view, ticket);
  return [
    grade && actionButton(plain('visit-claim-badge', { grade: gradeName(grade) }), actionPath(visit, 'badge'), 'plain'),
    grade && canStillRise && note(plain('visit-badge-note')),
    canLeave && actionButton(plain('action-label-unregister'), actionPath(visit, 'unregister'), 'quiet'),
  ];
}
