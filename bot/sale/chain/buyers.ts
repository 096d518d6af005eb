import type { PublicKey } from '@solana/web3.js';
import { decodeHolding } from '../accounts/holding.ts';
import type { Account } from '../accounts/raw.ts';
import type { Sale } from '../accounts/sale.ts';
import { decodeTicket } from '../accounts/ticket.ts';
import type { Buyer } from '../accounts/view.ts';
import { associatedAddress, deriveAssociated, deriveTicket, deriveTicketPayment } from '../addresses.ts';
import type { Derived } from '../derive.ts';
import type { AccountReader } from './accounts.ts';

/** Creating an account costs more for each bump that misses, and more again if lamports were sent there first. */
const creation = ({ misses }: Derived, account?: Account | null): string => `${misses}${account ? '+' : ''}`;

export async function readBuyer(accounts: AccountReader, sale: Sale, wallet: PublicKey): Promise<Buyer> {
  const ticketAt = deriveTicket(sale, wallet);
  const tokensAt = deriveAssociated(wallet, sale.token);
  const paymentAt = sale.payment && associatedAddress(wallet, sale.payment);
  const addresses = [wallet, ticketAt.address, tokensAt.address, ...(paymentAt ? [paymentAt] : [])];
  const [own, ticketAccount, tokensAccount, paymentAccount] = await accounts.readShared(addresses);

  const ticket = decodeTicket(sale.programId, ticketAt.address, ticketAccount);
  const holding = decodeHolding(tokensAt.address, tokensAccount);
  const setUp = [
    holding ? '' : creation(tokensAt, tokensAccount),
    ticket ? '' : creation(ticketAt, ticketAccount),
    ticket || !sale.payment ? '' : creation(deriveTicketPayment(sale, ticketAt.address)),
  ];
  return {
    wallet,
    lamports: BigInt(own?.lamports ?? 0),
    ticketAddress: ticketAt.address,
    ticket,
    tokens: { address: tokensAt.address, holding },
    payment: paymentAt && { address: paymentAt, holding: decodeHolding(paymentAt, paymentAccount) },
    setUp: setUp.join('/'),
  };
}
