import { person } from '../cli/support.ts';
import { draftSimpleSale, newSeller, signSale } from '../support/wizard.ts';
import { SOL, startWorld, TOKEN, type World } from '../support/world.ts';

let world: World;
beforeAll(async () => (world = await startWorld()));
afterAll(() => world.close());

test('a sale begun in chat is finished on the command line with the bot off', async () => {
  const { chain, clock } = world;
  const inChat = await newSeller(world);
  await draftSimpleSale(inChat, { price: '0.001', seats: '10', limit: '100', start: 'in 1 hour', end: '24h' });
  const { key, view, row } = await signSale(world, inChat);
  const seller = person(chain.url, inChat.wallet);
  const [early, late] = [person(chain.url, await chain.wallet()), person(chain.url, await chain.wallet())];
  await early.does(`register ${key}`);
  await world.until('the bot has preloaded the ticket', async () => {
    await world.settle();
    return (await early.does(`info user ${key} ${early}`)).preloaded === '100';
  });
  await world.stop();

  const { sale } = await view();
  const { times } = await seller.does(`info whitelist ${inChat.mint.address}`);
  clock.set(times.saleStart);
  await early.does(`buy ${key} 100`);
  await late.does(`buy ${key} 40`);
  clock.set(times.saleEnd);
  expect(await seller.does(`export ${key}`)).toHaveLength(2);

  const before = await chain.balance(sale.treasury);
  expect(await late.does(`sweep ${key}`)).toMatchObject({ tickets: 0, left: [] });
  expect((await chain.balance(sale.treasury)) - before).toBeGreaterThanOrEqual((140n * SOL) / 1000n);
  await seller.does(`close ${key}`);
  const held = await Promise.all([early, late, seller].map(({ address }) => chain.tokenBalance(inChat.mint, address)));
  expect(held).toEqual([100n * TOKEN, 40n * TOKEN, (1_000_000n - 140n) * TOKEN]);
  for (const address of [key, sale.ledger, sale.vault, sale.budget]) expect(await chain.exists(address)).toBe(false);

  await world.start();
  await world.until('the bot has learnt that the sale is closed', async () => {
    await world.settle();
    return (await row()).closedAt !== null;
  });
  expect(world.errors()).toEqual([]);
});
