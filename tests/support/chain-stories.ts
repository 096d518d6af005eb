import { setTimeout as sleep } from 'node:timers/promises';
import { Keypair, type PublicKey } from '@solana/web3.js';
import {
  associatedAddress,
  associatedRent,
  planPreload,
  type SaleTerms,
  type WicketClient,
} from '../../bot/sale/index.ts';
import type { MintOptions } from '../../bot/sandbox/chain/index.ts';
import { SOL, type ChainHelpers } from './chain.ts';

export const TOKEN = 1_000_000n;
const ALLOWANCE = 10n * SOL;
const SUPPLY = 10_000n * TOKEN;
/** A token costs 0.01 SOL, or 10 of a payment token. */
const TIER = { name: 'main', seats: 30, price: { payment: 10n, tokens: 1n }, limit: 100n * TOKEN };

export type Cast = Awaited<ReturnType<typeof assembleCast>>;

/** The wallets and tokens of one sale. They are made, and later audited, through `chain`, whatever node the sale uses. */
export async function assembleCast(chain: ChainHelpers, mintOptions: Partial<MintOptions> = {}) {
  const [seller, operator, issuer, ...buyers] = await Promise.all(
    Array.from({ length: 6 }, () => chain.wallet(ALLOWANCE)),
  );
  const [mint, usd] = await Promise.all([
    chain.createMint({ authority: issuer, name: 'Wif', symbol: 'WIF', ...mintOptions }),
    chain.createMint({ authority: issuer }),
  ]);
  await Promise.all([
    chain.mintTo(mint, seller.publicKey, SUPPLY),
    ...buyers.map(({ publicKey }) => chain.mintTo(usd, publicKey, 1000n * TOKEN)),
  ]);
  return { chain, seller, operator, buyers, mint, usd, treasury: Keypair.generate().publicKey };
}

/** Lamports that a wallet has parted with, other than as transaction fees. */
const spentBy = async ({ chain }: Cast, { publicKey }: Keypair) =>
  ALLOWANCE - (await chain.feesPaidBy(publicKey)) - (await chain.balance(publicKey));

/** Creates a sale, and gives what a story does with it. */
export async function openSale(cast: Cast, wicket: WicketClient, terms: Partial<SaleTerms> = {}) {
  const { seller, operator, mint, treasury } = cast;
  const defaults = { tiers: [TIER], allowRegistration: true, deposit: 4000n * TOKEN, budget: SOL };
  const draft = await wicket.draftSale(seller.publicKey, {
    mint: mint.address,
    treasury,
    operator: operator.publicKey,
    ...defaults,
    ...terms,
  });
  await wicket.send(seller, draft);
  const view = () => wicket.getSale(draft.address);
  const standing = async (buyer: Keypair) => {
    const current = await view();
    return [current, await wicket.getBuyer(current.sale, buyer.publicKey)] as const;
  };
  const act = async (kind: 'end' | 'close') =>
    wicket.send(seller, await wicket.draftSellerAction(await view(), { kind }));
  const sweep = async () => {
    const result = await wicket.sweep(draft.address, operator);
    expect(result.blocked).toEqual([]);
    return result;
  };

  return {
    address: draft.address,
    view,
    standing,
    sweep,
    end: () => act('end'),
    buy: async (buyer: Keypair, amount: bigint) =>
      wicket.send(buyer, wicket.draftPurchase(...(await standing(buyer)), amount)),
    /** Lists these wallets and a dozen who never come, so that each step takes several transactions. */
    async list(buyers: Keypair[]) {
      const absent = Array.from({ length: 12 }, () => Keypair.generate());
      const entries = [...buyers, ...absent].map(({ publicKey }) => ({ wallet: publicKey, tier: 0 }));
      expect(await wicket.addWallets(await view(), operator, entries)).toMatchObject({
        done: entries.length,
        blocked: [],
      });
    },
    /** Closes the sale, and checks that none of its accounts is left and that the seller and operator have their rent back. */
    async close() {
      const { sale } = await view();
      await act('close');
      const left = await cast.chain.connection.getMultipleAccountsInfo([
        sale.address,
        sale.ledger,
        sale.budget,
        sale.vault,
      ]);
      expect(left).toEqual([null, null, null, null]);
      expect([await spentBy(cast, seller), await spentBy(cast, operator)]).toEqual([draft.cost.treasuryAccounts, 0n]);
    },
  };
}

