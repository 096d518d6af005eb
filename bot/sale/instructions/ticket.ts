// The instructions on tickets. Like those on a sale, they check no rule.
import type { PublicKey, TransactionInstruction } from '@solana/web3.js';
import type { Sale } from '../accounts/sale.ts';
import type { Ticket } from '../accounts/ticket.ts';
import type { TransferFee } from '../accounts/token.ts';
import { badgeAddresses, ticketAddress, ticketPaymentAddress, ticketTokensAddress } from '../addresses.ts';
import { instruction, type InstructionAccounts, toBn, writable } from '../program.ts';
import { tierNumber, u64 } from './arguments.ts';
import { harvesting, type Recipient, saleAccounts } from './common.ts';

/** A wallet to put on the whitelist. */
export interface Entry {
  wallet: PublicKey;
  /** An index into the sale's tiers. */
  tier: number;
  /** A personal limit in base units, from the tier's minimum to its limit. */
  limit?: bigint | null;
}

type Held = Pick<Ticket, 'address' | 'buyer'>;
type Closing = Held & Pick<Ticket, 'selfRegistered'>;

const paymentOf = (sale: Sale, ticket: PublicKey): PublicKey | null =>
  sale.payment && ticketPaymentAddress(sale, ticket);
const row = (...addresses: (PublicKey | null)[]) => addresses.filter((address) => address !== null).map(writable);

export function add(sale: Sale, authority: PublicKey, entries: readonly Entry[]): TransactionInstruction {
  const args = entries.map(({ wallet, tier, limit }) => ({
    buyer: wallet,
    tier: tierNumber(tier),
    limit: limit === undefined || limit === null ? null : u64(limit),
  }));
  const rows = entries
    .map(({ wallet }) => ticketAddress(sale, wallet))
    .flatMap((ticket) => row(ticket, paymentOf(sale, ticket)));
  return instruction(sale.programId, 'ticketAdd', { ...saleAccounts(sale), authority }, { entries: args }, rows);
}

export const register = (sale: Sale, { address, buyer }: Held): TransactionInstruction =>
  instruction(sale.programId, 'ticketRegister', {
    ...saleAccounts(sale),
    buyer,
    ticket: address,
    ticketPayment: paymentOf(sale, address),
  });

export function preload(sale: Sale, authority: PublicKey, tickets: readonly PublicKey[]): TransactionInstruction {
  const rows = tickets.flatMap((ticket) => row(ticket, ticketTokensAddress(sale, ticket)));
  return instruction(sale.programId, 'ticketPreload', { ...saleAccounts(sale), authority }, {}, rows);
}

export interface Order {
  amount: bigint;
  maxCost: bigint;
  /** Where an instant sale delivers. */
  tokens: Recipient;
  /** The buyer's account of an SPL payment token. */
  payment: PublicKey | null;
  /** Whether an instant sale may take from the vault what the preload lacks. */
  usesVault: boolean;
}

/** `ticket_buy` in an instant sale and `ticket_commit` in an escrowed one. */
export function buy(sale: Sale, { address, buyer }: Held, order: Order): TransactionInstruction {
  const args = {
    order: { amount: u64(order.amount), maxCost: u64(order.maxCost), createdSlot: toBn(sale.createdSlot) },
  };
  const purchase = {
    ...saleAccounts(sale, order.tokens),
    buyer,
    ticket: address,
    buyerPayment: order.payment,
    ticketPayment: paymentOf(sale, address),
  };
  if (sale.escrowed) return instruction(sale.programId, 'ticketCommit', purchase, args);
  const delivery = {
    buyerTokens: order.tokens.address,
    ticketTokens: ticketTokensAddress(sale, address),
    vault: order.usesVault ? sale.vault : null,
  };
  return instruction(sale.programId, 'ticketBuy', { ...purchase, ...delivery }, args);
}

/** `to` is the buyer's account of an SPL payment token. */
export const exit = (sale: Sale, { address, buyer }: Held, to: Recipient | null = null): TransactionInstruction =>
  instruction(sale.programId, 'ticketExit', {
    ...saleAccounts(sale, to),
    buyer,
    ticket: address,
    buyerPayment: to?.address,
    ticketPayment: paymentOf(sale, address),
  });

export const acceptFee = (sale: Sale, { address, buyer }: Held, fee: TransferFee): TransactionInstruction =>
  instruction(
    sale.programId,
    'ticketAcceptFee',
    { ...saleAccounts(sale), buyer, ticket: address },
    { fee: { bps: fee.bps, maximum: u64(fee.maximum) } },
  );

