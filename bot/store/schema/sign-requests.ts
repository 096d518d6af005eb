import type { PublicKey } from '@solana/web3.js';
import { index, integer, pgTable, text } from 'drizzle-orm/pg-core';
import type { SaleTerms, SellerAction } from '../../sale/index.ts';
import { int53, json } from '../columns.ts';
import type { Admission } from './sales.ts';

/** What a signing link asks of a wallet. Addresses of sales are base58. */
export type SignTask =
  | { kind: 'create'; terms: SaleTerms & { id: bigint } }
  | { kind: 'action'; sale: string; action: SellerAction }
  | { kind: 'topUp'; sale: string; recipient: PublicKey; lamports: bigint }
  /** A message that shows the wallet is the signer's. `purpose` names what follows from that. */
  | { kind: 'proof'; purpose: string };

export interface PlannedChat {
  chatId: number;
  threadId?: number;
  title: string;
}

/** The answers to the wizard's options that the bot enforces. `null` turns one off. */
export interface PlannedExtras {
  raffle: { closesAt: number | null };
  holding: { token: { mint: string; symbol: string; decimals: number } | null; amount: bigint };
}

/** What the bot keeps of a new sale and the chain does not. */
export interface SalePlan {
  title: string;
  admission: Admission;
  chats: PlannedChat[];
  extras: Partial<PlannedExtras>;
}

/** How far a seller's request has come. */
export interface Tracking {
  plan?: SalePlan;
  /** When its page last handed out or saw a transaction. */
  activeAt?: number;
  /** When the sale was first seen with no transaction that names the request. */
  seenAt?: number;
}

/** What the page says once a wallet is proved, in plain text. */
export interface ProofOutcome {
  title: string;
  message: string;
  link?: { label: string; url: string };
}

/** A transaction that was handed to a multisig. */
export interface Proposal {
  wallet: string;
  /** Of the instruction by which its execution is known. None for a top-up, which is known by what arrived. */
  digest: string | null;
}

export const signRequests = pgTable(
  'sign_requests',
  {
    /** The secret part of the link. */
    token: text('token').primaryKey(),
    task: json<SignTask>('task').notNull(),
    /** The only wallet that may sign. None in a proof that any wallet may give. */
    wallet: text('wallet'),
    title: text('title').notNull(),
    statement: text('statement').notNull(),
    /** The key that each of the request's transactions names, by which they are found on chain. */
    reference: text('reference').notNull(),
    /** The Telegram user who asked, and the `Tracking` of a transaction or the sale that a proof is about. */
    userId: int53('user_id').notNull(),
    data: json<Tracking | string | PublicKey>('data'),
    createdAt: int53('created_at').notNull(),
    expiresAt: int53('expires_at').notNull(),
    /** How many transactions complete the request, as far as its drafts have said. */
    needed: integer('needed').notNull().default(1),
    /** When the jobs next look for its transactions. None for a proof with no proposal, and once they are done. */
    dueAt: int53('due_at'),
    proposals: json<Proposal[]>('proposals'),
    /** Until when the jobs wait for a proposal to be executed. */
    watchedUntil: int53('watched_until'),
    /** The latest challenge of a proof, until it is answered. */
    nonce: text('nonce'),
    challengedAt: int53('challenged_at'),
    provedWallet: text('proved_wallet'),
    outcome: json<ProofOutcome>('outcome'),
  },
  (table) => [index('sign_requests_due').on(table.dueAt), index('sign_requests_user').on(table.userId)],
);
