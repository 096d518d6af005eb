// A buyer's own way to their tokens or refund.
import type { TransactionInstruction } from '@solana/web3.js';
import type { Ticket } from '../accounts/ticket.ts';
import type { Buyer, SaleView } from '../accounts/view.ts';
import type { Draft } from '../chain/composer.ts';
import type { Chain } from '../chain/index.ts';
import { Refusal } from '../errors.ts';
import { formatUtc } from '../format.ts';
import * as build from '../instructions/index.ts';
import { max } from '../rules/math.ts';
import { deliveryDeadline, hasEnded, hasPassed, phaseOf } from '../rules/phase.ts';
import { ticketShortfall } from '../rules/rent.ts';
import { heldBy, settlementOf } from '../rules/settlement.ts';
import { type Payout, planPayout } from '../work/payout.ts';
import { fillGap, walletGap } from '../work/rent-gaps.ts';
import { sweepParts } from '../work/sweepable.ts';
import { proceedsFor, ticketOf } from './ticket-holder.ts';

/** Tickets that a claim tallies besides settling its own. */
const MOST_TALLIED = 12;

export interface ClaimOptions {
  /** Take the tokens at today's transfer fee, even if that is above the one agreed to. */
  acceptFee?: boolean;
}

export interface ClaimDraft extends Draft {
  /** The sale has no outcome yet, and this transaction only works towards it. Claim again afterwards. */
  more: boolean;
  /** What the transaction sends the buyer, and the tokens that are then still to vest, in base units. */
  brings?: { tokens: bigint; refund: bigint; vesting: bigint };
  /** Why the tokens cannot be delivered yet, when the transaction only refunds the unfilled part. */
  waits?: string;
}

async function draftCounting(chain: Chain, view: SaleView, buyer: Buyer): Promise<ClaimDraft> {
  const { sale, ledger } = view;
  const isWorthListing = ledger.tallied < ledger.tickets || ledger.tickets <= MOST_TALLIED;
  const tickets = isWorthListing ? await chain.search.ticketsOfSale(sale) : [];
  const [untallied, paying] = [tickets.filter(({ tallied }) => !tallied), tickets.filter(({ paid }) => paid > 0n)];
  if (untallied.length > MOST_TALLIED) {
    const deadline = formatUtc(deliveryDeadline(sale) ?? view.now);
    throw new Refusal(
      'outcomePending',
      `The tickets are still being counted. If that is not done by ${deadline}, everyone is refunded.`,
    );
  }
  // The second tally is for a sale that rounding could decide.
  const rounds = [untallied, paying].filter(({ length }) => length > 0 && length <= MOST_TALLIED);
  const tally = (round: Ticket[]): TransactionInstruction =>
    build.tally(
      sale,
      round.map(({ address }) => address),
    );
  return { payer: buyer.wallet, instructions: [...rounds.map(tally), build.resolve(sale)], more: true };
}

/** Proceeds too small for an empty treasury wait in the ledger, which must then have its own rent. */
async function ledgerRent(
  { accounts }: Chain,
  view: SaleView,
  { ticket, after }: Payout,
): Promise<TransactionInstruction[]> {
  const { sale, ledgerShortfall: lamports } = view;
  if (!lamports || sale.payment || after.swept === 0n) return [];
  const leastPassedOn = max(1n, after.swept - ticketShortfall(view, ticket, -ticket.paid));
  const isHeld = await walletGap(accounts, view, sale.treasury, leastPassedOn);
  return isHeld ? [fillGap(ticket.buyer, { address: sale.ledger, lamports })] : [];
}

/** Settles an escrowed ticket or releases what has vested, and closes the ticket if that finishes it. */
export async function draftClaim(
  chain: Chain,
  current: SaleView,
  buyer: Buyer,
  options: ClaimOptions,
): Promise<ClaimDraft> {
  const { sale, token } = current;
  const accepted = options.acceptFee ? token.fee : null;
  const ticket = { ...ticketOf(buyer), ...(accepted && { acceptedFee: accepted }) };
  if (!sale.escrowed)
    throw new Refusal('notEscrowed', 'This sale delivers tokens at purchase, so there is nothing to claim.');
  if (!hasEnded(current)) throw new Refusal('saleNotEnded');
  const isCounting = phaseOf(current) === 'counting';
  if (isCounting && !hasPassed(deliveryDeadline(sale), current.now)) return draftCounting(chain, current, buyer);

  const view: SaleView = isCounting ? { ...current, ledger: { ...current.ledger, outcome: 'expired' } } : current;
  const { fill, cost } = settlementOf(view, ticket);
  const proceeds = cost > 0n && heldBy(ticket) > 0n ? await proceedsFor(chain, view, buyer) : null;
  const payout = await planPayout(
    { accounts: chain.accounts, view, signer: buyer.wallet, spends: 'own', proceeds },
    ticket,
  );
  const { after, tokens, refund, waits } = payout;
  // A gift in an SPL payment account would need the treasury's account, so only a SOL ticket closes here. One whose
  // fill fell short stays, as the record of that.
  const closes = !payout.closes && !sale.payment && after.filled === fill && sweepParts(view, after).closes;
  const instructions = [
    ...(isCounting ? [build.resolve(sale)] : []),
    ...(accepted ? [build.acceptFee(sale, ticket, accepted)] : []),
    ...(after.swept > ticket.swept ? (proceeds?.creation ?? []) : []),
    ...(await ledgerRent(chain, view, payout)),
    ...payout.instructions,
    ...(closes ? [build.sweep(sale, [ticket])] : []),
  ];
  const brings = { tokens, refund, vesting: after.filled - after.released };
  return { payer: buyer.wallet, instructions, more: false, brings, waits: waits?.message };
}
