// The runtime refuses to leave an account with less than its rent: an emptied wallet, or one from before a rise.
import { NATIVE_MINT, NATIVE_MINT_2022 } from '@solana/spl-token';
import { type PublicKey, SystemProgram, type TransactionInstruction } from '@solana/web3.js';
import { decodeHolding } from '../accounts/holding.ts';
import type { Ticket } from '../accounts/ticket.ts';
import type { SaleView } from '../accounts/view.ts';
import { ticketPaymentAddress } from '../addresses.ts';
import type { AccountReader } from '../chain/accounts.ts';
import { rentOf, ticketShortfall } from '../rules/rent.ts';

/** Lamports that an account needs first. */
export interface Gap {
  address: PublicKey;
  lamports: bigint;
}

const gapAt = (address: PublicKey, lamports: bigint): Gap | null => (lamports > 0n ? { address, lamports } : null);

export const fillGap = (fromPubkey: PublicKey, { address, lamports }: Gap): TransactionInstruction =>
  SystemProgram.transfer({ fromPubkey, toPubkey: address, lamports });

/** What a wallet lacks to be paid so little SOL. */
export async function walletGap(
  accounts: AccountReader,
  view: SaleView,
  wallet: PublicKey,
  paid: bigint,
): Promise<Gap | null> {
  const least = rentOf(view, 0);
  if (paid === 0n || paid >= least) return null;
  const [account] = await accounts.readShared([wallet]);
  return gapAt(wallet, least - paid - BigInt(account?.lamports ?? 0));
}

/** What the account that holds the ticket's payment lacks to refund this much. Proceeds in SOL see to themselves. */
export async function refundGap(
  accounts: AccountReader,
  view: SaleView,
  ticket: Ticket,
  refund: bigint,
): Promise<Gap | null> {
  const { payment } = view.sale;
  if (!payment) return gapAt(ticket.address, ticketShortfall(view, ticket, -refund));
  // Wrapped SOL is the only token whose transfers move lamports.
  if (![NATIVE_MINT, NATIVE_MINT_2022].some((mint) => mint.equals(payment.mint))) return null;
  const address = ticketPaymentAddress(view.sale, ticket.address);
  const [account] = await accounts.readShared([address]);
  const holding = decodeHolding(address, account);
  if (!account || !holding) return null;
  return gapAt(address, rentOf(view, account.data.length) + holding.amount - BigInt(account.lamports));
}
