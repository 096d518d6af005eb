// Paying a buyer who has closed an account. `ticket_reopen` repays the sponsor from the ticket's own rent.
import type { PublicKey } from '@solana/web3.js';
import { sizeOf } from '../accounts/raw.ts';
import type { Ticket } from '../accounts/ticket.ts';
import type { SaleView } from '../accounts/view.ts';
import { max, min, U64_MAX } from '../rules/math.ts';
import { rentOf } from '../rules/rent.ts';

export interface Reopening {
  sponsor: PublicKey;
  /** Lamports that the new accounts cost. */
  rent: bigint;
  /** Lamports that are the ticket's own once it is paid out, with those of a payment account that then closes. */
  own: bigint;
  /** Lamports of proceeds that can stay in the ticket in place of its rent. */
  cover: bigint;
  /** The payout finishes the ticket. */
  closes: boolean;
}

/** The most that others should spend on the ticket's accounts: its payment in SOL, or anything for a whole token. */
function worthOf({ sale }: SaleView, { paid }: Ticket): bigint {
  if (!sale.payment) return paid;
  return paid >= 10n ** BigInt(sale.payment.decimals) ? U64_MAX : 0n;
}

/** What the program gives the sponsor back. */
export function repaymentFor(view: SaleView, ticket: Ticket, { sponsor, rent, own, cover, closes }: Reopening): bigint {
  const { seller, operator } = view.sale;
  const speaksForSeller = [seller, operator].some((key) => key?.equals(sponsor));
  const allowed = ticket.selfRegistered ? rent : speaksForSeller ? min(rent, worthOf(view, ticket)) : 0n;
  const free = closes ? own : min(own, own + cover - rentOf(view, sizeOf('ticket')));
  return max(0n, min(allowed, free));
}

/** A ticket's rent is a little less than a token account's. A sponsor may bear that gap for a real purchase. */
export function isGapBearable(view: SaleView, ticket: Ticket, rent: bigint, repaid: bigint): boolean {
  const borneByOthers = ticket.selfRegistered ? rent - repaid : rent;
  return rent - repaid <= rent / 10n && borneByOthers <= worthOf(view, ticket);
}