export const moveToPublic = (sale: Sale, { address, buyer }: Held): TransactionInstruction =>
  instruction(sale.programId, 'ticketMove', { ...saleAccounts(sale), buyer, ticket: address });

export const tally = (sale: Sale, tickets: readonly PublicKey[]): TransactionInstruction =>
  instruction(sale.programId, 'ticketTally', saleAccounts(sale), {}, row(...tickets));

/** Token accounts for a settlement, each `null` when nothing is due to it or when it is paid in SOL. */
export interface Payees {
  tokens: Recipient | null;
  refund: Recipient | null;
  proceeds: Recipient | null;
}

/** An account that is not paid is never read, so one that the transaction names anyway stands in for it. */
const settlement = (
  sale: Sale,
  { address, buyer }: Held,
  { tokens, refund, proceeds }: Payees,
): InstructionAccounts<'ticketSettle'> => ({
  ...saleAccounts(sale, tokens, refund, proceeds),
  ticket: address,
  ticketPayment: paymentOf(sale, address),
  buyerTokens: tokens?.address ?? address,
  refundTo: sale.payment ? (refund?.address ?? address) : buyer,
  proceedsTo: sale.payment ? (proceeds?.address ?? address) : sale.treasury,
});

export const settle = (sale: Sale, ticket: Held, payees: Payees): TransactionInstruction =>
  instruction(sale.programId, 'ticketSettle', settlement(sale, ticket, payees));

/**
 * Opens those of the buyer's `payees` that are missing associated accounts, then settles or releases. It fails if that
 * would cost the sponsor more than `maxOutlay` lamports after being repaid.
 */
export function reopen(
  sale: Sale,
  ticket: Closing,
  sponsor: PublicKey,
  payees: Payees,
  maxOutlay: bigint,
): TransactionInstruction {
  const rentPayer = ticket.selfRegistered ? ticket.buyer : sale.seller;
  const accounts = { ...settlement(sale, ticket, payees), sponsor, buyer: ticket.buyer, rentPayer };
  return instruction(sale.programId, 'ticketReopen', accounts, { maxOutlay: u64(maxOutlay) });
}

/** With `byBuyer` the buyer signs, and may release however little of a token with a transfer fee. */
export const release = (sale: Sale, { address, buyer }: Held, to: Recipient, byBuyer = false): TransactionInstruction =>
  instruction(
    sale.programId,
    'ticketRelease',
    { ...saleAccounts(sale, to), ticket: address, buyerTokens: to.address },
    {},
    byBuyer ? [{ pubkey: buyer, isSigner: true, isWritable: false }] : [],
  );

function closing(
  name: 'ticketSweep' | 'ticketRemove' | 'ticketUnregister',
  sale: Sale,
  authority: PublicKey,
  tickets: readonly Closing[],
  proceeds: Recipient | null,
): TransactionInstruction {
  const rows = tickets.flatMap(({ address, buyer, selfRegistered }) =>
    // Tickets of an escrowed sale never have a token account.
    row(
      address,
      sale.escrowed ? address : ticketTokensAddress(sale, address),
      selfRegistered ? buyer : sale.seller,
      paymentOf(sale, address),
    ),
  );
  const accounts = { ...saleAccounts(sale, proceeds), authority, treasuryPayment: proceeds?.address };
  return harvesting(sale, instruction(sale.programId, name, accounts, {}, rows));
}

/** In this and the next two, `proceeds` is the treasury's account of an SPL payment token, or a leaving buyer's own. */
export const sweep = (
  sale: Sale,
  tickets: readonly Closing[],
  proceeds: Recipient | null = null,
): TransactionInstruction => closing('ticketSweep', sale, sale.seller, tickets, proceeds);

export const remove = (
  sale: Sale,
  tickets: readonly Closing[],
  proceeds: Recipient | null = null,
): TransactionInstruction => closing('ticketRemove', sale, sale.seller, tickets, proceeds);

export const unregister = (sale: Sale, ticket: Closing, proceeds: Recipient | null = null): TransactionInstruction =>
  closing('ticketUnregister', sale, ticket.buyer, [ticket], proceeds);

export function claimBadge(sale: Sale, { address, buyer }: Held): TransactionInstruction {
  const { mint, account } = badgeAddresses(sale, buyer);
  return instruction(sale.programId, 'badgeClaim', {
    buyer,
    sale: sale.address,
    ticket: address,
    badge: mint,
    buyerBadge: account,
  });
}
