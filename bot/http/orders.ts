// The transactions that a buyer can ask for. Actions, Solana Pay and the page all get them here.
import { PublicKey } from '@solana/web3.js';
import { randomBytes } from 'node:crypto';
import { readAmount, valueOf } from '../input/index.ts';
import {
  type Buyer,
  type Draft,
  formatAmount,
  hasEnded,
  importableOf,
  type PrepareOptions,
  Refusal,
  registrationRefusal,
  type SaleView,
  standingOf,
  type TransferFee,
  usableTicket,
} from '../sale/index.ts';
import type { Services } from '../services.ts';
import { plain } from '../texts/index.ts';
import { identityMemo } from '../workflows/identity/memo.ts';
import { awaitsMembers, isPublicSeatInDoubt, MEMBER_TIER } from '../workflows/members/seats.ts';
import type { ShownSale } from '../workflows/sales/shared.ts';
import { isVault } from '../workflows/signing/proposals.ts';
import { departureFrom } from '../workflows/stamp.ts';
import { requireServed } from './blocking.ts';
import { describeClaim, describePurchase } from './descriptions.ts';
import { refuse } from './errors.ts';
import { handedOutOn } from './handed-out.ts';
import type { Place, Post } from './request.ts';

export const OPERATIONS = ['register', 'buy', 'exit', 'claim', 'badge', 'unregister'] as const;
export type Operation = (typeof OPERATIONS)[number];

/** The operations that commit a buyer to a sale. The others only give them what is theirs. */
export const isWayIn = (name: string): boolean => name === 'register' || name === 'buy';

/** Percentages of what a wallet can still buy. */
export const PORTIONS = ['25', '50', '100'];

export interface Order extends Post, Omit<Place, 'address'> {
  sale: string;
  operation: Operation;
  /** Give the transaction a Solana Pay reference. */
  referenced?: boolean;
}

export function readOperation(text: string | undefined): Operation {
  const operation = OPERATIONS.find((name) => name === text);
  if (!operation) throw refuse(404, 'refusal-no-action', { actions: OPERATIONS.join(', ') });
  return operation;
}

export const readTokens = (text: string, { token }: SaleView): bigint =>
  valueOf(readAmount(text, { decimals: token.decimals, symbol: token.symbol, source: 'plain' }));

function amountOf({ parameter }: Order, view: SaleView, buyer: Buyer): bigint {
  const [amount, portion] = [parameter('amount'), parameter('portion')];
  if (amount && portion) throw refuse(400, 'refusal-amount-and-portion');
  if (amount) return readTokens(amount, view);
  if (!portion) throw refuse(400, 'refusal-no-amount', { symbol: view.token.symbol });
  if (!PORTIONS.includes(portion)) throw refuse(400, 'refusal-bad-portion', { portions: PORTIONS.join(', ') });
  // With nothing left to buy, ordering one base unit brings the refusal that says why.
  return ((standingOf(view, usableTicket(view, buyer.ticket))?.most ?? 0n) * BigInt(portion)) / 100n || 1n;
}

/** A fee in a link, so that consent is to the very fee that a button showed. */
export const feeName = ({ bps, maximum }: TransferFee): string => `${bps}-${maximum}`;

function acceptsFee({ parameter }: Order, { token }: SaleView): boolean {
  const named = parameter('fee');
  if (!named || (token.fee && named === feeName(token.fee))) return Boolean(named);
  throw new Refusal('feeAboveAgreed', plain('refusal-other-fee', { symbol: token.symbol }));
}

/** Gives what the wallet should read of the seat that it takes, if it takes one that a member would not want. */
function requireWayIn({ view, row }: ShownSale, { stamp, publicSeat }: Order, { ticket }: Buyer): string {
  const departure = hasEnded(view) ? null : departureFrom(stamp, view);
  if (departure) throw new Refusal('failed', `${plain(`departure-${departure}`)} ${plain('refusal-read-terms')}`);
  if (ticket || !awaitsMembers(row, view)) return '';
  const join = plain('refusal-members-only');
  if (registrationRefusal(view)) throw new Refusal('notRegistered', join);
  if (!publicSeat && isPublicSeatInDoubt(row, view))
    throw new Refusal('notRegistered', `${join} ${plain('refusal-ask-public-seat')}`);
  return view.sale.publicTier === MEMBER_TIER ? '' : plain('wallet-line-public-seat');
}

