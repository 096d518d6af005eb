// What can keep an escrowed ticket's tokens from its buyer.
import type { Sale } from '../accounts/sale.ts';
import type { Ticket } from '../accounts/ticket.ts';
import type { TransferFee } from '../accounts/token.ts';
import type { SaleView } from '../accounts/view.ts';
import { Refusal } from '../errors.ts';
import { formatBps } from '../format.ts';
import { U64_MAX } from './math.ts';
import { afterFee } from './price.ts';
import { isVaultBlocked } from './warnings.ts';

/** What a buyer agreed to where nothing is on record: any fee that is not the whole amount. */
const UNRECORDED: TransferFee = { bps: 9999, maximum: U64_MAX };

const feeOn = (fee: TransferFee | null, amount: bigint): bigint => amount - afterFee(fee, amount);

/** The highest transfer fee at which the ticket's tokens may be delivered. With no ticket, a newcomer's. */
export const agreedFee = (sale: Sale, ticket: Ticket | null): TransferFee =>
  ticket?.acceptedFee ?? sale.firstFee ?? UNRECORDED;

/** Why the vault cannot send the ticket's buyer this many tokens, whatever the buyer's own account is like. */
export function deliveryRefusal(view: SaleView, ticket: Ticket, amount: bigint): Refusal | null {
  const { sale, token } = view;
  if (isVaultBlocked(view))
    return new Refusal('accountFrozen', `The issuer has frozen the sale's vault or halted ${token.symbol}.`);
  const agreed = agreedFee(sale, ticket);
  if (!token.fee || feeOn(token.fee, amount) <= feeOn(agreed, amount)) return null;
  return new Refusal(
    'feeAboveAgreed',
    `The transfer fee of ${token.symbol}, now up to ${formatBps(token.fee.bps)}, takes more than the buyer agreed to.`,
  );
}

/**
 * Whether anyone may release `due` of the ticket's grant, and not only its buyer: it is the last of it, or loses no
 * more than its share of the fee on the whole.
 */
export function anyoneMayRelease({ token }: SaleView, { filled, released }: Ticket, due: bigint): boolean {
  if (released + due >= filled) return true;
  const share = (feeOn(token.fee, filled) * due) / filled;
  return feeOn(token.fee, due) <= share + share / 100n;
}
