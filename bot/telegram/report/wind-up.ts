import { awaitsBadge, heldBy, settlementOf, sum, type Ticket } from '../../sale/index.ts';
import type { Facts } from '../card/facts.ts';

/** How far a finished sale has been wound up. Amounts are base units. */
export interface WindUp {
  /** Proceeds that have not reached the treasury, refunds that have not reached buyers, and unsold tokens that wait. */
  proceeds: bigint;
  refunds: bigint;
  unsold: bigint;
  /** Tickets that stay open for good reason. */
  vesting: number;
  badges: number;
  /** Nothing that could move now is left. */
  isSwept: boolean;
}

/** `tickets` are those that are still open. */
export function windUpOf({ sale, view }: Facts, tickets: Ticket[]): WindUp {
  if (sale.closedAt !== null) return { proceeds: 0n, refunds: 0n, unsold: 0n, vesting: 0, badges: 0, isSwept: true };
  const holding = tickets.filter((ticket) => heldBy(ticket) > 0n);
  const refunds = view.sale.escrowed ? sum(holding.map((ticket) => settlementOf(view, ticket).refund)) : 0n;
  const proceeds = sum(holding.map(heldBy)) - refunds + view.ledger.heldProceeds;
  const spare = view.vault.amount > view.ledger.owed ? view.vault.amount - view.ledger.owed : 0n;
  const unsold = spare + sum(tickets.map(({ preloaded }) => preloaded));
  const vesting = tickets.filter(({ released, filled }) => released < filled).length;
  const badges = tickets.filter((ticket) => ticket.released === ticket.filled && awaitsBadge(view, ticket)).length;
  const left = proceeds + refunds + unsold + view.budget + view.returnedRent;
  return {
    proceeds,
    refunds,
    unsold,
    vesting,
    badges,
    isSwept: left === 0n && view.ledger.tickets === vesting + badges,
  };
}
