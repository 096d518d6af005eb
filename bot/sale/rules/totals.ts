import type { Ticket } from '../accounts/ticket.ts';
import type { SaleView } from '../accounts/view.ts';
import { max, min, sum } from './math.ts';
import { hasEnded } from './phase.ts';
import { settlementOf } from './settlement.ts';
import { capacityOf, mostRaised } from './tiers.ts';

/** A sale's figures, closed tickets included. Amounts are base units. */
export interface Totals {
  /** Tokens sold. In an escrowed sale with no outcome yet, those that would be filled if it ended now. */
  sold: bigint;
  /** What `sold` brings the treasury. */
  raised: bigint;
  /** Tokens asked for, which in an escrowed sale can be more than are offered. */
  requested: bigint;
  /** Requested tokens of each tier, among tickets that still exist. */
  demand: bigint[];
  /** Tokens on offer: the supply, or what all seats can buy if that is less. */
  offered: bigint;
  /** The most that `offered` can raise. */
  hardCap: bigint;
  buyers: number;
  /** The largest part of `raised` that is one wallet's. Unknown once a buyer's ticket has closed. */
  largest?: bigint;
  /** An instant sale has sold all that it offers. */
  soldOut: boolean;
}

/** Adds up all of a sale's tickets. No account holds these figures, since every purchase would have to write it. */
export function totalsOf(view: SaleView, tickets: readonly Ticket[]): Totals {
  const { sale, ledger } = view;
  const buying = tickets.filter(({ bought }) => bought > 0n);
  const demand = sale.tiers.map((_, index) =>
    sum(buying.filter(({ tier }) => tier === index).map(({ bought }) => bought)),
  );
  const results = buying.map((ticket) =>
    sale.escrowed
      ? settlementOf(view, ticket, ledger.outcome === 'pending' ? demand : ledger.demand)
      : { fill: ticket.bought, cost: ticket.paid },
  );
  const sold = ledger.closed.sold + sum(results.map(({ fill }) => fill));
  const onHand = view.vault.amount + sum(tickets.map(({ preloaded }) => preloaded)) + sold;
  const supply = sale.escrowed || hasEnded(view) ? max(ledger.supply, sold) : onHand;
  const offered = min(supply, sum(sale.tiers.map(capacityOf)));
  return {
    sold,
    raised: ledger.closed.raised + sum(results.map(({ cost }) => cost)),
    requested: max(ledger.closed.sold + sum(demand), sum(ledger.demand)),
    demand,
    offered,
    hardCap: mostRaised(sale, supply),
    buyers: ledger.closed.buyers + buying.length,
    largest: ledger.closed.buyers > 0 ? undefined : results.reduce((most, { cost }) => max(most, cost), 0n),
    soldOut: !sale.escrowed && sold > 0n && sold >= offered,
  };
}
