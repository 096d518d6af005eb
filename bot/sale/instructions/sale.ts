// The instructions on a sale as a whole. Like those on tickets, they check no rule.
import type { PublicKey, TransactionInstruction } from '@solana/web3.js';
import type { Badges, Sale, TokenKind } from '../accounts/sale.ts';
import { associatedAddress, budgetAddress, ledgerAddress, saleAddress, type SaleKey } from '../addresses.ts';
import { instruction, type InstructionName } from '../program.ts';
import type { SaleTerms, TierTerms, Times } from '../terms.ts';
import { badgesArgument, tierNumber, tiersArgument, timesArgument, u32, u64, vestingArgument } from './arguments.ts';
import { harvesting, type Recipient, saleAccounts } from './common.ts';

type Managed = SaleKey & Pick<Sale, 'seller'>;

export function create(
  programId: PublicKey,
  seller: PublicKey,
  terms: SaleTerms & { id: bigint },
  token: Pick<TokenKind, 'mint' | 'program'>,
  sellerTokens: PublicKey | null,
): TransactionInstruction {
  const key = { programId, address: saleAddress(programId, seller, terms.id) };
  const { times = {}, escrow, tiers } = terms;
  const publicTier = terms.publicTier === undefined && tiers.length === 1 ? 0 : (terms.publicTier ?? null);
  const accounts = {
    seller,
    sellerTokens,
    sale: key.address,
    ledger: ledgerAddress(key),
    budget: budgetAddress(key),
    vault: associatedAddress(key.address, token),
    mint: token.mint,
    tokenProgram: token.program,
    treasury: terms.treasury,
    operator: terms.operator,
    paymentMint: terms.paymentMint,
  };
  const args = {
    id: u64(terms.id),
    times: timesArgument({
      ...times,
      registrationStart: times.registrationStart ?? 'now',
      saleStart: times.saleStart ?? 'now',
    }),
    tiers: tiersArgument(tiers),
    publicTier: publicTier === null ? null : tierNumber(publicTier),
    allowRegistration: terms.allowRegistration,
    escrow: escrow
      ? { softCap: u64(escrow.softCap ?? 0n), vesting: escrow.vesting ? vestingArgument(escrow.vesting) : null }
      : null,
    deposit: u64(terms.deposit ?? 0n),
    budget: u64(terms.budget ?? 0n),
  };
  return instruction(programId, 'saleCreate', accounts, { args });
}

type ManageName = Extract<
  InstructionName,
  'saleAmend' | 'saleResize' | `saleSet${string}` | 'saleAllowExit' | 'saleEnd' | 'saleCancel'
>;

const manage = (sale: Managed, name: ManageName, args?: Record<string, unknown>): TransactionInstruction =>
  instruction(sale.programId, name, { seller: sale.seller, sale: sale.address, ledger: ledgerAddress(sale) }, args);

export const amend = (sale: Managed, times: Times, tiers?: readonly TierTerms[]): TransactionInstruction =>
  manage(sale, 'saleAmend', { times: timesArgument(times), tiers: tiers ? tiersArgument(tiers) : null });

export const resize = (sale: Managed, tier: number, seats: number): TransactionInstruction =>
  manage(sale, 'saleResize', { tier: tierNumber(tier), seats: u32(seats, 'badSeats') });

export const setRegistration = (sale: Managed, allowed: boolean): TransactionInstruction =>
  manage(sale, 'saleSetRegistration', { allowed });

export const setPaused = (sale: Managed, paused: boolean): TransactionInstruction =>
  manage(sale, 'saleSetPaused', { paused });

export const setOperator = (sale: Managed, operator: PublicKey | null): TransactionInstruction =>
  manage(sale, 'saleSetOperator', { operator });

export const setBadges = (sale: Managed, badges: Badges): TransactionInstruction =>
  manage(sale, 'saleSetBadges', { terms: badgesArgument(badges) });

export const allowExit = (sale: Managed): TransactionInstruction => manage(sale, 'saleAllowExit');

export const end = (sale: Managed): TransactionInstruction => manage(sale, 'saleEnd');

export const cancel = (sale: Managed): TransactionInstruction => manage(sale, 'saleCancel');

export const start = (sale: Sale, authority: PublicKey, phase: 'registration' | 'sale'): TransactionInstruction =>
  instruction(sale.programId, 'saleStart', { ...saleAccounts(sale), authority }, { phase: { [phase]: {} } });

export const resolve = (sale: Sale): TransactionInstruction =>
  instruction(sale.programId, 'saleResolve', saleAccounts(sale));

export const deposit = (sale: Sale, from: PublicKey, amount: bigint): TransactionInstruction =>
  instruction(sale.programId, 'vaultDeposit', { ...saleAccounts(sale), tokens: from }, { amount: u64(amount) });

export const withdraw = (sale: Sale, to: Recipient, amount: bigint): TransactionInstruction =>
  instruction(
    sale.programId,
    'vaultWithdraw',
    { ...saleAccounts(sale, to), tokens: to.address },
    { amount: u64(amount) },
  );

export const sweepVault = (sale: Sale, to: Recipient): TransactionInstruction =>
  instruction(sale.programId, 'vaultSweep', { ...saleAccounts(sale, to), treasuryTokens: to.address });

/** Before the end it needs the seller's signature, which it has when the seller pays the fee. */
export const refundBudget = (sale: Sale): TransactionInstruction =>
  instruction(sale.programId, 'budgetRefund', saleAccounts(sale));

export const close = (sale: Sale, unsoldTo: Recipient, recipient: PublicKey): TransactionInstruction =>
  harvesting(
    sale,
    instruction(sale.programId, 'saleClose', {
      ...saleAccounts(sale, unsoldTo),
      treasuryTokens: unsoldTo.address,
      recipient,
    }),
  );

/** Anyone's, from 30 days after the end. */
export const closeOverdue = (sale: Sale, unsoldTo: Recipient): TransactionInstruction =>
  harvesting(
    sale,
    instruction(sale.programId, 'saleCloseOverdue', {
      ...saleAccounts(sale, unsoldTo),
      treasuryTokens: unsoldTo.address,
    }),
  );

/** `stray` is a token account of the sale's other than its vault, and `to` the treasury's of the same token. */
export function sweepStray(
  sale: Sale,
  token: Pick<TokenKind, 'mint' | 'program' | 'hasFee'>,
  stray: PublicKey,
  to: Recipient,
): TransactionInstruction {
  const accounts = { stray, treasuryTokens: to.address, mint: token.mint, tokenProgram: token.program };
  return harvesting({ token }, instruction(sale.programId, 'straySweep', { ...saleAccounts(sale, to), ...accounts }));
}
