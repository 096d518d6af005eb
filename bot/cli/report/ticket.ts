import {
  allowanceOf,
  awaitsBadge,
  formatAmount,
  hasEnded,
  isFinished,
  limitOf,
  type SaleView,
  settlementOf,
  type Ticket,
  tierAt,
  toDecimal,
} from '../../sale/index.ts';
import { factSheet } from './result.ts';

/** Where a ticket stands. What escrow gives it is null until the outcome is fixed. */
function figuresOf(view: SaleView, ticket: Ticket) {
  const instant = { fill: ticket.bought, refund: 0n, due: 0n };
  const result = !view.sale.escrowed ? instant : isFinished(view) ? settlementOf(view, ticket) : null;
  const allowance = hasEnded(view) ? 0n : allowanceOf(view.sale, ticket);
  return { result, allowance, limit: limitOf(view.sale, ticket), tier: tierAt(view.sale, ticket.tier).name };
}

/** Amounts are decimal strings of whole tokens. */
export function ticketJson(view: SaleView, ticket: Ticket): Record<string, string | boolean | null> {
  const tokens = (amount: bigint): string => toDecimal(amount, view.token.decimals);
  const payment = (amount: bigint): string => toDecimal(amount, view.currency.decimals);
  const { result, allowance, limit, tier } = figuresOf(view, ticket);
  return {
    wallet: ticket.buyer.toBase58(),
    tier,
    limit: tokens(limit),
    allowance: tokens(allowance),
    preloaded: tokens(ticket.preloaded),
    bought: tokens(ticket.bought),
    paid: payment(ticket.paid),
    filled: result && tokens(result.fill),
    refund: result && payment(result.refund),
    released: tokens(ticket.released),
    due: result && tokens(result.due),
    settled: ticket.settled,
    burnt: ticket.burnt,
    badgeClaimed: ticket.badgeClaimed,
  };
}

export function ticketText(view: SaleView, ticket: Ticket): string {
  const tokens = (amount: bigint): string => formatAmount(amount, view.token);
  const { result, allowance, limit, tier } = figuresOf(view, ticket);
  const escrow = view.sale.escrowed && result;
  return factSheet([
    ['Wallet', ticket.buyer.toBase58()],
    ['Tier', tier],
    ['Limit', tokens(limit)],
    ['Can buy', `${tokens(allowance)}${ticket.burnt ? ': the ticket is burnt' : ''}`],
    ['Preloaded', ticket.preloaded > 0n && tokens(ticket.preloaded)],
    [view.sale.escrowed ? 'Requested' : 'Bought', tokens(ticket.bought)],
    ['Paid', formatAmount(ticket.paid, view.currency)],
    ['Filled', escrow && tokens(escrow.fill)],
    [ticket.settled ? 'Refunded' : 'Refund due', escrow && formatAmount(escrow.refund, view.currency)],
    ['Released', escrow && tokens(ticket.released)],
    ['Due now', escrow && tokens(escrow.due)],
    ['Badge', ticket.badgeClaimed ? 'claimed' : awaitsBadge(view, ticket) && 'can be claimed'],
  ]);
}
