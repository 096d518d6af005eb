// What the holder of a ticket can do with it, other than buy and claim.
import { decodeHolding } from '../accounts/holding.ts';
import type { Ticket } from '../accounts/ticket.ts';
import type { Buyer, SaleView } from '../accounts/view.ts';
import { ticketPaymentAddress } from '../addresses.ts';
import type { Draft } from '../chain/composer.ts';
import type { Chain } from '../chain/index.ts';
import { findRecipient, type Payable } from '../chain/recipients.ts';
import { Refusal } from '../errors.ts';
import * as build from '../instructions/index.ts';
import { exitRefusal } from '../rules/exit.ts';
import { max } from '../rules/math.ts';
import { hasEnded } from '../rules/phase.ts';
import { leavingLiftsLimit } from '../rules/purchase.ts';
import { fillGap, refundGap } from '../work/rent-gaps.ts';
import { sweepParts } from '../work/sweepable.ts';

export function ticketOf({ ticket }: Buyer): Ticket {
  if (!ticket) throw new Refusal('notRegistered', 'This wallet has no ticket in this sale.');
  return ticket;
}

/** The treasury's account of an SPL payment token. `null` for SOL, and when it cannot be paid. */
export const proceedsFor = async ({ accounts }: Chain, view: SaleView, { wallet }: Buyer): Promise<Payable | null> =>
  view.paymentToken &&
  findRecipient(accounts, view.sale.treasury, view.paymentToken, wallet).catch((error: unknown) => {
    if (error instanceof Refusal) return null;
    throw error;
  });

/** Where gifts in a ticket's payment account go: to the treasury if it can take them, and else to the buyer. */
async function giftsTo(chain: Chain, view: SaleView, buyer: Buyer): Promise<Payable | null> {
  const treasury = await proceedsFor(chain, view, buyer);
  if (!view.paymentToken || treasury?.creation.length === 0) return treasury;
  const address = ticketPaymentAddress(view.sale, buyer.ticketAddress);
  const [account] = await chain.accounts.readShared([address]);
  if (!decodeHolding(address, account)?.amount) return null;
  return findRecipient(chain.accounts, buyer.wallet, view.paymentToken, buyer.wallet);
}

export async function draftUnregister(chain: Chain, view: SaleView, buyer: Buyer): Promise<Draft> {
  const { sale, paymentToken } = view;
  const ticket = ticketOf(buyer);
  if (ticket.bought > 0n && !hasEnded(view)) throw new Refusal('ticketHasBought');
  if (leavingLiftsLimit(view, ticket)) throw new Refusal('limitWouldLift');
  const { pays, closes } = sweepParts(view, ticket);
  const to = pays
    ? paymentToken && (await findRecipient(chain.accounts, sale.treasury, paymentToken, buyer.wallet))
    : await giftsTo(chain, view, buyer);
  const instructions = [
    ...(to?.creation ?? []),
    ...(pays ? [build.sweep(sale, [ticket], to)] : []),
    ...(pays && closes ? [] : [build.unregister(sale, ticket, to)]),
  ];
  return { payer: buyer.wallet, instructions };
}

export interface ExitDraft extends Draft {
  /**
   * Base units of the payment that come back now. That is all of it, unless the cluster's rent has risen: then what
   * the ticket needs of a payment in SOL comes back after the end.
   */
  refund: bigint;
}

export async function draftExit({ accounts }: Chain, view: SaleView, buyer: Buyer): Promise<ExitDraft> {
  const { sale, paymentToken } = view;
  const refusal = exitRefusal(view, buyer.ticket);
  if (refusal) throw refusal;
  const ticket = ticketOf(buyer);
  const [to, gap] = await Promise.all([
    paymentToken && findRecipient(accounts, buyer.wallet, paymentToken, buyer.wallet),
    refundGap(accounts, view, ticket, ticket.paid),
  ]);
  return {
    payer: buyer.wallet,
    instructions: [
      ...(to?.creation ?? []),
      ...(to && gap ? [fillGap(buyer.wallet, gap)] : []),
      build.exit(sale, ticket, to),
    ],
    refund: to ? ticket.paid : max(0n, ticket.paid - (gap?.lamports ?? 0n)),
  };
}

export const draftBadge = (view: SaleView, buyer: Buyer): Draft => ({
  payer: buyer.wallet,
  instructions: [build.claimBadge(view.sale, ticketOf(buyer))],
});
