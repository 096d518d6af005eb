import type { PublicKey, Signer } from '@solana/web3.js';
import type { Ticket } from '../accounts/ticket.ts';
import type { SaleView } from '../accounts/view.ts';
import { ticketAddress } from '../addresses.ts';
import type { Chain } from '../chain/index.ts';
import { Refusal } from '../errors.ts';
import { formatAmount } from '../format.ts';
import * as build from '../instructions/index.ts';
import type { Entry } from '../instructions/ticket.ts';
import { max } from '../rules/math.ts';
import { hasEnded, hasPassed } from '../rules/phase.ts';
import { ticketRent } from '../rules/rent.ts';
import { freeSeats } from '../rules/tiers.ts';
import { type Batch, type BatchResult, type Blocked, blockedBy, runBatch, type WorkOptions } from './batch.ts';

export interface AddPlan {
  /** Wallets that will get a ticket, in the order given. */
  entries: Entry[];
  /** Wallets that have one already. Theirs stays as it is. */
  present: PublicKey[];
  blocked: Blocked[];
  /** Lamports of rent for the new tickets, all of which comes back. */
  rent: bigint;
}

function entryRefusal(
  { sale, token, now }: SaleView,
  { tier: index, limit }: Entry,
  seatsLeft: number,
): Refusal | null {
  const tier = sale.tiers[index];
  if (!tier) return new Refusal('noSuchTier');
  if (hasPassed(tier.closesAt, now)) return new Refusal('tierClosed');
  const least = max(1n, tier.minimum);
  if (limit !== undefined && limit !== null && (limit < least || limit > tier.limit)) {
    return new Refusal(
      'badLimit',
      `A personal limit must be from ${formatAmount(least, token)} to ${formatAmount(tier.limit, token)}.`,
    );
  }
  return seatsLeft > 0 ? null : new Refusal('whitelistFull');
}

export async function planAdd(chain: Chain, view: SaleView, entries: readonly Entry[]): Promise<AddPlan> {
  if (hasEnded(view)) throw new Refusal('saleEnded');
  const tickets = await chain.search.ticketsAt(entries.map(({ wallet }) => ticketAddress(view.sale, wallet)));
  const seats = view.sale.tiers.map((_, tier) => freeSeats(view, tier));
  const seen = new Set<string>();
  const plan: AddPlan = { entries: [], present: [], blocked: [], rent: 0n };
  for (const [index, entry] of entries.entries()) {
    const key = entry.wallet.toBuffer().toString('latin1');
    if (seen.has(key)) continue;
    seen.add(key);
    const seatsLeft = seats[entry.tier] ?? 0;
    const refusal = entryRefusal(view, entry, seatsLeft);
    if (tickets[index]) plan.present.push(entry.wallet);
    else if (refusal) plan.blocked.push(blockedBy('add', entry.wallet, refusal));
    else {
      plan.entries.push(entry);
      seats[entry.tier] = seatsLeft - 1;
    }
  }
  return { ...plan, rent: BigInt(plan.entries.length) * ticketRent(view, view.sale) };
}

export interface AddOptions extends WorkOptions {
  /** Tiers whose new tickets the same transaction preloads: `planPreload(...).coveredTiers`. */
  preloadTiers?: readonly number[];
}

export interface AddResult extends BatchResult {
  present: PublicKey[];
}

export function addBatch(
  { sale }: SaleView,
  authority: PublicKey,
  items: readonly Entry[],
  preloadTiers: readonly number[] = [],
): Batch<Entry> {
  return {
    step: 'add',
    items,
    most: sale.payment ? 8 : 14,
    walletOf: ({ wallet }) => wallet,
    build(entries) {
      const preloaded = entries
        .filter(({ tier }) => preloadTiers.includes(tier))
        .map(({ wallet }) => ticketAddress(sale, wallet));
      return [
        build.add(sale, authority, entries),
        ...(preloaded.length > 0 ? [build.preload(sale, authority, preloaded)] : []),
      ];
    },
  };
}

export async function addWallets(
  chain: Chain,
  view: SaleView,
  authority: Signer,
  entries: readonly Entry[],
  options: AddOptions,
): Promise<AddResult> {
  const plan = await planAdd(chain, view, entries);
  const result = await runBatch(
    chain,
    authority,
    addBatch(view, authority.publicKey, plan.entries, options.preloadTiers),
    options,
  );
  const isPresent = ({ code }: Blocked): boolean => code === 'alreadyRegistered';
  return {
    ...result,
    present: [...plan.present, ...result.blocked.filter(isPresent).map(({ wallet }) => wallet)],
    blocked: [...plan.blocked, ...result.blocked.filter((blocked) => !isPresent(blocked))],
  };
}

export const preloadBatch = ({ sale }: SaleView, authority: PublicKey, items: readonly Ticket[]): Batch<Ticket> => ({
  step: 'preload',
  items,
  most: 12,
  walletOf: ({ buyer }) => buyer,
  build: (tickets) => [
    build.preload(
      sale,
      authority,
      tickets.map(({ address }) => address),
    ),
  ],
});
