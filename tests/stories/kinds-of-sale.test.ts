import type { Keypair } from '@solana/web3.js';
import { accountsLeft, watchGains } from '../support/balances.ts';
import { runAction } from '../support/web.ts';
import {
  beginSale,
  changeOption,
  newSeller,
  openPanel,
  type Seller,
  signOffer,
  signSale,
  talk,
  tap,
} from '../support/wizard.ts';
import { startWorld, TOKEN, type World } from '../support/world.ts';

let world: World;
beforeAll(async () => (world = await startWorld()));
afterEach(() => expect(world.errors()).toEqual([]));
afterAll(() => world.close());

const DAY = 86_400;
const USD = 1_000_000n;

type Made = Awaited<ReturnType<typeof signSale>>;

const act = ({ address }: Made, wallet: Keypair, action: string) =>
  runAction(`${world.url}/api/actions/${address}/${action}`, wallet, world.chain.connection);

const balances = (mint: object, wallets: { publicKey: object }[]) =>
  Promise.all(wallets.map(({ publicKey }) => world.chain.tokenBalance(mint, publicKey)));

/** A seller, three buyers with 1,000 USD each, and what each of them and the operator has gained in SOL. */
async function cast() {
  const seller = await newSeller(world, { token2022: true });
  const buyers = [await world.chain.wallet(), await world.chain.wallet(), await world.chain.wallet()];
  const usd = await world.chain.createMint({ name: 'Dollar', symbol: 'USD' });
  for (const { publicKey } of buyers) await world.chain.mintTo(usd, publicKey, 1000n * USD);
  const everyone = [seller.wallet, world.operator, ...buyers].map(({ publicKey }) => publicKey);
  return { seller, buyers, usd, gains: await watchGains(world.chain, everyone) };
}

async function close(seller: Seller, made: Made, buyers: Keypair[]) {
  const { sale } = await made.view();
  await world.until('it is swept', async () => (await made.view()).ledger.tickets === 0);
  await world.settle();
  await openPanel(seller, undefined, 'Close the sale');
  await signOffer(world, seller);
  expect(
    await accountsLeft(
      world.chain,
      sale,
      buyers.map(({ publicKey }) => publicKey),
    ),
  ).toEqual([]);
  return (await made.row()).feesFunded;
}

/** Walks the wizard of a fair launch of 1,000 WIF, up to its summary. */
async function draftFairLaunch(seller: Seller, payment: string, price: string, softCap: string) {
  await beginSale(seller, 'Fair launch');
  await talk(
    seller,
    [/pay with/, payment],
    [/What does one WIF cost/, price],
    [/How many seats/, '10'],
    [/may one wallet buy/, '1000'],
    [/How many tokens are for sale/, '1000'],
    [/least that the sale must raise/, softCap],
    [/Who may join\?/, tap('Anyone')],
    [/When does the sale open/, tap('Now')],
    [/When does the sale end/, '1 day'],
    [/Where should I announce/, 'No group'],
  );
}