async function draftOrder(services: Services, order: Order, sale: ShownSale, buyer: Buyer): Promise<[Draft, string]> {
  const { wicket } = services;
  const { view } = sale;
  switch (order.operation) {
    case 'register': {
      const seat = requireWayIn(sale, order, buyer) || plain('wallet-line-rent');
      return [wicket.draftRegistration(view, buyer), `${plain('wallet-line-register')} ${seat}`];
    }
    case 'buy': {
      const seat = requireWayIn(sale, order, buyer);
      const draft = wicket.draftPurchase(view, buyer, amountOf(order, view, buyer));
      return [draft, `${describePurchase(view, buyer.ticket, draft.quote)} ${seat}`.trimEnd()];
    }
    case 'exit': {
      const draft = await wicket.draftExit(view, buyer);
      return [draft, plain('wallet-line-exit', { payment: formatAmount(draft.refund, view.currency) })];
    }
    case 'claim': {
      // The jobs close a ticket once they have paid it, which is mostly before its buyer comes to claim.
      if (!buyer.ticket) throw new Refusal('notRegistered', plain('why-nothing-owed'));
      const draft = await wicket.draftClaim(view, buyer, { acceptFee: acceptsFee(order, view) });
      return [draft, describeClaim(view, draft)];
    }
    case 'badge':
      return [wicket.draftBadge(view, buyer), plain('wallet-line-badge')];
    case 'unregister':
      return [await wicket.draftUnregister(view, buyer), plain('wallet-line-unregister')];
  }
}

function referencesOf({ settings }: Services, { operation, tag, referenced, wallet }: Order): PrepareOptions {
  const identity = settings.ACTION_IDENTITY_SECRET;
  // A node lists no memo of an inner instruction, and a multisig's proposal has no room to spare.
  if (identity && operation === 'buy' && !isVault(wallet)) return identityMemo(identity, tag);
  return referenced ? { references: [new PublicKey(randomBytes(32))] } : {};
}

function requireOpen(sale: ShownSale): ShownSale {
  if (sale.closed) throw new Refusal('saleEnded', plain('why-closed'));
  return sale;
}

export interface Filled {
  /** For the wallet: an unsigned transaction in base64, and a line that says what it does. A vault's is also `importable`. */
  answer: { transaction: string; message: string; importable?: string };
  /** The key that only this transaction names, if it has one. */
  reference?: PublicKey;
  buyer: Buyer;
}

/** The transaction that an order asks for, or the refusal that it would meet. */
export async function fillOrder(services: Services, order: Order): Promise<Filled> {
  const { sales } = services;
  // What a claim pays depends on the very second, and claims come in no rush.
  if (order.operation === 'claim') await sales.reread(order.sale);
  const { wicket } = services;
  let buyer: Buyer | undefined;
  return sales.attempt(order.sale, async (cached) => {
    let sale = requireOpen(cached);
    if (!buyer) {
      // The sale's account rides along with the wallet's, so no transaction rests on terms that have changed.
      const terms = sale.view.sale;
      const [read, hasChanged] = await Promise.all([wicket.getBuyer(terms, order.wallet), wicket.hasChanged(terms)]);
      buyer = read;
      if (hasChanged) sale = requireOpen(await sales.replace(sale));
    }
    if (isWayIn(order.operation)) requireServed(services, sale, order.wallet);
    const [draft, message] = await draftOrder(services, order, sale, buyer);
    const options = referencesOf(services, order);
    const transaction = await wicket.prepare(draft, options);
    // The receipt of a purchase needs balances only to tell what a transfer fee took.
    if (isWayIn(order.operation) && !sale.view.token.fee)
      handedOutOn(wicket.connection).note(order.wallet, transaction);
    sales.rows.wake(sale);
    const answer = {
      transaction,
      message,
      ...(isVault(order.wallet) && { importable: importableOf(transaction).message }),
    };
    return { answer, reference: options.references?.at(-1), buyer };
  });
}
