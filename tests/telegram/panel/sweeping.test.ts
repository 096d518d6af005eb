import { startFaultyRpc } from '../../support/chain-faults.ts';
import { labelsOf } from '../../support/telegram.ts';
import { openPanel } from '../../support/wizard.ts';
import { SOL, startWorld, TOKEN } from '../../support/world.ts';
import { HOUR } from './setup.ts';

let world, rpc;
beforeAll(async () => {
  world = await startWorld({ botRpc: async (url) => [(rpc = await startFaultyRpc(url)).url] });
});
afterAll(() => world.close().then(rpc.stop));

async function saleWithBuyers(options) {
  const seller = await world.person('Seller');
  await seller.send('/start');
  const sale = await world.createSale({ seller, escrow: {}, times: { saleEnd: world.clock.now() + HOUR }, ...options });
  for (let count = 0; count < 3; count++) await sale.buy(await world.chain.wallet(), 100n * TOKEN);
  return { seller, sale, sweepNow: () => openPanel(seller, / · /, 'Tokens and SOL', 'Sweep now') };
}

test('after the end, "Sweep now" follows the operator in one message', async () => {
  const { seller, sale, sweepNow } = await saleWithBuyers({});
  rpc.dropTransactions();
  await sale.act({ kind: 'end' });
  await sweepNow();
  const progress = await seller.sees(/counting the orders\n.* 0 of 3/);
  expect((await sweepNow()).text).toMatch(/under way already/);

  rpc.heal();
  expect((await seller.sees(/every ticket is swept/)).id).toBe(progress.id);
  expect(labelsOf(progress)).toEqual(['Close the sale']);
  expect(await world.chain.balance(sale.treasury)).toBe(SOL + 300_000_000n);
  expect(world.errors()).toEqual([]);
});

test('it says why the operator has stopped, and offers the way on', async () => {
  const { seller, sale, sweepNow } = await saleWithBuyers({ operatorFees: 0n });
  await sale.act({ kind: 'end' });
  await sweepNow();
  const message = await seller.sees(/3 tickets are left\.\n.*fees is used up/);
  expect(labelsOf(message)).toEqual(['Top up bot fees']);
});
