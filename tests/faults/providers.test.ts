import { startFaultyRpc } from '../support/chain-faults.ts';
import { keypairFile, wicket } from '../support/cli.ts';
import { PROVIDERS, useUpCredits } from '../support/providers.ts';
import { runAction } from '../support/web.ts';
import { SOL, startWorld, TOKEN, type World } from '../support/world.ts';

const ORDERS = [100n, 60n, 40n];
/** Each provider alone, and one whose credits are used up with another behind it. */
const SET_UPS = [
  ...Object.entries(PROVIDERS).map(([name, plan]) => [name, [plan]] as const),
  ['a plan with no credits left, then a free one', [(node) => [useUpCredits(node)], PROVIDERS["Alchemy's free plan"]]],
] as const;

describe.each(SET_UPS)('behind %s', (_, plans) => {
  let world: World;
  let nodes;
  let limits: { strikes: number }[];

  beforeAll(async () => {
    async function botRpc(url: string) {
      nodes = await Promise.all(plans.map(() => startFaultyRpc(url)));
      limits = plans.flatMap((plan, at) => plan(nodes[at]));
      return nodes.map((node) => node.url);
    }
    world = await startWorld({ manualTicks: true, botRpc });
  });
  afterAll(() => world.close().then(() => Promise.all(nodes.map((node) => node.stop()))));

  async function command(wallet, ...words: string[]) {
    const urls = nodes.map(({ url }) => url).join();
    const { code, stderr } = await wicket([...words, '--url', urls, '--keypair', keypairFile(wallet)]);
    expect({ code, stderr: code === 0 ? '' : stderr }).toEqual({ code: 0, stderr: '' });
  }

  /** 100 tokens are offered and 200 ordered, at a lamport for each base unit. */
  async function open() {
    const seller = await world.person('Seller');
    await seller.send('/start');
    const times = { saleEnd: world.clock.now() + 3600 };
    const sale = await world.createSale({ seller, escrow: {}, deposit: 100n * TOKEN, times });
    const buyers = await Promise.all(ORDERS.map(() => world.chain.wallet(SOL)));

    async function closeWith(fills: bigint[]) {
      const { chain } = world;
      const { sale: accounts } = await sale.view();
      await command(seller.wallet, 'close', sale.address);
      for (const address of [sale.key, accounts.ledger, accounts.vault])
        expect(await chain.exists(address)).toBe(false);
      for (const [at, { publicKey }] of buyers.entries()) {
        const spent = fills[at] * TOKEN + (await chain.rent(165)) + (await chain.feesPaidBy(publicKey));
        const holds = [await chain.tokenBalance(sale.mint, publicKey), await chain.balance(publicKey)];
        expect(holds).toEqual([fills[at] * TOKEN, SOL - spent]);
      }
      const sold = fills.reduce((sum, fill) => sum + fill) * TOKEN;
      expect(await chain.balance(sale.treasury)).toBe(SOL + sold);
      expect(await chain.tokenBalance(sale.mint, sale.treasury)).toBe(100n * TOKEN - sold);
      for (const { strikes } of limits) expect(strikes).toBeGreaterThan(0);
    }
    return { ...sale, seller, buyers, closeWith, saleEnd: times.saleEnd };
  }

  test.each([
    ['is filled by half', [50n, 30n, 20n]],
    ['is cancelled', [0n, 0n, 0n]],
  ])('the server takes an escrowed sale that %s to its close', async (_, fills) => {
    const sale = await open();
    await world.tick();
    expect((await fetch(`${world.url}/s/${sale.address}`)).status).toBe(200);
    const action = `${world.url}/api/actions/${sale.address}`;
    const receipts = await Promise.all(
      sale.buyers.map((buyer, at) => runAction(`${action}/buy?amount=${ORDERS[at]}`, buyer, world.chain.connection)),
    );
    expect(receipts.map(({ next }) => next.title)).toEqual(Array(3).fill('Order placed'));

    if (fills[0] === 0n) await sale.act({ kind: 'cancel' });
    await world.reach(sale.saleEnd);
    await sale.seller.sees('refunded to buyers');
    expect((await (await fetch(`${world.url}/healthz`)).json()).checks.work).toBe('ok');
    await sale.closeWith(fills);
    expect(world.errors()).toEqual([]);
  });

  test('the command line does the same with no server', async () => {
    const sale = await open();
    for (const [at, buyer] of sale.buyers.entries()) await command(buyer, 'buy', sale.address, String(ORDERS[at]));
    world.clock.set(sale.saleEnd);
    await command(await world.chain.wallet(), 'sweep', String(sale.mint.address));
    await sale.closeWith([50n, 30n, 20n]);
  });
});
