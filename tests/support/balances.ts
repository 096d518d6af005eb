import { TOKEN_2022_PROGRAM_ID, TOKEN_PROGRAM_ID } from '@solana/spl-token';
import type { PublicKey } from '@solana/web3.js';
import { type Sale, ticketAddress, ticketPaymentAddress, ticketTokensAddress } from '../../bot/sale/index.ts';
import type { ChainHelpers } from './chain.ts';

/** A wallet's lamports, with what it has spent on network fees and the rent that its own token accounts hold. */
async function worthOf(chain: ChainHelpers, wallet: PublicKey) {
  let worth = (await chain.balance(wallet)) + (await chain.feesPaidBy(wallet));
  for (const programId of [TOKEN_PROGRAM_ID, TOKEN_2022_PROGRAM_ID]) {
    const { value } = await chain.connection.getTokenAccountsByOwner(wallet, { programId });
    for (const { account } of value) worth += BigInt(account.lamports);
  }
  return worth;
}

/** Gives a function that tells how many lamports each wallet has gained from others since now. */
export async function watchGains(chain: ChainHelpers, wallets: PublicKey[]) {
  const read = () => Promise.all(wallets.map((wallet) => worthOf(chain, wallet)));
  const before = await read();
  return async () => (await read()).map((worth, index) => worth - before[index]);
}

/** Those of a sale's accounts, and of these wallets' tickets, that still exist. */
export async function accountsLeft(chain: ChainHelpers, sale: Sale, wallets: PublicKey[]) {
  const tickets = wallets.map((wallet) => ticketAddress(sale, wallet));
  const ofTickets = tickets.flatMap((ticket) => [
    ticket,
    ticketTokensAddress(sale, ticket),
    ticketPaymentAddress(sale, ticket),
  ]);
  const all = [sale.address, sale.ledger, sale.vault, sale.budget, ...ofTickets];
  const accounts = await chain.connection.getMultipleAccountsInfo(all);
  return all.filter((_, index) => accounts[index]).map(String);
}
