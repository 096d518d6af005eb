import type { PublicKey } from '@solana/web3.js';
import type { Badges, Tier, Vesting } from './accounts/sale.ts';
import { divideUp, gcd, U64_MAX, sum } from './rules/math.ts';
import { type Price, reduced } from './rules/price.ts';
import { capacityOf } from './rules/tiers.ts';

/** Unix seconds, at once, by the seller's instruction or, for the sale only, when every seat is taken. */
export type Start = number | 'now' | 'manual' | 'full';
/** Unix seconds, or `null` for no end. */
export type End = number | null;

/** A time that is left out is "now" or "no end" in a new sale, and stays as it is in an amendment. */
export interface Times {
  registrationStart?: Start;
  registrationEnd?: End;
  saleStart?: Start;
  saleEnd?: End;
}

/** A tier as the seller states it. `Tier` explains the fields. */
export interface TierTerms {
  /** Up to 16 bytes. */
  name: string;
  seats: number;
  price: Price;
  limit: bigint;
  minimum?: bigint;
  /** Give every tier a share or none. With none, tiers share in proportion to seats times limit. */
  share?: bigint;
  opensAt?: number | null;
  closesAt?: number | null;
}

/** Everything that a new sale needs. Amounts are base units. */
export interface SaleTerms {
  /** Tells the seller's sales apart. Random when left out; fix it to know the address beforehand. */
  id?: bigint;
  mint: PublicKey;
  treasury: PublicKey;
  operator?: PublicKey | null;
  /** SOL when left out. */
  paymentMint?: PublicKey | null;
  tiers: TierTerms[];
  /** The tier of self-registered wallets. When left out, a sale's only tier. */
  publicTier?: number | null;
  allowRegistration: boolean;
  times?: Times;
  /** Instant settlement when left out. */
  escrow?: {
    softCap?: bigint;
    vesting?: Vesting | null;
    /** Buyers may take their payment back until an hour before the end. */
    allowExit?: boolean;
  } | null;
  badges?: Badges | null;
  /** Tokens that the same transaction takes from the seller for the vault. */
  deposit?: bigint;
  /** Lamports for the rent of tickets that the operator creates. What is left comes back. */
  budget?: bigint;
  /** Lamports for the operator's transaction fees. They do not come back. */
  operatorFees?: bigint;
  /** A flat fee, in lamports, that the same transaction pays to whoever hosts the sale. */
  hostFee?: { to: PublicKey; lamports: bigint };
}

function defaultShares(tiers: readonly TierTerms[]): bigint[] {
  const capacities = tiers.map(capacityOf);
  const divisor = capacities.reduce(gcd, 0n) || 1n;
  const exact = capacities.map((capacity) => capacity / divisor);
  const scale = divideUp(sum(exact) + 1n, U64_MAX / 2n);
  return exact.map((share) => divideUp(share, scale));
}

/** The tiers as the program will store them. */
export function completeTiers(tiers: readonly TierTerms[]): Tier[] {
  const defaults = tiers.every(({ share }) => share === undefined) ? defaultShares(tiers) : [];
  return tiers.map((tier, index) => ({
    name: tier.name,
    seats: tier.seats,
    price: reduced(tier.price),
    limit: tier.limit,
    minimum: tier.minimum ?? 0n,
    share: tier.share ?? defaults[index] ?? 0n,
    opensAt: tier.opensAt ?? null,
    closesAt: tier.closesAt ?? null,
  }));
}
