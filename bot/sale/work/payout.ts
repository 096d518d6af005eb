import { type PublicKey, SystemProgram, type TransactionInstruction } from '@solana/web3.js';
import type { Ticket } from '../accounts/ticket.ts';
import type { SaleView } from '../accounts/view.ts';
import type { AccountReader } from '../chain/accounts.ts';
import { findRecipient } from '../chain/recipients.ts';
import { Refusal } from '../errors.ts';
import { formatAmount, SOL } from '../format.ts';
import * as build from '../instructions/index.ts';
import { sum } from '../rules/math.ts';
import { rentOf } from '../rules/rent.ts';
import { heldBy, type Settlement, settlementOf } from '../rules/settlement.ts';
import { isVaultBlocked } from '../rules/warnings.ts';

/** The instructions that give one escrowed ticket what it is due now. */
export interface Payout {
  ticket: Ticket;
  instructions: TransactionInstruction[];
  /** Lamports that opening the buyer's accounts costs the sponsor. */
  outlay: bigint;
}

export interface PayoutContext {
  accounts: AccountReader;
  view: SaleView;
  /** Who pays to open an account that a buyer has closed or emptied. With `null` such a buyer has to claim. */
  sponsor: PublicKey | null;
  /** The treasury's account of an SPL payment token. */
  proceeds: build.Payees['proceeds'];
}

type Part = Pick<Payout, 'instructions' | 'outlay'>;
const NOTHING: Part = { instructions: [], outlay: 0n };

/** The runtime refuses a refund that leaves an emptied wallet short of its own rent. */
async function openWallet(
  { accounts, view, sponsor }: PayoutContext,
  ticket: Ticket,
  { fill, refund }: Settlement,
): Promise<Part> {
  const least = rentOf(view, 0);
  if (view.sale.payment || refund === 0n || refund >= least) return NOTHING;
  const [wallet] = await accounts.readShared([ticket.buyer]);
  const lamports = least - refund - BigInt(wallet?.lamports ?? 0);
  if (lamports <= 0n) return NOTHING;
  // Closing a ticket that the buyer paid for returns rent enough.
  const closesAtOnce = fill === 0n || (!view.sale.vesting && !view.sale.badges);
  if (ticket.selfRegistered && closesAtOnce) return { instructions: [build.sweep(view.sale, [ticket])], outlay: 0n };
  if (!sponsor) {
    throw new Refusal(
      'belowRent',
      `The refund is too small to open the buyer's empty wallet, which needs ${formatAmount(lamports, SOL)} first.`,
    );
  }
  return {
    instructions: [SystemProgram.transfer({ fromPubkey: sponsor, toPubkey: ticket.buyer, lamports })],
    outlay: lamports,
  };
}

/** Settles the ticket if it holds a payment, and otherwise releases what has vested. */
export async function planPayout(context: PayoutContext, ticket: Ticket): Promise<Payout> {
  const { accounts, view, sponsor, proceeds } = context;
  const settlement = settlementOf(view, ticket);
  const settles = heldBy(ticket) > 0n;
  // With vesting, tokens can fall due between planning and landing.
  const delivers = settles ? settlement.fill > 0n && !isVaultBlocked(view) : settlement.due > 0n;
  // The program refunds whatever the token's issuer keeps the vault from delivering.
  const mayFallShort = isVaultBlocked(view) || view.vault.amount < view.ledger.owed;
  const refundToken = settles && (settlement.refund > 0n || mayFallShort) ? view.paymentToken : null;
  const [tokens, refund, opening] = await Promise.all([
    delivers ? findRecipient(accounts, ticket.buyer, view.token, sponsor) : null,
    refundToken && findRecipient(accounts, ticket.buyer, refundToken, sponsor),
    settles ? openWallet(context, ticket, settlement) : NOTHING,
  ]);
  const payment = settles
    ? build.settle(view.sale, ticket, { tokens, refund, proceeds })
    : tokens && build.release(view.sale, ticket, tokens);
  if (!payment) throw new Refusal(ticket.filled > ticket.released ? 'nothingVested' : 'nothingToSettle');
  return {
    ticket,
    instructions: [...(tokens?.creation ?? []), ...(refund?.creation ?? []), payment, ...opening.instructions],
    outlay: sum([tokens?.rent ?? 0n, refund?.rent ?? 0n, opening.outlay]),
  };
}
