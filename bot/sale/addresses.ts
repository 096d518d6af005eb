import { ASSOCIATED_TOKEN_PROGRAM_ID, TOKEN_2022_PROGRAM_ID } from '@solana/spl-token';
import { PublicKey } from '@solana/web3.js';
import type { TokenKind } from './accounts/token.ts';
import { derive, type Derived } from './derive.ts';

const METADATA_PROGRAM_ID = new PublicKey('metaqbxxUerdq28cj1RbAWkYQm3ybzjb6a8bt518x1s');
export const MEMO_PROGRAM_ID = new PublicKey('MemoSq4gqABAXKb96qnH8TysNcWxMyWCqXgDLGmfcHr');

export interface SaleKey {
  address: PublicKey;
  programId: PublicKey;
}
type TokenKey = Pick<TokenKind, 'mint' | 'program'>;

function u64(value: bigint): Buffer {
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64LE(value);
  return bytes;
}

const under = (programId: PublicKey, label: string, ...parts: (PublicKey | bigint)[]): Derived =>
  derive(
    [Buffer.from(label), ...parts.map((part) => (typeof part === 'bigint' ? u64(part) : part.toBuffer()))],
    programId,
  );

export const deriveTicket = (sale: SaleKey, wallet: PublicKey): Derived =>
  under(sale.programId, 'ticket', sale.address, wallet);

export const deriveTicketPayment = (sale: SaleKey, ticket: PublicKey): Derived =>
  under(sale.programId, 'payment', ticket);

export const deriveAssociated = (owner: PublicKey, token: TokenKey): Derived =>
  derive([owner.toBuffer(), token.program.toBuffer(), token.mint.toBuffer()], ASSOCIATED_TOKEN_PROGRAM_ID);

export const saleAddress = (programId: PublicKey, seller: PublicKey, id: bigint): PublicKey =>
  under(programId, 'sale', seller, id).address;

export const ledgerAddress = (sale: SaleKey): PublicKey => under(sale.programId, 'ledger', sale.address).address;

/** A system account: a plain transfer of SOL tops the budget up. */
export const budgetAddress = (sale: SaleKey): PublicKey => under(sale.programId, 'budget', sale.address).address;

export const ticketAddress = (sale: SaleKey, wallet: PublicKey): PublicKey => deriveTicket(sale, wallet).address;

export const ticketTokensAddress = (sale: SaleKey, ticket: PublicKey): PublicKey =>
  under(sale.programId, 'tokens', ticket).address;

export const ticketPaymentAddress = (sale: SaleKey, ticket: PublicKey): PublicKey =>
  deriveTicketPayment(sale, ticket).address;

export const associatedAddress = (owner: PublicKey, token: TokenKey): PublicKey =>
  deriveAssociated(owner, token).address;

/** The mint of a wallet's badge, and the wallet's account of it. */
export function badgeAddresses(
  sale: SaleKey & { createdSlot: bigint },
  wallet: PublicKey,
): { mint: PublicKey; account: PublicKey } {
  const mint = under(sale.programId, 'badge', ticketAddress(sale, wallet), sale.createdSlot).address;
  return { mint, account: associatedAddress(wallet, { mint, program: TOKEN_2022_PROGRAM_ID }) };
}

export const metaplexAddress = (mint: PublicKey): PublicKey =>
  under(METADATA_PROGRAM_ID, 'metadata', METADATA_PROGRAM_ID, mint).address;
