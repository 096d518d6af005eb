import {
  createCloseAccountInstruction,
  createFreezeAccountInstruction,
  createThawAccountInstruction,
  getAssociatedTokenAddressSync,
} from '@solana/spl-token';
import type { Keypair, PublicKey } from '@solana/web3.js';
import { hasStarted } from '../../bot/sale/index.ts';
import { storeReading } from '../../bot/store/mirror.ts';
import { purchasesOfSale, ticketsOfSale } from '../../bot/store/tickets.ts';
import { catchUp, DAY, HOUR, MINUTE } from '../support/community.ts';
import { SOL, startWorld, TOKEN, type World } from '../support/world.ts';

let world: World;
beforeAll(async () => void (world = await startWorld({ manualTicks: true })));
afterAll(() => world.close());
afterEach(() => expect(world.errors()).toEqual([]));

/** An escrowed sale of 100 tokens at a lamport a base unit, in which wallets have ordered these amounts. */
async function ordered(orders: bigint[], options = {}) {
  const seller = await world.person('Seller');
  await seller.send('/start');
  const mint = await world.chain.createMint({ name: 'Wif', symbol: 'WIF', freezable: true });
  const saleEnd = world.clock.now() + 3 * HOUR;
  const terms = { escrow: {}, deposit: 100n * TOKEN, times: { saleEnd }, seats: 20, ...options };
  const sale = await world.createSale({ seller, mint, ...terms });
  const buyers: Keypair[] = [];
  for (const tokens of orders) {
    buyers.push(await world.chain.wallet(SOL));
    await sale.buy(buyers.at(-1), tokens * TOKEN);
  }
  await world.settle();
  return { seller, sale, buyers, saleEnd };
}

const accountOf = (mint, owner: PublicKey) => getAssociatedTokenAddressSync(mint.address, owner, true, mint.program);
const asIssuer = (build, mint, owner: PublicKey) =>
  world.chain.send(
    [build(accountOf(mint, owner), mint.address, mint.authority.publicKey, [], mint.program)],
    [mint.authority],
  );
const balances = (wallets: Keypair[]) => Promise.all(wallets.map(({ publicKey }) => world.chain.balance(publicKey)));
const allTold = (seller) => seller.messages.map(({ text }) => text).join('\n');

async function reachReport(time: number) {
  await world.reach(time);
  await world.skip(2 * MINUTE);
  await world.skip(16);
}

test("a buyer who closed their account is paid, at no more than the seller's funding", async () => {
  const { seller, sale, buyers, saleEnd } = await ordered([100n, 100n]);
  const [{ publicKey }] = buyers;
  const closing = createCloseAccountInstruction(accountOf(sale.mint, publicKey), publicKey, publicKey);
  await world.chain.send([closing], [buyers[0]]);
  const [operatorHad] = await balances([world.operator]);
  await reachReport(saleEnd);

  expect(await world.chain.tokenBalance(sale.mint, publicKey)).toBe(50n * TOKEN);
  expect((await seller.sees('Where everything went')).text).toContain('One step is left');
  const { feesSpent, feesFunded } = await sale.row();
  expect(operatorHad - (await world.chain.balance(world.operator.publicKey))).toBe(feesSpent);
  expect(feesSpent).toBeLessThanOrEqual(feesFunded);
});

