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
import { actionPath } from '../../actions/buttons.ts';
import { actionButton, type Content, fact, facts, type Html, note } from '../parts.ts';
import type { Visit } from './visit.ts';

function escrowFacts({ view, totals }: Visit, ticket: Ticket): Content[] {
  const { token, currency, ledger, sale } = view;
  if (ledger.outcome === 'pending') {
    const { fill } = settlementOf(view, ticket, totals.demand);
    return [fill < ticket.bought && fact('Filled, as orders stand', formatAmount(fill, token))];
  }
  const { fill, refund, due } = settlementOf(view, ticket);
  return [
    fill > 0n && fact('Filled', formatAmount(fill, token)),
    refund > 0n &&
      fact(ticket.settled || ticket.unfilledRefunded ? 'Refunded' : 'Refund due', formatAmount(refund, currency)),
    fill > 0n && fact('Sent to you', formatAmount(ticket.released, token)),
    fill > ticket.released && fact('Due now', formatAmount(due, token)),
    sale.vesting &&
      fill > ticket.released + due &&
      fact('Still vesting', formatAmount(fill - ticket.released - due, token)),
  ];
}

export function ticketFacts(visit: Visit, ticket: Ticket): Html {
  const { view } = visit;
  const { sale, token, currency } = view;
  const hasBought = ticket.bought > 0n;
  return facts(
    sale.tiers.length > 1 && fact('Your tier', tierAt(sale, ticket.tier).name),
    !hasEnded(view) && fact('Allowance left', formatAmount(allowanceOf(sale, ticket), token)),
    hasBought && fact(sale.escrowed ? 'Ordered' : 'Bought', formatAmount(ticket.bought, token)),
    hasBought && fact('Paid', formatAmount(ticket.paid, currency)),
    ...(hasBought && sale.escrowed ? escrowFacts(visit, ticket) : []),
    ticket.badgeClaimed && fact('Badge', 'Claimed'),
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
    grade && actionButton(`Claim ${gradeName(grade)} badge`, actionPath(visit, 'badge'), 'plain'),
    grade && canStillRise && note("A badge's grade is fixed when you claim it."),
    canLeave && actionButton('Unregister', actionPath(visit, 'unregister'), 'quiet'),
  ];
}
