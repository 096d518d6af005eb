import type { PublicKey } from '@solana/web3.js';
import { fromBn } from '../program.ts';
import { type Account, decodeRaw } from './raw.ts';
import type { TransferFee } from './token.ts';

/** One wallet's place on the whitelist, and the record of what it bought. Amounts are base units. */
export interface Ticket {
  address: PublicKey;
  sale: PublicKey;
  buyer: PublicKey;
  /** An index into the sale's tiers. */
  tier: number;
  /** A personal limit, or `null` for the tier's. */
  limit: bigint | null;
  /** Tokens bought or, in an escrowed sale, requested. */
  bought: bigint;
  /** All that the buyer has paid in. */
  paid: bigint;
  /** The part of `paid` that has gone to the treasury. Once `settled`, the rest has been refunded. */
  swept: bigint;
  preloaded: bigint;
  /** Tokens that are the buyer's for good: at purchase in an instant sale, at settlement in an escrowed one. */
  filled: bigint;
  /** The part of `filled` that has been sent. */
  released: bigint;
  /** The buyer paid the ticket's rent, and gets it back. */
  selfRegistered: boolean;
  /** The ticket's own token account exists. */
  hasTokens: boolean;
  tallied: boolean;
  settled: boolean;
  /** The seller has taken away what was left of the allowance. */
  burnt: boolean;
  badgeClaimed: boolean;
  /** The highest transfer fee that the buyer has agreed to. `null` for the sale's `firstFee`. */
  acceptedFee?: TransferFee | null;
  /** The tokens could not be delivered yet, and the unfilled part of the payment has been refunded. */
  unfilledRefunded?: boolean;
  /** The treasury could not be paid at settlement, so `swept` is still in the ticket's payment account. */
  proceedsWait?: boolean;
  /** Lamports of `swept` that stay until the ticket closes, because its own rent no longer covers it. */
  kept?: bigint;
  /** All lamports in the ticket's account: rent, a payment in SOL and gifts. */
  lamports?: bigint;
}

export function decodeTicket(
  programId: PublicKey,
  address: PublicKey,
  account: Account | null | undefined,
): Ticket | null {
  const raw = decodeRaw('ticket', programId, account);
  if (!account || !raw) return null;
  return {
    address,
    sale: raw.sale,
    buyer: raw.buyer,
    tier: raw.tier,
    limit: raw.limit.isZero() ? null : fromBn(raw.limit),
    bought: fromBn(raw.bought),
    paid: fromBn(raw.paid),
    swept: fromBn(raw.swept),
    preloaded: fromBn(raw.preloaded),
    filled: fromBn(raw.filled),
    released: fromBn(raw.released),
    selfRegistered: raw.selfRegistered !== 0,
    hasTokens: raw.hasTokens !== 0,
    tallied: raw.tallied !== 0,
    settled: raw.settled !== 0,
    burnt: raw.burnt !== 0,
    badgeClaimed: raw.badgeClaimed !== 0,
    acceptedFee: raw.feeAccepted === 0 ? null : { bps: raw.feeBps, maximum: fromBn(raw.feeMaximum) },
    unfilledRefunded: raw.unfilledRefunded !== 0,
    proceedsWait: raw.proceedsWait !== 0,
    kept: BigInt(raw.kept),
    lamports: BigInt(account.lamports),
  };
}