test('a frozen buyer gets the unfilled part at once and the rest after seven days, and the figures follow', async () => {
  const { seller, sale, buyers, saleEnd } = await ordered([100n, 100n]);
  const frozen = buyers[0].publicKey;
  await asIssuer(createFreezeAccountInstruction, sale.mint, frozen);
  const had = await world.chain.balance(frozen);
  await reachReport(saleEnd);

  expect((await world.chain.balance(frozen)) - had).toBe(50n * TOKEN);
  const { text } = await seller.sees('Still waiting');
  expect(text).toContain('• 0.1 SOL refunded to buyers');
  expect(text).toContain('Still waiting\n• 0.05 SOL of proceeds\n• 50 WIF due to buyers\n• 1 open ticket');
  expect(text).toMatch(new RegExp(`${frozen}: .*frozen.*refunded at .*The issuer must lift the freeze`));

  await world.reach(saleEnd + 7 * DAY - MINUTE);
  expect((await sale.view()).ledger.tickets).toBe(1);
  await world.reach(saleEnd + 7 * DAY);
  await catchUp(world);
  expect((await world.chain.balance(frozen)) - had).toBeGreaterThanOrEqual(100n * TOKEN);
  expect(await world.chain.balance(sale.treasury)).toBe(SOL + 50n * TOKEN);
  expect((await sale.row()).totals).toMatchObject({ sold: 50n * TOKEN, raised: 50n * TOKEN, final: true });
  expect((await seller.sees('has now been paid out')).text).toMatch(
    /0\.05 SOL of proceeds.*\n• 50 WIF unsold.*\n• 0\.15 SOL refunded/,
  );
});

test('every wallet that waits is named, however many messages that takes', async () => {
  const { seller, sale, buyers, saleEnd } = await ordered(Array(14).fill(5n));
  for (const { publicKey } of buyers) await asIssuer(createFreezeAccountInstruction, sale.mint, publicKey);
  await reachReport(saleEnd);
  for (const { publicKey } of buyers) expect(allTold(seller)).toContain(`${publicKey}: `);
  for (const { publicKey } of buyers) await asIssuer(createThawAccountInstruction, sale.mint, publicKey);
  await world.skip(HOUR);
  expect((await sale.view()).ledger.tickets).toBe(0);
});

test('with no fees left, the buyers who wait are named with what they can do', async () => {
  const { seller, buyers, saleEnd } = await ordered([10n], { operatorFees: 12_000n });
  await reachReport(saleEnd);
  expect((await seller.sees('Still waiting')).text).toMatch(
    new RegExp(`used up[^]*${buyers[0].publicKey}: .*can claim`),
  );
});

test('a wallet that is frozen while its tokens vest is named when they are due', async () => {
  const vesting = { initialBps: 2000, cliff: DAY, duration: DAY };
  const { seller, sale, buyers, saleEnd } = await ordered([100n], { escrow: { vesting } });
  await reachReport(saleEnd);
  await seller.sees('while tokens vest');
  await asIssuer(createFreezeAccountInstruction, sale.mint, buyers[0].publicKey);
  await reachReport(saleEnd + 2 * DAY);
  expect((await seller.sees('80 WIF due to buyers')).text).toContain(`${buyers[0].publicKey}: `);
  await world.skip(HOUR);
  expect(allTold(seller).match(/Still waiting/g)).toHaveLength(1);
});

test("a treasury's frozen account holds up no buyer, and is named", async () => {
  const usd = await world.chain.createMint({ name: 'Dollar', symbol: 'USD', freezable: true });
  const { seller, sale, saleEnd } = await ordered([], { paymentMint: usd.address });
  const buyer = await world.chain.wallet();
  await world.chain.mintTo(usd, buyer.publicKey, 60n * TOKEN);
  await sale.buy(buyer, 60n * TOKEN);
  await asIssuer(createFreezeAccountInstruction, usd, sale.treasury);
  await reachReport(saleEnd);

  expect(await world.chain.tokenBalance(sale.mint, buyer.publicKey)).toBe(60n * TOKEN);
  const { text } = await seller.sees('Still waiting');
  expect(text).toMatch(new RegExp(`Still waiting\n• 60 USD of proceeds[^]*The treasury, ${sale.treasury}: .*frozen`));
  expect(text).not.toContain('of proceeds to the treasury');
});

