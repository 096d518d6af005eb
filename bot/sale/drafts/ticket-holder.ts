// What the holder of a ticket can do with it, other than buy.
import type { Ticket } from '../accounts/ticket.ts';
import type { Buyer, SaleView } from '../accounts/view.ts';
import type { Draft } from '../chain/composer.ts';
import type { Chain } from '../chain/index.ts';
import { findRecipient, type Payable } from '../chain/recipients.ts';
import { Refusal } from '../errors.ts';
import { formatUtc } from '../format.ts';
import * as build from '../instructions/index.ts';
import { hasEnded, hasPassed, phaseOf, RESOLVE_SECONDS } from '../rules/phase.ts';
import { heldBy, settlementOf } from '../rules/settlement.ts';
import { planPayout } from '../work/payout.ts';
import { sweepParts } from '../work/sweepable.ts';

/** Tickets that a claim tallies besides settling its own. */
const MOST_TALLIED = 12;

function ticketOf({ ticket }: Buyer): Ticket {
  if (!ticket) throw new Refusal('notRegistered', 'This wallet has no ticket in this sale.');
  return ticket;
}

const proceedsFor = (
  { accounts }: Chain,
  { sale, paymentToken }: SaleView,
  { wallet }: Buyer,
): Promise<Payable> | null => paymentToken && findRecipient(accounts, sale.treasury, paymentToken, wallet);

export async function draftUnregister(chain: Chain, view: SaleView, buyer: Buyer): Promise<Draft> {
  const ticket = ticketOf(buyer);
  if (ticket.bought > 0n && !hasEnded(view)) throw new Refusal('ticketHasBought');
  const { pays, closes } = sweepParts(view, ticket);
  // With no payment to pass on, the treasury's account only takes gifts, and a frozen one is no obstacle.
  const found = await proceedsFor(chain, view, buyer)?.catch((error: unknown) => {
    if (pays || !(error instanceof Refusal)) throw error;
    return null;
  });
  const proceeds = pays || found?.creation.length === 0 ? (found ?? null) : null;
  const instructions = [
    ...(pays ? [...(proceeds?.creation ?? []), build.sweep(view.sale, [ticket], proceeds)] : []),
    ...(pays && closes ? [] : [build.unregister(view.sale, ticket, proceeds)]),
  ];
  return { payer: buyer.wallet, instructions };
}

/** A buyer's own way to their tokens or refund. */
export interface ClaimDraft extends Draft {
  /** The sale has no outcome yet, and this transaction only works towards it. Claim again afterwards. */
  more: boolean;
}

async function draftCounting(chain: Chain, view: SaleView, buyer: Buyer): Promise<ClaimDraft> {
  const { sale, ledger } = view;
  const waiting = ledger.tallied < ledger.tickets ? await chain.search.ticketsOfSale(sale) : [];
  const untallied = waiting.filter(({ tallied }) => !tallied).map(({ address }) => address);
  if (untallied.length > MOST_TALLIED) {
    const deadline = formatUtc((sale.schedule.saleEnd ?? view.now) + RESOLVE_SECONDS);
    throw new Refusal(
      'outcomePending',
      `The tickets are still being counted. If that is not done by ${deadline}, everyone is refunded.`,
    );
  }
  const instructions = [...(untallied.length > 0 ? [build.tally(sale, untallied)] : []), build.resolve(sale)];
  return { payer: buyer.wallet, instructions, more: true };
}

/** Settles an escrowed ticket or releases what has vested, and closes the ticket if that finishes it. */
export async function draftClaim(chain: Chain, current: SaleView, buyer: Buyer): Promise<ClaimDraft> {
  const { sale } = current;
  const ticket = ticketOf(buyer);
  if (!sale.escrowed)
    throw new Refusal('notEscrowed', 'This sale delivers tokens at purchase, so there is nothing to claim.');
  if (!hasEnded(current)) throw new Refusal('saleNotEnded');
  const isCounting = phaseOf(current) === 'counting';
  if (isCounting && !hasPassed(sale.schedule.saleEnd, current.now - RESOLVE_SECONDS))
    return draftCounting(chain, current, buyer);

  const view: SaleView = isCounting ? { ...current, ledger: { ...current.ledger, outcome: 'expired' } } : current;
  const { fill, cost, due } = settlementOf(view, ticket);
  const proceeds = cost > 0n && heldBy(ticket) > 0n ? await proceedsFor(chain, view, buyer) : null;
  const payout = await planPayout({ accounts: chain.accounts, view, sponsor: buyer.wallet, proceeds }, ticket);
  const after = { ...ticket, settled: true, filled: fill, released: ticket.released + due };
  // A gift in an SPL payment account would need the treasury's account, so only a SOL ticket closes here.
  const closing = !sale.payment && sweepParts(view, after).closes ? [build.sweep(sale, [ticket])] : [];
  const instructions = [
    ...(isCounting ? [build.resolve(sale)] : []),
    ...(proceeds?.creation ?? []),
    ...payout.instructions,
    ...closing,
  ];
  return { payer: buyer.wallet, instructions, more: false };
}

export const draftBadge = (view: SaleView, buyer: Buyer): Draft => ({
  payer: buyer.wallet,
  instructions: [build.claimBadge(view.sale, ticketOf(buyer))],
});
