import { decodeHolding } from '../accounts/holding.ts';
import type { Ticket } from '../accounts/ticket.ts';
import type { SaleView } from '../accounts/view.ts';
import { ticketPaymentAddress, ticketTokensAddress } from '../addresses.ts';
import type { AccountReader } from '../chain/accounts.ts';
import { Refusal } from '../errors.ts';
import * as build from '../instructions/index.ts';
import type { Recipient } from '../instructions/common.ts';
import { hasEnded, hasPassed, isFinished } from '../rules/phase.ts';
import { awaitsBadge, heldBy } from '../rules/settlement.ts';
import { tierAt } from '../rules/tiers.ts';
import { isHalted, isVaultBlocked } from '../rules/warnings.ts';
import type { Batch } from './batch.ts';

/** The three things that a sweep can do for a ticket. */
export interface SweepParts {
  pays: boolean;
  unloads: boolean;
  closes: boolean;
}

/** What a sweep would do for the ticket if nothing of it is frozen. */
export function sweepParts(view: SaleView, ticket: Ticket): SweepParts {
  const { sale, now } = view;
  const holds = heldBy(ticket) > 0n;
  if (sale.escrowed && (holds || !isFinished(view))) return { pays: false, unloads: false, closes: false };
  return {
    pays: holds || Boolean(ticket.proceedsWait),
    unloads: ticket.hasTokens && (hasEnded(view) || hasPassed(tierAt(sale, ticket.tier).closesAt, now)),
    closes: hasEnded(view) && ticket.released === ticket.filled && !awaitsBadge(view, ticket),
  };
}

/** Throws when a freeze or pause leaves a sweep nothing to do, which the program would accept and charge a fee for. */
export async function requireThawed(accounts: AccountReader, view: SaleView, ticket: Ticket): Promise<Ticket> {
  const { sale, token, paymentToken } = view;
  const { pays, unloads, closes } = sweepParts(view, ticket);
  const isStuck = async (find: typeof ticketTokensAddress, isBlocked: boolean): Promise<boolean> => {
    const address = find(sale, ticket.address);
    const holding = decodeHolding(address, (await accounts.readShared([address]))[0]);
    return holding !== null && holding.amount > 0n && (holding.isFrozen || isBlocked);
  };
  const [tokensStuck, paymentStuck] = await Promise.all([
    unloads && (token.canFreeze || isVaultBlocked(view)) && isStuck(ticketTokensAddress, isVaultBlocked(view)),
    paymentToken &&
      (paymentToken.canFreeze || isHalted(paymentToken)) &&
      isStuck(ticketPaymentAddress, isHalted(paymentToken)),
  ]);
  if ((pays && !paymentStuck) || (unloads && !tokensStuck) || (closes && !tokensStuck && !paymentStuck)) return ticket;
  throw new Refusal('accountFrozen');
}

export const sweepBatch = (
  { sale }: SaleView,
  items: readonly Ticket[],
  proceeds: Recipient | null,
): Batch<Ticket> => ({
  step: 'sweep',
  items,
  most: sale.payment ? 8 : 16,
  walletOf: ({ buyer }) => buyer,
  build: (tickets) => [build.sweep(sale, tickets, proceeds)],
});
