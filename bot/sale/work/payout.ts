import type { TransactionInstruction } from '@solana/web3.js';
import type { Ticket } from '../accounts/ticket.ts';
import { associatedAddress, ticketPaymentAddress } from '../addresses.ts';
import { Refusal } from '../errors.ts';
import { formatAmount, SOL } from '../format.ts';
import * as build from '../instructions/index.ts';
import { sum } from '../rules/math.ts';
import { heldBy } from '../rules/settlement.ts';
import { type Dues, duesOf, type Payer } from './dues.ts';
import { fillGap, refundGap, walletGap } from './rent-gaps.ts';
import { isGapBearable, repaymentFor } from './reopening.ts';
import { sweepParts } from './sweepable.ts';

/** The instructions that give one escrowed ticket what it is due now. */
export interface Payout extends Pick<Dues, 'after' | 'tokens' | 'refund' | 'waits'> {
  ticket: Ticket;
  instructions: TransactionInstruction[];
  /** Lamports that the buyer's accounts cost the signer for good. */
  outlay: bigint;
  /** The instructions close the ticket. */
  closes: boolean;
}

export interface PayoutContext extends Payer {
  /** The treasury's account of an SPL payment token. With `null`, the proceeds wait in the ticket. */
  proceeds: build.Payees['proceeds'];
}

type Part = Pick<Payout, 'instructions' | 'outlay' | 'closes'>;

/** Whether the payout leaves nothing in the ticket's payment account. */
const emptiesPayment = ({ view, proceeds }: PayoutContext, ticket: Ticket, { after }: Dues): boolean =>
  after.settled &&
  !ticket.proceedsWait &&
  (!view.sale.payment || ticket.settled || after.swept === 0n || proceeds !== null);

const finishes = (context: PayoutContext, ticket: Ticket, dues: Dues): boolean =>
  emptiesPayment(context, ticket, dues) && sweepParts(context.view, dues.after).closes;

function directly(context: PayoutContext, ticket: Ticket, { tokensTo, refundTo }: Dues): Part {
  const { view, proceeds, spends } = context;
  const payment =
    tokensTo && heldBy(ticket) === 0n
      ? build.release(view.sale, ticket, tokensTo, spends === 'own')
      : build.settle(view.sale, ticket, { tokens: tokensTo, refund: refundTo, proceeds });
  return {
    instructions: [...(tokensTo?.creation ?? []), ...(refundTo?.creation ?? []), payment],
    outlay: sum([tokensTo?.rent ?? 0n, refundTo?.rent ?? 0n]),
    closes: false,
  };
}

/** `null` if an account to open is not an associated one, the only kind that the program opens. */
async function byReopening(context: PayoutContext, ticket: Ticket, dues: Dues, rent: bigint): Promise<Part | null> {
  const { accounts, view, signer, proceeds } = context;
  const { sale } = view;
  const { tokensTo, refundTo, after, refund } = dues;
  const pairs = [[tokensTo, sale.token] as const, [refundTo, sale.payment] as const];
  if (pairs.some(([to, kind]) => to?.rent && kind && !to.address.equals(associatedAddress(ticket.buyer, kind))))
    return null;

  const frees = sale.payment && emptiesPayment(context, ticket, dues);
  const [payment] = frees ? await accounts.readShared([ticketPaymentAddress(sale, ticket.address)]) : [];
  const cover = sale.payment ? 0n : ticket.settled ? (ticket.kept ?? 0n) : after.swept;
  const own = (ticket.lamports ?? 0n) + BigInt(payment?.lamports ?? 0) - cover - (sale.payment ? 0n : refund);
  const closes = finishes(context, ticket, dues);
  const outlay = rent - repaymentFor(view, ticket, { sponsor: signer, rent, own, cover, closes });
  const payees = { tokens: tokensTo, refund: refundTo, proceeds };
  return { instructions: [build.reopen(sale, ticket, signer, payees, outlay)], outlay, closes };
}

/** `null` when the accounts to open would cost more than the signer spends. */
async function paymentOf(context: PayoutContext, ticket: Ticket, dues: Dues): Promise<Part | null> {
  const plain = directly(context, ticket, dues);
  const rent = plain.outlay;
  if (rent === 0n || context.spends === 'own') return plain;
  const part = (await byReopening(context, ticket, dues, rent)) ?? plain;
  // A buyer could close the account after every release, so a gift is only for the settlement and the last one.
  const isGift = context.spends === 'gifts' && (!ticket.settled || dues.after.released === dues.after.filled);
  return isGift || isGapBearable(context.view, ticket, rent, rent - part.outlay) ? part : null;
}

/** Closing the ticket at once spares it from having to keep its rent, and gives a buyer who paid for it enough. */
async function withRent(context: PayoutContext, ticket: Ticket, dues: Dues, part: Part): Promise<Part> {
  const { accounts, view, signer, spends, proceeds } = context;
  if (ticket.settled) return part;
  const [inTicket, inWallet] = await Promise.all([
    refundGap(accounts, view, ticket, dues.refund),
    walletGap(accounts, view, ticket.buyer, view.sale.payment ? 0n : dues.refund),
  ]);
  const sweeps =
    !part.closes && finishes(context, ticket, dues) && Boolean(inTicket ?? (ticket.selfRegistered && inWallet));
  const closes = part.closes || sweeps;
  const gaps = [closes ? null : inTicket, sweeps && ticket.selfRegistered ? null : inWallet].filter(
    (gap) => gap !== null,
  );
  const [gap] = gaps;
  if (gap && spends !== 'gifts' && spends !== 'own') {
    const needs = `needs ${formatAmount(gap.lamports, SOL)} first`;
    throw new Refusal(
      'belowRent',
      gap === inWallet
        ? `The refund is too small to open the buyer's empty wallet, which ${needs}.`
        : `The network's rent has risen, so the ticket's account ${needs}.`,
    );
  }
  return {
    instructions: [
      ...gaps.map((each) => fillGap(signer, each)),
      ...part.instructions,
      ...(sweeps ? [build.sweep(view.sale, [ticket], proceeds)] : []),
    ],
    outlay: part.outlay + sum(gaps.map(({ lamports }) => lamports)),
    closes,
  };
}

/** Settles the ticket if it holds a payment, and otherwise releases what has vested. */
export async function planPayout(context: PayoutContext, ticket: Ticket): Promise<Payout> {
  const dues = await duesOf(context, ticket);
  const part = await paymentOf(context, ticket, dues);
  // With no account opened, the unfilled part may still be refunded.
  if (!part) return planPayout({ ...context, spends: 'nothing' }, ticket);
  const { after, tokens, refund, waits } = dues;
  return { ticket, after, tokens, refund, waits, ...(await withRent(context, ticket, dues, part)) };
}