describe('an exit', () => {
  async function leave(sale, wallet: Keypair, draft: 'draftExit' | 'draftUnregister' = 'draftExit') {
    const view = await sale.view();
    const buyer = await world.wicket.getBuyer(view.sale, wallet.publicKey);
    await world.wicket.send(wallet, await world.wicket[draft](view, buyer));
  }
  const orders = async ({ address }) => (await purchasesOfSale(world.db, address)).map(({ tokens }) => tokens / TOKEN);
  const distant = () => ({ times: { saleEnd: world.clock.now() + 40 * DAY } });

  test('leaves the mirror, the totals and the report', async () => {
    const { seller, sale, buyers } = await ordered([80n, 70n, 60n, 50n], distant());
    for (const buyer of buyers.slice(0, 3)) await leave(sale, buyer);
    await sale.buy(buyers[1], 10n * TOKEN);
    await leave(sale, buyers[2], 'draftUnregister');
    await world.settle();
    expect(await orders(sale)).toEqual([50n, 10n]);
    const mirrored = (await ticketsOfSale(world.db, sale.address)).map(({ bought }) => Number(bought / TOKEN));
    expect(mirrored.sort()).toEqual([0, 10, 50]);
    expect((await sale.row()).totals).toMatchObject({ requested: 60n * TOKEN, buyers: 2, tickets: 3 });

    await sale.act({ kind: 'cancel' });
    await catchUp(world);
    expect((await seller.sees('Where everything went')).text).toContain('• 0.06 SOL refunded to buyers');
  });

  test('is neither made up nor undone by a reading that another has overtaken', async () => {
    const { sale, buyers } = await ordered([], distant());
    buyers.push(await world.chain.wallet());
    await sale.register(buyers[0]);
    for (const [change, expected] of [
      [() => sale.buy(buyers[0], 30n * TOKEN), [30n]],
      [() => leave(sale, buyers[0]), []],
    ]) {
      const { view, tickets } = await sale.snapshot();
      await change();
      await world.settle();
      await storeReading(world.db, { view: await sale.view(), tickets, sinceSlot: view.slot }, world.clock.now());
      expect(await orders(sale)).toEqual(expected);
    }
  });
});

test('a sale that its seller leaves open is closed 30 days later, and the rent is theirs', async () => {
  const { seller, sale, saleEnd } = await ordered([10n]);
  await reachReport(saleEnd);
  expect((await seller.sees('One step is left')).text).toContain('If it is still open in 30 days, I will.');
  const { sale: accounts } = await sale.view();
  const held = await Promise.all([sale.key, accounts.ledger, accounts.vault].map(world.chain.balance));
  const [had] = await balances([seller.wallet]);

  await world.reach(saleEnd + 30 * DAY - MINUTE);
  expect(await world.chain.exists(sale.key)).toBe(true);
  await world.skip(5 * MINUTE);
  expect(await world.chain.exists(sale.key)).toBe(false);
  expect(await balances([seller.wallet])).toEqual([held.reduce((sum, lamports) => sum + lamports, had)]);
  expect((await sale.row()).closedAt).not.toBeNull();
});

test('a sale that the host has blocked is settled and refunded, and is not started', async () => {
  const seller = await world.person('Seller');
  const { sale, buyers, saleEnd } = await ordered([100n, 100n]);
  const waiting = await world.createSale({ seller, admission: 'list', seats: 1, times: { saleStart: 'full' } });
  const { settings } = world.services;
  settings.BLOCKED = new Set([sale.address, String(seller.id)]);
  try {
    await waiting.add([buyers[0].publicKey]);
    const had = await balances(buyers);
    await reachReport(saleEnd);
    for (const [at, { publicKey }] of buyers.entries()) {
      expect(await world.chain.tokenBalance(sale.mint, publicKey)).toBe(50n * TOKEN);
      expect((await world.chain.balance(publicKey)) - had[at]).toBeGreaterThanOrEqual(50n * TOKEN);
    }
    expect([(await sale.view()).ledger.tickets, hasStarted(await waiting.view())]).toEqual([0, false]);
  } finally {
    settings.BLOCKED = undefined;
  }
});
