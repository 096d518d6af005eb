import type { PublicKey } from '@solana/web3.js';
import type { Currency } from '../format.ts';
import type { Holding } from './holding.ts';
import type { Ledger } from './ledger.ts';
import type { Sale } from './sale.ts';
import type { Ticket } from './ticket.ts';
import type { Token } from './token.ts';

/** A sale and everything around it but its tickets, read at one slot. Plain data, so it can be cached or stored. */
export interface SaleView {
  sale: Sale;
  ledger: Ledger;
  token: Token;
  /** `null` for SOL. */
  paymentToken: Token | null;
  /** What prices are in: SOL or the payment token. */
  currency: Currency;
  vault: { amount: bigint; isFrozen: boolean };
  /** Lamports in the budget. The rent of an empty account among them cannot be spent. */
  budget: bigint;
  /** Rent that sweeps have left in the ledger for the seller. */
  returnedRent: bigint;
  /** Lamports that the ledger lacks, when the cluster's rent has risen since the sale was created. */
  ledgerShortfall?: bigint;
  lamportsPerByte: bigint;
  /** The chain's clock, in Unix seconds. Rules judge by it, so bring it up to date in a view that was cached. */
  now: number;
  slot: number;
}

/** A wallet's associated account of a token, which may not exist yet. */
export interface AssociatedAccount {
  address: PublicKey;
  holding: Holding | null;
}

/** One wallet's accounts in a sale. */
export interface Buyer {
  wallet: PublicKey;
  lamports: bigint;
  ticketAddress: PublicKey;
  ticket: Ticket | null;
  tokens: AssociatedAccount;
  /** `null` when the sale is paid in SOL. */
  payment: AssociatedAccount | null;
  /** Says what creating the wallet's missing accounts costs in compute: wallets with the same value cost the same. */
  setUp: string;
}
