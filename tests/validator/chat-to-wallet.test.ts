import { hasStarted } from '../../bot/sale/index.ts';
import { runAction } from '../support/web.ts';
import { draftSimpleSale, newSeller, signSale } from '../support/wizard.ts';
import { SOL, startWorld, TOKEN, type World } from '../support/world.ts';
import { programId, validator } from './validator.ts';

const PATIENCE_MS = 400_000;

let world: World;
beforeAll(async () => {
  world = await startWorld({ rpcUrl: validator().url, env: { PROGRAM_ID: programId().toBase58() } });
});
afterAll(() => world.close());

test("a sale goes from the seller's chat to buyers' wallets, and the jobs start it and wind it up", async () => {
  const { chain, wicket } = world;
  const seller = await newSeller(world, { token2022: true });
  const group = world.telegram.group(seller);
  await draftSimpleSale(seller, { price: '0.001', seats: '2', limit: '100', start: 'full', end: 'in 1 day', group });
  const { address, key, view, row } = await signSale(world, seller);
  await group.sees(/WIF/);

  const buyers = [await chain.wallet(), await chain.wallet()];
  const actions = `${world.url}/api/actions/${address}`;
  for (const buyer of buyers) await runAction(`${actions}/register`, buyer, chain.connection);
  await world.until('the jobs have opened the sale', async () => hasStarted(await view()), PATIENCE_MS);
  expect((await wicket.getSnapshot(key)).tickets.map(({ preloaded }) => preloaded)).toEqual([
    100n * TOKEN,
    100n * TOKEN,
  ]);
  for (const [index, amount] of [100, 40].entries()) {
    await world.until('the purchase is made', () =>
      runAction(`${actions}/buy?amount=${amount}`, buyers[index], chain.connection),
    );
  }

  await wicket.send(seller.wallet, await wicket.draftSellerAction(await view(), { kind: 'end' }));
  await world.until('the jobs have swept the sale', async () => (await row()).totals?.final, PATIENCE_MS);
  await world.until(
    'the sale is empty',
    async () => (await view()).budget + (await view()).vault.amount === 0n,
    PATIENCE_MS,
  );
  await seller.sees(/0\.14 SOL raised from 2 buyers/);
  await wicket.send(seller.wallet, await wicket.draftSellerAction(await view(), { kind: 'close' }));

  const owners = [...buyers, seller.wallet].map(({ publicKey }) => publicKey);
  const held = await Promise.all(owners.map((owner) => chain.tokenBalance(seller.mint, owner)));
  expect(held).toEqual([100n * TOKEN, 40n * TOKEN, (1_000_000n - 140n) * TOKEN]);
  const spent = (await row()).feesFunded + (await chain.feesPaidBy(seller.wallet.publicKey));
  expect(await chain.balance(seller.wallet.publicKey)).toBe(100n * SOL + (140n * SOL) / 1000n - spent);
  expect(world.errors()).toEqual([]);
});
