import { ACCOUNT_SIZE, TOKEN_2022_PROGRAM_ID } from '@solana/spl-token';
import { sizeOf } from '../accounts/raw.ts';
import type { Sale, TokenKind } from '../accounts/sale.ts';
import type { Ticket } from '../accounts/ticket.ts';
import { max } from './math.ts';

/** The cluster's rent rate, which changes from time to time and so is always asked for. */
export interface RentRate {
  lamportsPerByte: bigint;
}

/** Every account is charged for this many bytes beyond its data. */
export const ACCOUNT_OVERHEAD = 128;
export const SIGNATURE_FEE = 5000n;
const TICKET_SIZE = sizeOf('ticket');

export const rentOf = ({ lamportsPerByte }: RentRate, size: number): bigint =>
  BigInt(ACCOUNT_OVERHEAD + size) * lamportsPerByte;

/** A wallet's associated account. Token-2022 adds a type byte and the four of an immutable owner. */
export const associatedRent = (rate: RentRate, { program, accountSize }: TokenKind): bigint =>
  rentOf(rate, program.equals(TOKEN_2022_PROGRAM_ID) ? Math.max(accountSize, ACCOUNT_SIZE + 1) + 4 : accountSize);

/** A ticket and, with an SPL payment token, its payment account. */
export const ticketRent = (rate: RentRate, { payment }: Pick<Sale, 'payment'>): bigint =>
  rentOf(rate, TICKET_SIZE) + (payment ? rentOf(rate, payment.accountSize) : 0n);

/** A ticket's own token account. Escrowed sales have none. */
export const preloadRent = (rate: RentRate, { token, escrowed }: Pick<Sale, 'token' | 'escrowed'>): bigint =>
  escrowed ? 0n : rentOf(rate, token.accountSize);

/**
 * What the ticket's account would lack after its lamports change by `change`. It lacks anything only if the cluster's
 * rent has risen since it was created, and the runtime then refuses the change.
 */
export function ticketShortfall(rate: RentRate, { lamports }: Pick<Ticket, 'lamports'>, change: bigint): bigint {
  return lamports === undefined || change === 0n ? 0n : max(0n, rentOf(rate, TICKET_SIZE) - lamports - change);
}
