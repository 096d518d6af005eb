import { createAssociatedTokenAccountIdempotentInstruction } from '@solana/spl-token';
import type { PublicKey, TransactionInstruction } from '@solana/web3.js';
import type { Sale, TokenKind } from '../accounts/sale.ts';
import { associatedAddress, MEMO_PROGRAM_ID } from '../addresses.ts';

/** A token account that is to be paid. */
export interface Recipient {
  address: PublicKey;
  demandsMemo: boolean;
}

interface SaleAccounts {
  seller: PublicKey;
  treasury: PublicKey;
  sale: PublicKey;
  ledger: PublicKey;
  budget: PublicKey;
  vault: PublicKey;
  mint: PublicKey;
  tokenProgram: PublicKey;
  paymentMint: PublicKey | undefined;
  paymentProgram: PublicKey | undefined;
  memoProgram: PublicKey | null;
}

/** The sale's own accounts under their IDL names. Each instruction takes those that it needs. */
export const saleAccounts = (sale: Sale, ...recipients: (Recipient | null | undefined)[]): SaleAccounts => ({
  seller: sale.seller,
  treasury: sale.treasury,
  sale: sale.address,
  ledger: sale.ledger,
  budget: sale.budget,
  vault: sale.vault,
  mint: sale.token.mint,
  tokenProgram: sale.token.program,
  paymentMint: sale.payment?.mint,
  paymentProgram: sale.payment?.program,
  memoProgram: recipients.some((recipient) => recipient?.demandsMemo) ? MEMO_PROGRAM_ID : null,
});

/** An account that withholds transfer fees closes only once they are harvested, which writes the mint. */
export function harvesting(
  sale: { token: Pick<TokenKind, 'mint' | 'hasFee'> },
  built: TransactionInstruction,
): TransactionInstruction {
  for (const key of built.keys) key.isWritable ||= sale.token.hasFee && key.pubkey.equals(sale.token.mint);
  return built;
}

export const createAssociated = (
  payer: PublicKey,
  owner: PublicKey,
  token: Pick<TokenKind, 'mint' | 'program'>,
  address = associatedAddress(owner, token),
): TransactionInstruction =>
  createAssociatedTokenAccountIdempotentInstruction(payer, address, owner, token.mint, token.program);
