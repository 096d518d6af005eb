import type { PublicKey } from '@solana/web3.js';
import { awaitsBadge, hasPassed, heldBy, settlementOf, sum, type Ticket, vestingEnd } from '../../sale/index.ts';
import type { Facts } from '../../workflows/sales/facts.ts';

/** How far a finished sale has been wound up. Amounts are base units. */
export interface WindUp {
  /** Proceeds that have not reached the treasury, refunds that have not reached buyers, and unsold tokens that wait. */
  proceeds: bigint;
  refunds: bigint;
  unsold: bigint;
  /** Tokens that buyers are due now and have not got. */
  undelivered: bigint;
  /** The buyers who wait for tokens or a refund. */
  unpaid: PublicKey[];
  /** Tickets that stay open for good reason. */
  vesting: number;
  badges: number;
  /** Nothing that could move now is left. */
  isSwept: boolean;
}

/** `tickets` are those that are still open. */
export function windUpOf({ sale, view }: Facts, tickets: Ticket[]): WindUp {
  if (sale.closedAt !== null) {
    return { proceeds: 0n, refunds: 0n, unsold: 0n, undelivered: 0n, unpaid: [], vesting: 0, badges: 0, isSwept: true };
  }
  const { escrowed } = view.sale;
  const holding = tickets.filter((ticket) => heldBy(ticket) > 0n);
  const toRefund = escrowed ? holding.filter(({ unfilledRefunded }) => !unfilledRefunded) : [];
  const refunds = sum(toRefund.map((ticket) => settlementOf(view, ticket).refund));
  const proceeds =
    sum(holding.map((ticket) => (escrowed ? settlementOf(view, ticket).cost : heldBy(ticket)))) +
    sum(tickets.map(({ proceedsWait, swept, kept = 0n }) => (proceedsWait ? swept : kept))) +
    view.ledger.heldProceeds;
  // The bot releases a grant when all of it has vested.
  const hasVested = hasPassed(vestingEnd(view.sale), view.now);
  const isUnpaid = (ticket: Ticket): boolean => heldBy(ticket) > 0n || (hasVested && ticket.released < ticket.filled);
  const unpaid = escrowed ? tickets.filter(isUnpaid) : [];
  const undelivered = sum(unpaid.map((ticket) => settlementOf(view, ticket).due));
  const spare = view.vault.amount > view.ledger.owed ? view.vault.amount - view.ledger.owed : 0n;
  const unsold = spare + sum(tickets.map(({ preloaded }) => preloaded));
  const vesting = hasVested ? 0 : tickets.filter(({ released, filled }) => released < filled).length;
  const badges = tickets.filter((ticket) => ticket.released === ticket.filled && awaitsBadge(view, ticket)).length;
  // Proceeds that stand in for a ticket's rent leave when it closes.
  const kept = sum(tickets.map(({ kept = 0n }) => kept));
  const left = proceeds - kept + refunds + unsold + view.budget + view.returnedRent;
  return {
    proceeds,
    refunds,
    unsold,
    undelivered,
    unpaid: unpaid.map(({ buyer }) => buyer),
    vesting,
    badges,
    isSwept: left === 0n && view.ledger.tickets === vesting + badges,
  };
}
