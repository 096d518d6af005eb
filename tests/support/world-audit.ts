import { Keypair, Transaction } from '@solana/web3.js';
import { toDecimal } from '../../bot/sale/format.ts';
import { hasStarted, type WicketClient } from '../../bot/sale/index.ts';
import type { Db } from '../../bot/store/database.ts';
import { findSale } from '../../bot/store/sales.ts';
import { purchasesOfSale } from '../../bot/store/tickets.ts';
import { type ChainHelpers, SOL } from './chain.ts';
import type { TestTelegram } from './telegram.ts';
import { createSale, TOKEN } from './world-sales.ts';
import { until } from './world.ts';

interface Stage {
  chain: ChainHelpers;
  telegram: TestTelegram;
  wicket: WicketClient;
  operator: Keypair;
}

const AMOUNTS = [100n * TOKEN, 60n * TOKEN, 40n * TOKEN];
/** An escrowed sale offers half of what is asked for. */
const ESCROW_SUPPLY = 100n * TOKEN;
const PATIENCE_MS = 170_000;

/** Buys as a wallet does: it asks the server for the transaction, signs it and sends it. */
export async function buyThrough(url: string, chain: ChainHelpers, sale: string, wallet: Keypair, amount: bigint) {
  const response = await fetch(`${url}/api/actions/${sale}/buy?amount=${toDecimal(amount, 6)}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ account: wallet.publicKey.toBase58() }),
  });
  const body = await response.json();
  if (!response.ok) throw new Error(`The server refused: ${body.message}`);
  const transaction = Transaction.from(Buffer.from(body.transaction, 'base64'));
  transaction.sign(wallet);
  await chain.connection.sendRawTransaction(transaction.serialize());
}

/**
 * A sale for fault tests to disturb, whose every balance is known beforehand. Its list is full from the start, so
 * the jobs have to preload and start it; three wallets buy; and after `end` the jobs have to wind it up.
 */
export async function auditedSale(stage: Stage, db: Db, { escrowed = false, seats = 20 } = {}) {
  const { chain, telegram, wicket, operator } = stage;
  const seller = Object.assign(telegram.person('Seller'), { wallet: await chain.wallet(100n * SOL) });
  const group = telegram.group(seller);
  const buyers = await Promise.all(AMOUNTS.map(() => chain.wallet(SOL)));
  const sale = await createSale(
    { db, chain, wicket, operator: operator.publicKey },
    {
      seller,
      seats,
      admission: 'list',
      chats: [group],
      times: { saleStart: 'full', saleEnd: (await chain.now()) + 30 * 86_400 },
      ...(escrowed && { escrow: {}, deposit: ESCROW_SUPPLY }),
    },
  );
  const idle = Array.from({ length: seats - buyers.length }, () => Keypair.generate());
  await sale.add([...buyers, ...idle].map(({ publicKey }) => publicKey));
  const fills = AMOUNTS.map((amount) => (escrowed ? amount / 2n : amount));
  const sold = fills.reduce((sum, fill) => sum + fill);

  const isOpen = async () => hasStarted(await sale.view());
  async function isSwept() {
    const { ledger, vault, budget } = await sale.view();
    return ledger.tickets === 0 && vault.amount === 0n && budget === 0n;
  }

  /** One token base unit costs one lamport. */
  async function expectExactBalances() {
    const accountRent = await chain.rent(165);
    const { sale: accounts } = await sale.view();
    await sale.act({ kind: 'close' });
    for (const address of [accounts.address, accounts.ledger, accounts.vault, accounts.budget]) {
      expect(await chain.exists(address)).toBe(false);
    }
    expect(await chain.balance(sale.treasury)).toBe(SOL + sold);
    expect(await chain.tokenBalance(sale.mint, sale.treasury)).toBe(sale.terms.deposit - sold);
    for (const [index, { publicKey }] of buyers.entries()) {
      expect(await chain.tokenBalance(sale.mint, publicKey)).toBe(fills[index]);
      expect(await chain.balance(publicKey)).toBe(
        SOL - fills[index] - accountRent - (await chain.feesPaidBy(publicKey)),
      );
    }
    const sellerSpent = sale.terms.operatorFees + accountRent + (await chain.feesPaidBy(seller.wallet.publicKey));
    expect(await chain.balance(seller.wallet.publicKey)).toBe(100n * SOL - sellerSpent);
  }

  async function expectExactRecords(records: Db) {
    const row = (await findSale(records, sale.address))!;
    expect(row.totals).toMatchObject({ sold, raised: sold, buyers: 3, tickets: seats, final: true });
    expect(row.feesSpent).toBeLessThanOrEqual(row.feesFunded);
    const purchases = await purchasesOfSale(records, sale.address);
    expect(purchases.map(({ tokens }) => tokens).sort((a, b) => Number(b - a))).toEqual(AMOUNTS);
  }

  return {
    ...sale,
    seller,
    group,
    isOpen,
    isSwept,
    expectExactBalances,
    expectExactRecords,
    opened: () => until('the sale is open', isOpen, PATIENCE_MS),
    swept: () => until('the sale is swept', isSwept, PATIENCE_MS),
    /** Through the server at `url`, or else straight on the chain. */
    async buyAll(url?: string) {
      for (const [index, buyer] of buyers.entries()) {
        await (url ? buyThrough(url, chain, sale.address, buyer, AMOUNTS[index]) : sale.buy(buyer, AMOUNTS[index]));
      }
    },
    end: () => sale.act({ kind: 'end' }),
  };
}
