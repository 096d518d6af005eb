import { statusOf } from '../../media/index.ts';
import {
  allowanceOf,
  awaitsBadge,
  badgeDeadline,
  exitTerms,
  formatAmount,
  hasEnded,
  hasStarted,
  phaseOf,
  settlementOf,
  shortAddress,
  tierAt,
  usableTicket,
  vestingEnd,
} from '../../sale/index.ts';
import type { TicketRow } from '../../store/tickets.ts';
import { escapeHtml, t } from '../../texts/index.ts';
import type { Facts } from '../../workflows/sales/facts.ts';
import { startLine } from '../card/terms.ts';
import { timeTag } from '../time.ts';
import { isEndUnknown } from './notices.ts';

/** A ticket, its sale, and the name of the badge that its wallet has from it. */
export interface HeldTicket {
  facts: Facts;
  ticket: TicketRow;
  badge?: string;
}

function purchaseLine({ facts: { view }, ticket }: HeldTicket): string {
  if (ticket.bought === 0n) return t('ticket-nothing');
  const amounts = { tokens: formatAmount(ticket.bought, view.token), paid: formatAmount(ticket.paid, view.currency) };
  return t(view.sale.escrowed ? 'ticket-ordered' : 'ticket-bought', amounts);
}

function allowanceLines({ facts: { view, totals }, ticket }: HeldTicket): string[] {
  if (hasEnded(view) || totals.soldOut) return [];
  const { closesAt, opensAt } = tierAt(view.sale, ticket.state.tier);
  if (!usableTicket(view, ticket.state)) return [t('ticket-round-missed')];
  if (closesAt !== null && closesAt <= view.now) return [t('ticket-round-closed')];
  const left = allowanceOf(view.sale, ticket.state);
  if (left === 0n) return [t('ticket-used-up')];
  const allowance = t('ticket-allowance', { left: formatAmount(left, view.token) });
  if (opensAt !== null && opensAt > view.now) return [allowance, t('ticket-round-opens', { time: timeTag(opensAt) })];
  return hasStarted(view) ? [allowance] : [allowance, startLine(view)];
}

function settlementLines({ facts: { view }, ticket }: HeldTicket): string[] {
  const { state, closed } = ticket;
  if (!view.sale.escrowed || state.bought === 0n) return [];
  if (isEndUnknown(view, ticket)) return [t('ticket-paid-out')];
  if (view.ledger.outcome === 'pending')
    return [t('ticket-in-escrow'), ...(hasEnded(view) ? [] : [escapeHtml(exitTerms(view) ?? '')])];
  const { fill, cost, refund, due } = settlementOf(view, state);
  const released = closed ? fill : state.released;
  const tokens = (amount: bigint): string => formatAmount(amount, view.token);
  const isPaid = state.settled || closed || state.unfilledRefunded;
  const lines = [];
  if (phaseOf(view) === 'succeeded') {
    lines.push(
      t('ticket-filled', { fill: tokens(fill), cost: formatAmount(cost, view.currency), released: tokens(released) }),
    );
  }
  if (refund > 0n)
    lines.push(t(isPaid ? 'ticket-refunded' : 'ticket-refund-due', { refund: formatAmount(refund, view.currency) }));
  if (due > 0n && !closed) lines.push(t('ticket-due', { due: tokens(due) }));
  if (released + due < fill) lines.push(t('ticket-vesting', { time: timeTag(vestingEnd(view.sale) ?? 0) }));
  return lines;
}

function badgeLines({ facts: { view }, ticket, badge }: HeldTicket): string[] {
  if (badge) return [t('ticket-badge', { badge })];
  if (ticket.closed || !awaitsBadge(view, ticket.state)) return [];
  const deadline = badgeDeadline(view.sale);
  return [deadline === null ? t('ticket-badge-waits') : t('ticket-badge-until', { time: timeTag(deadline) })];
}

export function ticketLines(held: HeldTicket): string[] {
  const { sale, view, totals } = held.facts;
  const wallet = shortAddress(held.ticket.wallet);
  const tier = tierAt(view.sale, held.ticket.state.tier).name;
  return [
    t('card-heading', { title: sale.title, status: statusOf(view, totals) }),
    t(view.sale.tiers.length > 1 ? 'ticket-wallet-tier' : 'ticket-wallet', { wallet, tier }),
    purchaseLine(held),
    ...allowanceLines(held),
    ...settlementLines(held),
    ...badgeLines(held),
  ];
}
