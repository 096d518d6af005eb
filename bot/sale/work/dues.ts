// What one escrowed ticket can be given now, and into which accounts.
import type { PublicKey } from '@solana/web3.js';
import type { Ticket } from '../accounts/ticket.ts';
import type { Token } from '../accounts/token.ts';
import type { SaleView } from '../accounts/view.ts';
import { associatedAddress } from '../addresses.ts';
import type { AccountReader } from '../chain/accounts.ts';
import { findRecipient, type Payable } from '../chain/recipients.ts';
import { Refusal } from '../errors.ts';
import { formatUtc } from '../format.ts';
import { deliveryRefusal } from '../rules/delivery.ts';
import { max, min } from '../rules/math.ts';
import { deliveryDeadline, hasPassed } from '../rules/phase.ts';
import { costOf } from '../rules/price.ts';
import { heldBy, settlementOf, vestedOf } from '../rules/settlement.ts';
import { tierAt } from '../rules/tiers.ts';

/**
 * What the signer spends on a buyer's accounts.
 * - `nothing`.
 * - `repaid`: what the ticket's rent pays back, or nearly.
 * - `gifts`: whatever settling or finishing a ticket takes.
 * - `own`: the signer is the buyer.
 */
export type Spending = 'nothing' | 'repaid' | 'gifts' | 'own';

export interface Payer {
  accounts: AccountReader;
  view: SaleView;
  signer: PublicKey;
  spends: Spending;
}

export interface Dues {
  /** The ticket as it will be. */
  after: Ticket;
  /** Base units that are sent now. */
  tokens: bigint;
  refund: bigint;
  tokensTo: Payable | null;
  refundTo: Payable | null;
  /** Why the tokens cannot be delivered yet, when only the unfilled part is refunded. */
  waits: Refusal | null;
}

/** Anyone but the buyer looks for an account that exists before opening one. */
async function recipientOf({ accounts, signer, spends }: Payer, owner: PublicKey, token: Token): Promise<Payable> {
  if (spends === 'own') return findRecipient(accounts, owner, token, signer);
  return findRecipient(accounts, owner, token, null).catch((error: unknown) => {
    if (spends === 'nothing' || !(error instanceof Refusal) || error.code !== 'wrongRecipient') throw error;
    return findRecipient(accounts, owner, token, signer);
  });
}

const orRefusal = <Value>(attempt: Promise<Value>): Promise<Value | Refusal> =>
  attempt.catch((error: unknown) => {
    if (error instanceof Refusal) return error;
    throw error;
  });

async function releaseDues(payer: Payer, ticket: Ticket): Promise<Dues> {
  const { view } = payer;
  const { due } = settlementOf(view, ticket);
  if (due === 0n) throw new Refusal(ticket.filled > ticket.released ? 'nothingVested' : 'nothingToSettle');
  const obstacle = deliveryRefusal(view, ticket, due);
  if (obstacle) throw obstacle;
  const tokensTo = await recipientOf(payer, ticket.buyer, view.token);
  const after = { ...ticket, released: ticket.released + due };
  return { after, tokens: due, refund: 0n, tokensTo, refundTo: null, waits: null };
}

/** The program's own verdict on a fill: how much of it is delivered and where, or why that has to wait. */
async function deliveryOf(
  payer: Payer,
  ticket: Ticket,
  fill: bigint,
): Promise<{ filled: bigint; tokensTo: Payable | null } | Refusal> {
  const { sale, token, vault, ledger, now } = payer.view;
  if (fill === 0n) return { filled: 0n, tokensTo: null };
  const filled = min(fill, max(0n, vault.amount - (ledger.granted ?? 0n)));
  const obstacle = deliveryRefusal(payer.view, ticket, filled);
  const found = obstacle ?? (await orRefusal(recipientOf(payer, ticket.buyer, token)));
  const needsAccount = vestedOf(sale.vesting, filled, now - (sale.schedule.saleEnd ?? now)) > 0n;
  if (!(found instanceof Refusal)) {
    const isWanted = needsAccount || found.creation.length === 0 || payer.spends === 'own';
    return { filled, tokensTo: isWanted ? found : null };
  }
  if (found.code === 'wrongRecipient') return needsAccount ? found : { filled, tokensTo: null };

  const deadline = deliveryDeadline(sale) ?? now;
  if (!hasPassed(deadline, now))
    return new Refusal(found.code, `${found.message} If that lasts, the buyer is refunded at ${formatUtc(deadline)}.`);
  // The program takes the associated account as proof that the buyer is frozen out.
  const proof = { address: associatedAddress(ticket.buyer, token), demandsMemo: false, creation: [], rent: 0n };
  return { filled: 0n, tokensTo: obstacle ? null : proof };
}

async function settlementDues(payer: Payer, ticket: Ticket): Promise<Dues> {
  const { sale, paymentToken, now } = payer.view;
  const { fill, cost: fullCost } = settlementOf(payer.view, ticket);
  const inTicket = ticket.unfilledRefunded ? fullCost : ticket.paid;
  const delivery = await deliveryOf(payer, ticket, fill);
  const accountFor = async (refund: bigint): Promise<Payable | null> =>
    paymentToken && refund > 0n ? recipientOf(payer, ticket.buyer, paymentToken) : null;

  if (delivery instanceof Refusal) {
    const refund = inTicket - fullCost;
    if (refund === 0n) throw delivery;
    const after = { ...ticket, unfilledRefunded: true };
    return { after, tokens: 0n, refund, tokensTo: null, refundTo: await accountFor(refund), waits: delivery };
  }
  const { filled, tokensTo } = delivery;
  const swept = costOf(tierAt(sale, ticket.tier).price, filled);
  const tokens = vestedOf(sale.vesting, filled, now - (sale.schedule.saleEnd ?? now));
  const after = { ...ticket, settled: true, filled, swept, released: tokens };
  // A vault that is short may be shorter by the time that this lands, after other tickets have settled.
  const mayFallShort = payer.view.vault.amount < payer.view.ledger.owed;
  const refundTo = await accountFor(mayFallShort ? inTicket : inTicket - swept);
  return { after, tokens, refund: inTicket - swept, tokensTo, refundTo, waits: null };
}

/** A settlement if the ticket holds a payment, and otherwise a release. Throws when nothing can be given. */
export const duesOf = (payer: Payer, ticket: Ticket): Promise<Dues> =>
  heldBy(ticket) > 0n ? settlementDues(payer, ticket) : releaseDues(payer, ticket);