const holdings = ({ chain }: Cast, mint: Cast['mint'], owners: PublicKey[]) =>
  Promise.all(owners.map((owner) => chain.tokenBalance(mint, owner)));

/** Two listed buyers and one who registers buy 100, 60 and 40 tokens for SOL. Gives what each of them, then the treasury, holds at the end. */
export async function instantSale(cast: Cast, wicket: WicketClient) {
  const { chain, buyers, operator, treasury, mint } = cast;
  const amounts = [100n * TOKEN, 60n * TOKEN, 40n * TOKEN];
  const sale = await openSale(cast, wicket);
  await sale.list(buyers.slice(0, 2));
  const { view, tickets } = await wicket.getSnapshot(sale.address);
  expect(await wicket.preload(view, operator, planPreload(view, tickets).tickets)).toMatchObject({
    done: 14,
    blocked: [],
  });
  await Promise.all(buyers.map((buyer, index) => sale.buy(buyer, amounts[index])));
  await expect(sale.buy(buyers[0], TOKEN)).rejects.toMatchObject({ name: 'Refusal' });
  await sale.end();
  expect((await sale.sweep()).tickets).toEqual([]);
  await sale.close();

  const accountRent = await chain.balance(associatedAddress(buyers[0].publicKey, view.token));
  expect(accountRent).toBe(associatedRent(view, view.token));
  expect(await Promise.all(buyers.map((buyer) => spentBy(cast, buyer)))).toEqual(
    amounts.map((amount) => amount * 10n + accountRent),
  );
  expect(await chain.balance(treasury)).toBe(2n * SOL);
  return holdings(cast, mint, [...buyers.map(({ publicKey }) => publicKey), treasury]);
}

/** What `instantSale` gives for a token with no transfer fee. */
export const INSTANT_HOLDINGS = [100n, 60n, 40n, 3800n].map((tokens) => tokens * TOKEN);

/** 200 tokens are asked for and 100 offered, paid in a token. A fifth comes at settlement and the rest vests. */
export async function escrowedSale(cast: Cast, wicket: WicketClient, cliff = 3600) {
  const { chain, buyers, treasury, mint, usd } = cast;
  const wallets = buyers.map(({ publicKey }) => publicKey);
  const sale = await openSale(cast, wicket, {
    paymentMint: usd.address,
    deposit: 100n * TOKEN,
    escrow: { softCap: 500n * TOKEN, vesting: { initialBps: 2000, cliff, duration: 2 } },
    times: { saleEnd: (await chain.now()) + 3600 },
  });
  await sale.list(buyers.slice(0, 2));
  await Promise.all([100n, 60n, 40n].map((tokens, index) => sale.buy(buyers[index], tokens * TOKEN)));
  await sale.end();
  const { view, done } = await sale.sweep();
  expect(done).toMatchObject({ tally: 15, resolve: 1, settle: 3 });
  expect(await holdings(cast, mint, wallets)).toEqual([10n * TOKEN, 6n * TOKEN, 4n * TOKEN]);

  const vestedAt = view.sale.schedule.saleEnd! + cliff + 2;
  await chain.reach(vestedAt);
  while ((await sale.view()).now < vestedAt) await sleep(50);
  expect((await sale.sweep()).tickets).toEqual([]);
  await sale.close();

  expect(await holdings(cast, mint, [...wallets, treasury])).toEqual([50n * TOKEN, 30n * TOKEN, 20n * TOKEN, 0n]);
  expect(await holdings(cast, usd, [...wallets, treasury])).toEqual([
    500n * TOKEN,
    700n * TOKEN,
    800n * TOKEN,
    1000n * TOKEN,
  ]);
  expect(await Promise.all(buyers.map((buyer) => spentBy(cast, buyer)))).toEqual(
    buyers.map(() => associatedRent(view, view.token)),
  );
}
