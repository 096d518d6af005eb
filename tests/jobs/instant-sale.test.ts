import { purchasesOfSale, ticketsOfSale } from '../../bot/store/tickets.ts';
import { SOL, startWorld, TOKEN, type World } from '../support/world.ts';

const HOUR = 3600;
let world: World;
beforeAll(async () => void (world = await startWorld({ manualTicks: true })));
afterAll(() => world.close());
afterEach(() => expect(world.errors()).toEqual([]));

test('the jobs preload, follow purchases and sweep to exact balances', async () => {
  const { chain, clock, db } = world;
  const [saleStart, saleEnd] = [clock.now() + HOUR, clock.now() + 2 * HOUR];
  const sale = await world.createSale({ seats: 3, times: { saleStart, saleEnd } });
  const [ann, bob] = [await chain.wallet(), await chain.wallet()];
  await sale.register(ann);
  await sale.register(bob);
  await world.tick();
  expect((await sale.snapshot()).tickets.map(({ preloaded }) => preloaded)).toEqual([100n * TOKEN, 100n * TOKEN]);

  await world.reach(saleStart);
  await sale.buy(ann, 40n * TOKEN);
  await world.skip(5);
  await sale.buy(ann, 10n * TOKEN);
  await world.reach(saleEnd);

  const purchases = await purchasesOfSale(db, sale.address);
  expect(purchases.map(({ tokens }) => tokens)).toEqual([40n * TOKEN, 10n * TOKEN]);
  expect((await sale.row()).totals).toMatchObject({ sold: 50n * TOKEN, buyers: 1, tickets: 2, final: true });
  expect((await ticketsOfSale(db, sale.address)).map(({ closed }) => closed)).toEqual([true, true]);
  expect(await chain.balance(sale.treasury)).toBe(SOL + 50_000_000n);
  expect(await chain.tokenBalance(sale.mint, sale.treasury)).toBe(250n * TOKEN);
  expect(await sale.view()).toMatchObject({ budget: 0n, ledger: { tickets: 0 } });
});
