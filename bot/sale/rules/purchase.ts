import type { Tier } from '../accounts/sale.ts';
import type { Ticket } from '../accounts/ticket.ts';
import type { SaleView } from '../accounts/view.ts';
import { Refusal } from '../errors.ts';
import { formatAmount, formatUtc } from '../format.ts';
import { max, min } from './math.ts';
import { hasEnded, hasPassed, hasStarted } from './phase.ts';
import { afterFee, costOf } from './price.ts';
import { allowanceOf, freeSeats, tierAt } from './tiers.ts';

const opens = (subject: string, time: number | null): string | undefined =>
  time === null ? undefined : `${subject} opens at ${formatUtc(time)}.`;

/** Why a wallet with no ticket cannot register itself now, or `null` if it can. */
export function registrationRefusal(view: SaleView): Refusal | null {
  const { sale, now } = view;
  const { registrationStart, registrationEnd } = sale.schedule;
  if (hasEnded(view)) return new Refusal('saleEnded');
  if (!sale.allowRegistration || sale.publicTier === null) return new Refusal('registrationNotAllowed');
  if (!hasPassed(registrationStart, now))
    return new Refusal('registrationNotStarted', opens('Registration', registrationStart));
  if (hasPassed(registrationEnd, now)) return new Refusal('registrationEnded');
  if (hasPassed(tierAt(sale, sale.publicTier).closesAt, now)) return new Refusal('tierClosed');
  return freeSeats(view, sale.publicTier) > 0 ? null : new Refusal('whitelistFull');
}

/** Why nobody can buy now, or nobody in `tier` when one is given. `null` if the way is open. */
export function saleRefusal(view: SaleView, tier?: Tier): Refusal | null {
  const { sale, now } = view;
  if (hasEnded(view)) return new Refusal('saleEnded');
  if (!hasStarted(view)) return new Refusal('saleNotStarted', opens('The sale', sale.schedule.saleStart));
  if (sale.paused) return new Refusal('salePaused');
  if (!tier) return null;
  if (tier.opensAt !== null && now < tier.opensAt)
    return new Refusal('tierNotOpen', opens("This wallet's round", tier.opensAt));
  return hasPassed(tier.closesAt, now) ? new Refusal('tierClosed') : null;
}

/** Whether the wallet could come back with a higher limit than its personal one, which is why it may not leave. */
export function leavingLiftsLimit({ sale, now }: Pick<SaleView, 'sale' | 'now'>, { limit }: Ticket): boolean {
  const { registrationEnd, saleEnd } = sale.schedule;
  if (limit === null || sale.publicTier === null) return false;
  const open = tierAt(sale, sale.publicTier);
  return open.limit > limit && ![registrationEnd, saleEnd, open.closesAt].some((time) => hasPassed(time, now));
}

/**
 * The ticket that a purchase would use. One whose round has closed unused counts as none while the public tier has a
 * seat for its wallet: the purchase gives it up and registers. A preload with a transfer fee has to be swept first.
 * A ticket that cannot be given up is moved to the public tier instead, and keeps its personal limit.
 */
export function usableTicket(view: SaleView, ticket: Ticket | null): Ticket | null {
  if (!ticket || ticket.bought > 0n || (ticket.hasTokens && view.token.hasFee)) return ticket;
  if (!hasPassed(tierAt(view.sale, ticket.tier).closesAt, view.now) || registrationRefusal(view)) return ticket;
  const stays = leavingLiftsLimit(view, ticket) || ticket.paid > 0n;
  return stays ? { ...ticket, tier: view.sale.publicTier ?? ticket.tier } : null;
}

/** What a wallet may buy, in base units of the token. */
export interface Standing {
  tier: Tier;
  /** What is left of the wallet's limit. */
  allowance: bigint;
  /** The smallest and largest purchase that the minimum, the allowance and the supply permit. */
  least: bigint;
  most: bigint;
}

/** The standing of a ticket, or of a newcomer in the public tier. `null` for a newcomer when there is no such tier. */
export function standingOf({ sale, vault }: SaleView, ticket: Ticket | null): Standing | null {
  const index = ticket?.tier ?? sale.publicTier;
  if (index === null) return null;
  const tier = tierAt(sale, index);
  const allowance = ticket ? allowanceOf(sale, ticket) : tier.limit;
  const preloaded = ticket?.preloaded ?? 0n;
  const most = sale.escrowed ? allowance : min(allowance, preloaded + vault.amount);
  const shortOfMinimum = max(1n, tier.minimum - (ticket?.bought ?? 0n));
  // The minimum gives way to an order for the whole allowance, or for the last tokens in the vault.
  return { tier, allowance, most, least: min(shortOfMinimum, vault.amount > 0n ? most : allowance) };
}

/** A purchase that the terms permit. Amounts are base units. */
export interface Quote {
  amount: bigint;
  cost: bigint;
  /** What reaches the buyer after the token's transfer fee; in an escrowed sale, if the request is filled in full. */
  receives: bigint;
  /** The wallet has no ticket, so the same transaction registers it. */
  registers: boolean;
  /** The preload does not cover the purchase, so it write-locks the vault. */
  usesVault: boolean;
}

function notRegistered(view: SaleView): Refusal | null {
  const refusal = registrationRefusal(view);
  if (!refusal) return null;
  const why = refusal.code === 'registrationNotAllowed' ? 'Ask the seller for a seat.' : refusal.message;
  return new Refusal('notRegistered', `This wallet is not on the whitelist. ${why}`);
}

function amountRefusal({ token }: SaleView, { allowance, least, most }: Standing, amount: bigint): Refusal | null {
  const tokens = (value: bigint): string => formatAmount(value, token);
  if (amount <= 0n) return new Refusal('zeroAmount');
  if (allowance === 0n) return new Refusal('overLimit', 'This wallet has nothing left of its allowance.');
  if (amount > allowance) return new Refusal('overLimit', `This wallet can buy up to ${tokens(allowance)} more.`);
  if (most === 0n) return new Refusal('soldOut', 'The sale has no tokens left for this wallet.');
  if (amount > most) return new Refusal('soldOut', `Only ${tokens(most)} are left.`);
  return amount < least ? new Refusal('belowMinimum', `The smallest purchase is ${tokens(least)}.`) : null;
}

/** Prices a purchase by the program's rules, or throws the `Refusal` that the program would give. */
export function quote(view: SaleView, ticket: Ticket | null, amount: bigint): Quote {
  const standing = standingOf(view, ticket);
  const refusal = saleRefusal(view) ?? (ticket ? null : notRegistered(view));
  if (refusal || !standing) throw refusal ?? new Refusal('noPublicTier');
  const objection = saleRefusal(view, standing.tier) ?? amountRefusal(view, standing, amount);
  if (objection) throw objection;

  const { fee } = view.token;
  const fromTicket = min(amount, ticket?.preloaded ?? 0n);
  return {
    amount,
    cost: costOf(standing.tier.price, amount),
    receives: afterFee(fee, fromTicket) + afterFee(fee, amount - fromTicket),
    registers: !ticket,
    usesVault: !view.sale.escrowed && fromTicket < amount,
  };
}
