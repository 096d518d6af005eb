import { Keypair } from '@solana/web3.js';
import { hasStarted, OPERATOR_FEE, phaseOf } from '../../bot/sale/index.ts';
import { addFunding } from '../../bot/store/sales.ts';
import { findTicket } from '../../bot/store/tickets.ts';
import { PRICE, SOL, startWorld, TOKEN, type TestSale, type World } from '../support/world.ts';

const HOUR = 3600;
let world: World;
beforeAll(async () => void (world = await startWorld({ manualTicks: true })));
afterAll(() => world.close());
afterEach(() => expect(world.errors()).toEqual([]));

const strangers = (count: number) => Array.from({ length: count }, () => Keypair.generate().publicKey);
const preloads = async (sale: TestSale) => (await sale.snapshot()).tickets.map(({ preloaded }) => preloaded);

describe('a sale that starts when full', () => {
  test('is preloaded, and started by its last seat', async () => {
    const sale = await world.createSale({ seats: 2, times: { saleStart: 'full' } });
    await sale.register(await world.chain.wallet());
    await world.settle();
    expect(hasStarted(await sale.view())).toBe(false);

    await sale.register(await world.chain.wallet());
    await world.settle();
    expect(hasStarted(await sale.view())).toBe(true);
    expect(await preloads(sale)).toEqual([100n * TOKEN, 100n * TOKEN]);
  });

  test('starts without preloads when the budget is empty', async () => {
    const sale = await world.createSale({ seats: 1, budget: 0n, times: { saleStart: 'full' } });
    await sale.add(strangers(1));
    await world.settle();
    expect(hasStarted(await sale.view())).toBe(true);
    expect((await sale.row()).stall).toBe('budget');

    await world.chain.fund((await sale.view()).sale.budget, SOL);
    await world.settle();
    expect(await preloads(sale)).toEqual([100n * TOKEN]);
    expect((await sale.row()).stall).toBeNull();
  });

  test('waits for its deposit', async () => {
    const seller = await world.person('Seller');
    const sale = await world.createSale({ seller, seats: 1, deposit: 0n, times: { saleStart: 'full' } });
    await sale.add(strangers(1));
    await world.settle();
    expect(hasStarted(await sale.view())).toBe(false);

    await world.chain.mintTo(sale.mint, seller.wallet.publicKey, 100n * TOKEN);
    await sale.act({ kind: 'deposit', amount: 100n * TOKEN });
    await world.settle();
    expect(hasStarted(await sale.view())).toBe(true);
  });

  test("is left alone when its operator is not this bot's", async () => {
    const sale = await world.createSale({
      seats: 1,
      operator: (await world.chain.wallet()).publicKey,
      times: { saleStart: 'full' },
    });
    await sale.add(strangers(1));
    await world.settle();
    expect(hasStarted(await sale.view())).toBe(false);
    expect(await sale.row()).toMatchObject({ feesSpent: 0n, stall: null });
  });
});

test('a short list is preloaded once it is final, shortly before the start', async () => {
  const saleStart = world.clock.now() + HOUR;
  const sale = await world.createSale({ admission: 'list', deposit: 200n * TOKEN, times: { saleStart } });
  await sale.add(strangers(2));
  await world.settle();
  expect(await preloads(sale)).toEqual([0n, 0n]);
  await world.reach(saleStart - 100);
  expect(await preloads(sale)).toEqual([100n * TOKEN, 100n * TOKEN]);
});

test("a closed tier's unsold preloads go back to the vault", async () => {
  const closesAt = world.clock.now() + HOUR;
  const tiers = [
    { name: 'List', seats: 1, price: PRICE, limit: 100n * TOKEN, closesAt },
    { name: 'Public', seats: 5, price: PRICE, limit: 100n * TOKEN, opensAt: closesAt },
  ];
  const sale = await world.createSale({ tiers, publicTier: 1, deposit: 100n * TOKEN });
  const ann = await world.chain.wallet();
  await sale.add([ann.publicKey]);
  await world.settle();
  await sale.buy(ann, 30n * TOKEN);
  expect((await sale.view()).vault.amount).toBe(0n);
  await world.reach(closesAt);
  expect((await sale.view()).vault.amount).toBe(70n * TOKEN);
});

describe('an escrowed sale', () => {
  test('that misses its soft cap refunds, and keeps its totals', async () => {
    const saleEnd = world.clock.now() + HOUR;
    const sale = await world.createSale({ escrow: { softCap: SOL / 2n }, times: { saleEnd } });
    const ann = await world.chain.wallet();
    await sale.buy(ann, 50n * TOKEN);
    const { address } = (await sale.snapshot()).tickets[0];
    const due = (await world.chain.balance(ann.publicKey)) + (await world.chain.balance(address));
    await world.reach(saleEnd);

    const { view, totals } = await sale.row();
    expect(phaseOf(view)).toBe('failed');
    expect(totals).toMatchObject({ sold: 0n, requested: 50n * TOKEN, buyers: 1, final: true });
    expect(await world.chain.balance(ann.publicKey)).toBe(due);
    expect(await world.chain.balance(sale.treasury)).toBe(SOL);
  });

  test('gives the first share at settlement and the rest when vesting ends', async () => {
    const saleEnd = world.clock.now() + HOUR;
    const vesting = { initialBps: 2500, cliff: HOUR, duration: 10 * HOUR };
    const sale = await world.createSale({ escrow: { vesting }, times: { saleEnd } });
    const ann = await world.chain.wallet();
    await sale.buy(ann, 100n * TOKEN);
    await world.reach(saleEnd);
    await world.skip(5 * HOUR);
    expect(await world.chain.tokenBalance(sale.mint, ann.publicKey)).toBe(25n * TOKEN);

    await world.reach(saleEnd + 11 * HOUR);
    expect(await world.chain.tokenBalance(sale.mint, ann.publicKey)).toBe(100n * TOKEN);
    const ticket = await findTicket(world.db, sale.address, ann.publicKey.toBase58());
    expect(ticket).toMatchObject({ closed: true, state: { filled: 100n * TOKEN, released: 100n * TOKEN } });
  });
});

describe("the operator's spending", () => {
  test('stops at what the seller funded, and goes on after a top-up', async () => {
    const sale = await world.createSale({ admission: 'list', seats: 60, operatorFees: 12_000n });
    await sale.add(strangers(60));
    await sale.act({ kind: 'end' });
    const before = await world.chain.balance(world.operator.publicKey);
    await world.tick();
    const stalled = await sale.row();
    expect(stalled.stall).toBe('fees');
    expect(stalled.feesSpent).toBeLessThanOrEqual(12_000n);
    expect(before - (await world.chain.balance(world.operator.publicKey))).toBe(stalled.feesSpent);
    expect((await sale.view()).ledger.tickets).toBeGreaterThan(0);

    await addFunding(world.db, sale.address, 20n * OPERATOR_FEE);
    await world.tick();
    expect(await sale.row()).toMatchObject({ stall: null, view: { ledger: { tickets: 0 } } });
  });

  test('on preloads leaves enough for the final sweep', async () => {
    const sale = await world.createSale({ operatorFees: 6n * OPERATOR_FEE });
    for (let joined = 0; joined < 4; joined++) {
      await sale.register(await world.chain.wallet());
      await world.settle();
    }
    expect((await sale.row()).stall).toBe('fees');
    await sale.act({ kind: 'end' });
    await world.settle();
    expect(await sale.row()).toMatchObject({ stall: null, view: { budget: 0n, ledger: { tickets: 0 } } });
  });
});