test('a whitelist from an uploaded list buys first, and the public gets what it left', async () => {
  const { seller, buyers, gains } = await cast();
  const [listed, capped, outsider] = buyers;
  await beginSale(seller, 'Whitelist, then public');
  await talk(
    seller,
    [/Whitelist: What does one/, '0.001'],
    [/How many seats/, '2'],
    [/may one wallet buy/, '200'],
    [/Public: What does one/, '0.003'],
    [/How many seats/, '4'],
    [/may one wallet buy/, '300'],
    [/Who is on the whitelist/, tap('My list')],
    [/When does the sale open/, 'in 1 hour'],
    [/public round take over/, '2h'],
    [/When does the sale end/, '1 day'],
    [/Where should I announce/, 'No group'],
  );
  await changeOption(seller, 'Supply', [/How many tokens/, '400']);
  const made = await signSale(world, seller);
  const { schedule, tiers } = (await made.view()).sale;

  const early = await world.chain.wallet();
  await seller.press('Add wallets');
  await seller.sendFile(
    'list.csv',
    `Wallet;Tier;Limit\n${listed.publicKey};whitelist;\n${capped.publicKey};Whitelist;50\n${early.publicKey};Public;10`,
  );
  await talk(seller, [/2 in Whitelist\n• 1 in Public\n• 2 with a personal limit/, tap('Add 3 wallets')]);
  await seller.sees('added 3 wallets');

  await world.reach(schedule.saleStart);
  await act(made, listed, 'buy?amount=70');
  await expect(act(made, capped, 'buy?amount=51')).rejects.toThrow(/50 /);
  await act(made, capped, 'buy?amount=50');
  await expect(act(made, outsider, 'buy?amount=1')).rejects.toThrow(/opens/);

  await world.reach(tiers[1].opensAt);
  await world.until('the unsold preloads are back', async () => (await made.view()).vault.amount === 280n * TOKEN);
  await world.settle();
  await expect(act(made, listed, 'buy?amount=1')).rejects.toThrow(/closed/);
  await act(made, outsider, 'buy?amount=275');

  await world.reach(schedule.saleEnd);
  const fees = await close(seller, made, [...buyers, early]);
  expect(await balances(seller.mint, [...buyers, seller.wallet])).toEqual(
    [70n, 50n, 275n, 999_605n].map((whole) => whole * TOKEN),
  );
  expect(await gains()).toEqual([945_000_000n - fees, fees, -70_000_000n, -50_000_000n, -825_000_000n]);
});

test('a fair launch in a stablecoin fills pro rata, refunds the rest and vests', async () => {
  const { seller, buyers, usd, gains } = await cast();
  await draftFairLaunch(seller, usd.address.toBase58(), '0.5', '250');
  await changeOption(
    seller,
    'Vesting',
    [/at settlement/, '20%'],
    [/How long after the end/, '10 days'],
    [/Over how long/, '30 days'],
  );
  const made = await signSale(world, seller);
  const { saleEnd } = (await made.view()).sale.schedule;
  for (const [index, amount] of [1000, 600, 400].entries()) await act(made, buyers[index], `buy?amount=${amount}`);
  expect(await balances(usd, buyers)).toEqual([500n * USD, 700n * USD, 800n * USD]);

  await world.reach(saleEnd);
  await seller.sees(/Final report/);
  expect(await balances(seller.mint, buyers)).toEqual([100n * TOKEN, 60n * TOKEN, 40n * TOKEN]);
  expect(await balances(usd, [...buyers, seller.wallet])).toEqual([750n * USD, 850n * USD, 900n * USD, 500n * USD]);
  await expect(act(made, buyers[0], 'claim')).rejects.toMatchObject({
    status: 422,
    message: expect.stringMatching(/^No more tokens have vested yet/),
  });

  await world.reach(saleEnd + 25 * DAY);
  await act(made, buyers[0], 'claim');
  const [claimed] = await balances(seller.mint, buyers);
  expect(claimed / TOKEN).toBe(300n);

  await world.reach(saleEnd + 40 * DAY);
  const fees = await close(seller, made, buyers);
  expect(await balances(seller.mint, [...buyers, seller.wallet])).toEqual(
    [500n, 300n, 200n, 999_000n].map((whole) => whole * TOKEN),
  );
  expect(await balances(usd, [...buyers, seller.wallet])).toEqual([750n * USD, 850n * USD, 900n * USD, 500n * USD]);
  expect(await gains()).toEqual([-fees, fees, 0n, 0n, 0n]);
});

test('a fair launch that misses its soft cap gives everything back', async () => {
  const { seller, buyers, gains } = await cast();
  await draftFairLaunch(seller, 'SOL', '0.01', '5');
  const made = await signSale(world, seller);
  await act(made, buyers[0], 'buy?amount=300');
  await act(made, buyers[1], 'buy?amount=199.999999');
  await act(made, buyers[2], 'register');

  await world.reach((await made.view()).sale.schedule.saleEnd);
  await seller.sees(/4.99999999 SOL refunded/);
  expect((await made.view()).ledger.outcome).toBe('softCapMissed');
  const fees = await close(seller, made, buyers);
  expect(await balances(seller.mint, [...buyers, seller.wallet])).toEqual([0n, 0n, 0n, 1_000_000n * TOKEN]);
  expect(await gains()).toEqual([-fees, fees, 0n, 0n, 0n]);
});
