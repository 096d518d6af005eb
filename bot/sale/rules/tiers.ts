import type { Sale, Tier } from '../accounts/sale.ts';
import type { Ticket } from '../accounts/ticket.ts';
import type { SaleView } from '../accounts/view.ts';
import { Refusal } from '../errors.ts';
import { max, min, sum } from './math.ts';
import { costOf } from './price.ts';

type Tiered = Pick<Sale, 'tiers'>;

export function tierAt({ tiers }: Tiered, index: number): Tier {
  const tier = tiers[index];
  if (!tier) throw new Refusal('noSuchTier');
  return tier;
}

/** The tier of this name, in any case. With no name, the first that is not the public one, or the only one. */
export function tierIndex({ tiers, publicTier }: Pick<Sale, 'tiers' | 'publicTier'>, name?: string): number {
  if (name === undefined)
    return Math.max(
      0,
      tiers.findIndex((_, index) => index !== publicTier),
    );
  const index = tiers.findIndex((tier) => tier.name.toLowerCase() === name.trim().toLowerCase());
  if (index >= 0) return index;
  throw new Refusal(
    'noSuchTier',
    `The sale has no tier "${name}". It has: ${tiers.map((tier) => tier.name).join(', ')}.`,
  );
}

export const whitelistSize = ({ tiers }: Tiered): number => tiers.reduce((size, { seats }) => size + seats, 0);

export const freeSeats = ({ sale, ledger }: Pick<SaleView, 'sale' | 'ledger'>, tier: number): number =>
  tierAt(sale, tier).seats - (ledger.taken[tier] ?? 0);

export const isFull = ({ sale, ledger }: Pick<SaleView, 'sale' | 'ledger'>): boolean =>
  ledger.tickets >= whitelistSize(sale);

/** The most that a tier can sell with every seat taken. */
export const capacityOf = ({ seats, limit }: Pick<Tier, 'seats' | 'limit'>): bigint => BigInt(seats) * limit;

/** A tier's part of an escrowed sale's supply. */
export const tierSupply = ({ tiers }: Tiered, tier: Tier, supply: bigint): bigint =>
  (supply * tier.share) / sum(tiers.map(({ share }) => share));

/** The most that the ticket's wallet may buy in all. */
export const limitOf = (sale: Tiered, ticket: Ticket): bigint => {
  const { limit } = tierAt(sale, ticket.tier);
  return min(ticket.limit ?? limit, limit);
};

/** The most that the ticket's wallet may still buy. */
export const allowanceOf = (sale: Tiered, ticket: Ticket): bigint =>
  ticket.burnt ? 0n : max(0n, limitOf(sale, ticket) - ticket.bought);

/** The most that a sale can raise from this supply. An instant sale's tokens are counted at the dearest tier first. */
export function mostRaised(sale: Pick<Sale, 'tiers' | 'escrowed'>, supply: bigint): bigint {
  if (sale.escrowed) {
    return sum(sale.tiers.map((tier) => costOf(tier.price, min(capacityOf(tier), tierSupply(sale, tier, supply)))));
  }
  const dearestFirst = sale.tiers.toSorted((a, b) =>
    Number(b.price.payment * a.price.tokens - a.price.payment * b.price.tokens),
  );
  let left = supply;
  return sum(
    dearestFirst.map((tier) => {
      const sold = min(capacityOf(tier), left);
      left -= sold;
      return costOf(tier.price, sold);
    }),
  );
}

/** The tier opens or closes at a time of its own, apart from the sale. */
export const hasWindow = ({ opensAt, closesAt }: Tier): boolean => opensAt !== null || closesAt !== null;
