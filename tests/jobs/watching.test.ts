import { jest } from '@jest/globals';
import { hasStarted, isRegistrationTime, phaseOf } from '../../bot/sale/index.ts';
import { wakeSale } from '../../bot/store/sales.ts';
import { chores } from '../../bot/store/schema/sellers.ts';
import { purchasesOfSale, ticketsOfSale } from '../../bot/store/tickets.ts';
import { startFaultyRpc } from '../support/chain-faults.ts';
import { SOL, startWorld, TOKEN, type World } from '../support/world.ts';

const HOUR = 3600;
let world: World;
let rpc;
let chainLag = 0;

beforeAll(async () => {
  world = await startWorld({
    manualTicks: true,
    chainLag: () => chainLag,
    botRpc: async (url) => [(rpc = await startFaultyRpc(url)).url],
  });
});
afterAll(() => world.close().then(rpc.stop));
afterEach(() => expect(world.errors()).toEqual([]));

async function costOf(action: () => Promise<unknown>) {
  const [calls, queries] = [rpc.calls.length, world.database.queries()];
  await action();
  return { calls: rpc.calls.slice(calls), queries: world.database.queries() - queries };
}

test("phases start at the announced time when the chain's clock is behind", async () => {
  const [registrationStart, saleStart] = [world.clock.now() + HOUR, world.clock.now() + 2 * HOUR];
  const sale = await world.createSale({ times: { registrationStart, saleStart } });
  await world.tick();
  chainLag = 200;
  await world.skip(registrationStart - world.clock.now());
  const view = await sale.view();
  expect([view.now < registrationStart, isRegistrationTime(view), hasStarted(view)]).toEqual([true, true, false]);

  await world.skip(saleStart - world.clock.now());
  const open = await sale.view();
  expect([open.now < saleStart, hasStarted(open)]).toEqual([true, true]);
  chainLag = 0;
});

test('an idle tick makes no RPC call, and no more queries with more sales', async () => {
  const idleTick = async () => {
    await world.skip(2 * HOUR);
    await world.skip(2 * HOUR);
    return costOf(() => world.jobs.tick());
  };
  await world.createSale();
  const few = await idleTick();
  for (let count = 0; count < 5; count++) await world.createSale();
  expect(few.calls).toEqual([]);
  expect(await idleTick()).toEqual(few);
});

test('a quiet sale is asked less and less often, and its tickets are not read again', async () => {
  const sale = await world.createSale();
  await sale.buy(await world.chain.wallet(), TOKEN);
  await world.tick();
  const pause = async () => (await sale.row()).dueAt - world.clock.now();
  expect(await pause()).toBeLessThanOrEqual(2);

  const { calls } = await costOf(() => world.skip(2 * HOUR));
  expect(calls).toContain('getSignaturesForAddress');
  expect(calls).not.toContain('getProgramAccounts');
  expect(await pause()).toBeGreaterThan(200);

  await wakeSale(world.db, sale.address);
  await world.tick();
  expect(await pause()).toBeLessThanOrEqual(2);
});

test('purchases are still learnt from a node that has no history', async () => {
  const sale = await world.createSale();
  const ann = await world.chain.wallet();
  await sale.register(ann);
  await world.settle();
  const fault = rpc.fail({ status: 410, methods: ['getSignaturesForAddress'] });
  await sale.buy(ann, 7n * TOKEN);
  await world.settle();
  rpc.heal();
  expect(fault.strikes).toBeGreaterThan(0);
  expect(await purchasesOfSale(world.db, sale.address)).toMatchObject([{ tokens: 7n * TOKEN, paid: 7_000_000n }]);
});

test('a wallet that leaves before the end leaves no record', async () => {
  const sale = await world.createSale();
  const ann = await world.chain.wallet();
  await sale.register(ann);
  await world.settle();
  expect(await ticketsOfSale(world.db, sale.address)).toHaveLength(1);
  await sale.act({ kind: 'remove', wallet: ann.publicKey });
  await world.settle();
  expect(await ticketsOfSale(world.db, sale.address)).toEqual([]);
});

test('a preload that the end overtakes gives way to the sweep at once', async () => {
  const sale = await world.createSale();
  await sale.register(await world.chain.wallet());
  const { wicket } = world.services;
  const preload = wicket.preload.bind(wicket);
  const overtaken = jest.spyOn(wicket, 'preload').mockImplementationOnce(async (...args) => {
    await sale.act({ kind: 'end' });
    return preload(...args);
  });
  await world.tick();
  expect(overtaken).toHaveBeenCalled();
  expect(await sale.view()).toMatchObject({ budget: 0n, ledger: { tickets: 0 } });
});

test('tickets are not read while a list is imported, and are once it is done', async () => {
  const sale = await world.createSale({ admission: 'list', times: { saleStart: 'manual' } });
  await world.tick();
  const { db, clock, jobs } = world;
  const row = { sale: sale.address, userId: 1, kind: 'import', createdAt: clock.now(), dueAt: clock.now() };
  await db.insert(chores).values(row);
  await sale.add([(await world.chain.wallet()).publicKey]);
  await wakeSale(db, sale.address);
  for (const step of ['sales', 'operator']) await jobs.tick(step).then(() => jobs.drain());
  expect([(await sale.row()).view.ledger.tickets, await ticketsOfSale(db, sale.address)]).toEqual([1, []]);

  await db.delete(chores);
  await world.skip(5);
  expect(await ticketsOfSale(db, sale.address)).toMatchObject([{ state: { preloaded: 100n * TOKEN } }]);
});

describe('while the bot is off', () => {
  async function sellUnseen() {
    const saleEnd = world.clock.now() + HOUR;
    const sale = await world.createSale({ times: { saleEnd } });
    await world.tick();
    await world.stop();
    await sale.buy(await world.chain.wallet(), 20n * TOKEN);
    await world.skip(5 * HOUR);
    return { ...sale, saleEnd };
  }
  const resume = () => world.start().then(world.tick);

  test('a sale runs to its end, and is caught up with', async () => {
    const sale = await sellUnseen();
    await resume();
    expect(await purchasesOfSale(world.db, sale.address)).toMatchObject([{ tokens: 20n * TOKEN, at: sale.saleEnd }]);
    expect(await world.chain.balance(sale.treasury)).toBe(SOL + 20_000_000n);
  });

  test('someone else sweeps, and the totals come from the ledger', async () => {
    const sale = await sellUnseen();
    await world.wicket.sweep(sale.key, await world.chain.wallet());
    await resume();
    expect(await sale.row()).toMatchObject({ feesSpent: 0n, totals: { sold: 20n * TOKEN, buyers: 1, final: true } });
  });

  test('the seller closes the sale, and the jobs let it go', async () => {
    const sale = await sellUnseen();
    await world.wicket.sweep(sale.key, await world.chain.wallet());
    await sale.act({ kind: 'close' });
    await resume();
    await world.skip(HOUR);
    const row = await sale.row();
    expect(row).toMatchObject({ closedAt: expect.any(Number), dueAt: null, workAt: null, totals: { final: false } });
    expect(phaseOf(row.view)).toBe('ended');
  });
});
