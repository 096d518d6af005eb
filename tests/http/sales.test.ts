import { jest } from '@jest/globals';
import { eq } from 'drizzle-orm';
import { fillOrder } from '../../bot/http/orders.ts';
import { VIEW_LIFETIME_MS } from '../../bot/workflows/sales/shared.ts';
import { sales } from '../../bot/store/schema/sales.ts';
import { startFaultyRpc } from '../support/chain-faults.ts';
import { answerOf, postAs, runAction } from '../support/web.ts';
import { startWorld, type World } from '../support/world.ts';

let world: World;
let rpc;

beforeAll(async () => {
  world = await startWorld({ manualTicks: true, botRpc: async (url) => [(rpc = await startFaultyRpc(url)).url] });
});
afterAll(async () => {
  await world.close();
  await rpc.stop();
});
afterEach(() => jest.restoreAllMocks());

/** Stops the clock at the end of a second, where the chain's is furthest behind, and gives a way to move it. */
function stopClock() {
  let nowMs = Math.floor(Date.now() / 1000) * 1000 + 999;
  jest.spyOn(Date, 'now').mockImplementation(() => nowMs);
  return (ms: number) => void (nowMs += ms);
}

const url = (...path: string[]) => world.services.links.action(...path);
const label = async (address: string) => (await answerOf(fetch(url(address)))).label;

test('a repeated GET is answered from memory, ahead of the framework, with the same bytes', async () => {
  const { address } = await world.createSale();
  stopClock();
  const first = await (await fetch(url(address))).text();
  const [calls, reading] = [rpc.count(), jest.spyOn(world.services.sales, 'read')];
  expect(await (await fetch(url(address))).text()).toBe(first);
  expect([rpc.count() - calls, reading.mock.calls.length]).toEqual([0, 0]);
});

test('no answer outlives a start or an end that the clock brings', async () => {
  const saleStart = world.clock.now() + 600;
  const { address } = await world.createSale({ times: { saleStart, saleEnd: saleStart + 600 } });
  const advance = stopClock();
  world.clock.set(saleStart - 2);
  expect(await label(address)).toBe('Registration open');
  advance(1001);
  expect(await label(address)).toBe('Sale open');
  world.clock.set(saleStart + 599);
  expect(await label(address)).toBe('Sale open');
  advance(1000);
  expect(await label(address)).toBe('Ended');
});

test('an instruction shows once the jobs have seen it, or else when the short lifetime is over', async () => {
  const sale = await world.createSale();
  const advance = stopClock();
  expect(await label(sale.address)).toBe('Sale open');
  await sale.act({ kind: 'pause', paused: true });
  await world.settle();
  expect(await label(sale.address)).toBe('Paused');
  await sale.act({ kind: 'pause', paused: false });
  advance(VIEW_LIFETIME_MS);
  expect(await label(sale.address)).toBe('Sale open');
});

test('a purchase is not refused on the word of a cached view', async () => {
  const sale = await world.createSale({ times: { saleStart: 'manual' } });
  const wallet = await world.chain.wallet();
  stopClock();
  await expect(postAs(`${url(sale.address, 'buy')}?amount=1`, wallet)).rejects.toThrow(/not started/);
  await sale.act({ kind: 'start', phase: 'sale' });
  expect((await postAs(`${url(sale.address, 'buy')}?amount=1`, wallet)).type).toBe('transaction');
});

test.each([
  ['a pause', { kind: 'pause', paused: true }, /paused/i, 'Paused'],
  ['an early end', { kind: 'end' }, /ended/i, 'Ended'],
])('no purchase is handed out after %s that came from elsewhere', async (_, action, refusal, shown) => {
  const sale = await world.createSale();
  const wallet = await world.chain.wallet();
  const buy = () => postAs(`${url(sale.address, 'buy')}?amount=1`, wallet);
  stopClock();
  expect([(await buy()).type, await label(sale.address)]).toEqual(['transaction', 'Sale open']);
  await sale.act(action);
  await expect(buy()).rejects.toThrow(refusal);
  expect(await label(sale.address)).toBe(shown);
});

test('a view in demand is renewed before it expires, and nobody waits for that', async () => {
  const sale = await world.createSale();
  const advance = stopClock();
  await label(sale.address);
  await sale.act({ kind: 'pause', paused: true });
  advance(VIEW_LIFETIME_MS - 1);
  expect(await label(sale.address)).toBe('Sale open');
  await world.until('the renewal shows', async () => (await label(sale.address)) === 'Paused');
});

test('a pass that finds only purchases brings the totals up to date and keeps the view', async () => {
  const sale = await world.createSale({ admission: 'list', seats: 1 });
  const wallet = await world.chain.wallet();
  await sale.add([wallet.publicKey]);
  stopClock();
  await world.settle();
  const before = await world.services.sales.read(sale.address);
  await sale.buy(wallet, 5n);
  await world.settle();
  const after = await world.services.sales.read(sale.address);
  expect(after.view).toBe(before.view);
  expect([before.row.totals.sold, after.row.totals.sold]).toEqual([0n, 5n]);
});

test('purchases that arrive together share their RPC calls', async () => {
  const sale = await world.createSale({ admission: 'list', seats: 100 });
  const wallets = [];
  for (let count = 0; count < 100; count++) wallets.push(await world.chain.wallet());
  await sale.add(wallets.map(({ publicKey }) => publicKey));
  const order = { sale: sale.address, operation: 'buy', parameter: (name) => ({ amount: '1' })[name] };
  const rush = () =>
    Promise.all(wallets.map(({ publicKey }) => fillOrder(world.services, { ...order, wallet: publicKey })));
  stopClock();
  await rush();
  const before = rpc.count();
  await rush();
  expect(rpc.count() - before).toBeLessThanOrEqual(20);
});

test('a sale that the database does not know is served from the chain', async () => {
  const sale = await world.createSale();
  await world.db.delete(sales).where(eq(sales.address, sale.address));
  await runAction(`${url(sale.address, 'buy')}?amount=30`, await world.chain.wallet(), world.chain.connection);
  const page = await (await fetch(world.services.links.sale(sale.address))).text();
  expect(page).toContain('<title>Wif sale</title>');
  expect(page).toMatch(/<strong>30<\/strong> of 1,000 WIF sold/);
  expect(page).toContain('not set up through this bot');
});

test('buyers can buy while the database is down', async () => {
  const { address } = await world.createSale({ title: 'Known' });
  await label(address);
  world.clock.skip(5);
  const down = jest.spyOn(world.services.db, 'select').mockImplementation(() => {
    throw new Error('The database is down.');
  });
  const { next } = await runAction(
    `${url(address, 'buy')}?amount=1`,
    await world.chain.wallet(),
    world.chain.connection,
  );
  expect([next.title, (await answerOf(fetch(url(address)))).title]).toEqual(['Purchase complete', 'Known']);
  expect(down).toHaveBeenCalled();
});
