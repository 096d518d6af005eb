import { jest } from '@jest/globals';
import { Keypair, PublicKey } from '@solana/web3.js';
import bs58 from 'bs58';
import { type FaultyRpc, startFaultyRpc } from '../support/chain-faults.ts';
import { scratch, wicket } from '../support/cli.ts';
import { limitKeys, PROVIDERS, refusal, useUpCredits } from '../support/providers.ts';
import { postJson } from '../support/web.ts';
import { auditedSale } from '../support/world-audit.ts';
import { startWorld, type World } from '../support/world.ts';

const KEY = 'the-key-of-the-plan';
const METRICS_TOKEN = 'sixteen-characters-or-more';
let world: World;
let node: FaultyRpc;

beforeAll(async () => {
  const botRpc = async (url: string) => [`${(node = await startFaultyRpc(url)).url}/?api-key=${KEY}`];
  world = await startWorld({ manualTicks: true, botRpc, env: { METRICS_TOKEN } });
});
afterEach(() => {
  jest.restoreAllMocks();
  node.heal();
});
afterAll(() => world.close().then(node.stop));

const health = async () => (await fetch(`${world.url}/healthz`)).json();
const metrics = async () =>
  (await fetch(`${world.url}/metrics`, { headers: { authorization: `Bearer ${METRICS_TOKEN}` } })).text();

describe('work that is stuck', () => {
  const told = (seller, pattern: RegExp) => seller.messages.filter(({ text }) => pattern.test(text));

  test.each([
    ['credits are used up', () => useUpCredits(node), /used up its plan's credits: "max usage reached"/, 'failing'],
    [
      'tickets cannot be found',
      () =>
        node.add({ methods: ['getProgramAccounts', 'getSignaturesForAddress'] }, () =>
          refusal(400, -32600, `Not for ${KEY}`),
        ),
      /"Not for \[hidden\]"/,
      'ok',
    ],
  ])(
    'because %s shows in health and metrics, and the seller hears once, across a restart',
    async (_, switchOn, words, rpc) => {
      await world.restart();
      const sale = await auditedSale(world, world.db, { escrowed: true });
      await sale.seller.send('/start');
      await world.tick();
      await sale.buyAll();
      await sale.act({ kind: 'cancel' });
      switchOn();
      await world.skip(3);
      await world.settle();
      await world.skip(60);
      expect([(await health()).checks.work, told(sale.seller, /stuck/)]).toEqual(['ok', []]);

      await world.skip(70);
      await world.stop();
      node.heal();
      await world.start();
      switchOn();
      await world.skip(70);
      expect(await health()).toMatchObject({ status: 'degraded', checks: { work: 'failing', rpc } });
      expect(await metrics()).toMatch(/^wicket_stuck_work 1$[^]*^wicket_stuck_seconds 2\d\d$/m);
      expect(told(sale.seller, /stuck/)).toMatchObject([{ text: expect.stringMatching(words) }]);
      expect(JSON.stringify([world.logs, await health(), await metrics()])).not.toContain(KEY);

      node.heal();
      await world.skip(70);
      await world.skip(5);
      expect(await sale.isSwept()).toBe(true);
      expect((await health()).status).toBe('ok');
      expect([told(sale.seller, /stuck/).length, told(sale.seller, /moving again/).length]).toEqual([1, 1]);
      await sale.act({ kind: 'close' });
      await world.settle();
    },
  );
});

test("a buyer whom the node fails is told to come back, and not in the provider's words", async () => {
  const { address } = await world.createSale();
  node.add({}, () => refusal(403, -32600, 'Pay your bill'));
  const account = Keypair.generate().publicKey;
  const answer = await postJson(`${world.url}/api/actions/${address}/buy?amount=1`, { account });
  expect([answer.status, answer.headers.get('retry-after')]).toEqual([503, '5']);
  expect((await answer.json()).message).toMatch(/^Our connection to Solana/);
  expect((await fetch(`${world.url}/s/${address}`)).status).toBe(503);
  expect(world.logs.some(({ msg }) => msg.includes('Pay your bill'))).toBe(true);
});

describe('an address that is no sale', () => {
  const status = async (path: string) => (await fetch(`${world.url}${path}`)).status;
  const derived = () =>
    PublicKey.findProgramAddressSync([Keypair.generate().secretKey.slice(0, 32)], PublicKey.default)[0];
  const stopClock = () => jest.spyOn(Date, 'now').mockReturnValue(Date.now());

  test.each([
    ['nothing', async () => derived(), 1],
    ['a wallet', async () => (await world.chain.wallet()).publicKey, 0],
    ["another of the program's accounts", async () => (await (await world.createSale()).view()).sale.ledger, 2],
  ])('but %s is asked about once', async (_, make, calls) => {
    const address = await make();
    stopClock();
    const before = node.count();
    for (let round = 0; round < 5; round++) {
      for (const path of ['/s/', '/api/actions/']) expect(await status(path + address)).toBe(404);
    }
    expect(node.count() - before).toBe(calls);
  });

  test('shares its call with the others that are tried', async () => {
    const before = node.count();
    const statuses = await Promise.all(Array.from({ length: 200 }, () => status(`/api/actions/${derived()}`)));
    expect(new Set(statuses)).toEqual(new Set([404]));
    expect(node.count() - before).toBeLessThan(50);
  });

  test('is found once a sale is made there', async () => {
    const seller = await world.person('Seller');
    const { terms } = await world.createSale({ seller });
    const draft = await world.wicket.draftSale(seller.wallet.publicKey, { ...terms, deposit: 0n });
    expect(await status(`/api/actions/${draft.address}`)).toBe(404);
    await world.wicket.send(seller.wallet, draft);
    world.clock.skip(10);
    expect(await status(`/api/actions/${draft.address}`)).toBe(200);
  });
});

describe('wicket doctor', () => {
  async function cluster(...others: string[]) {
    const env = {
      BOT_TOKEN: world.telegram.token,
      TELEGRAM_API_ROOT: world.telegram.apiRoot,
      RPC_URL: [`${node.url}/${KEY}`, ...others].join(),
      PUBLIC_URL: world.url,
      OPERATOR_KEYPAIR: bs58.encode(world.operator.secretKey),
      DATA_DIR: scratch,
    };
    const { json, stdout } = await wicket(['doctor', '--json'], { env });
    expect(stdout).not.toContain(KEY);
    const { status, message } = json.findings.find(({ check }) => check === 'cluster');
    return `${status}: ${message}`;
  }
  const refuse = (...methods: string[]) => node.add({ methods }, () => refusal(403, -32600, `Not for ${KEY}`));

  test('names a limit on keys', async () => {
    limitKeys(node, 5);
    expect(await cluster()).toMatch(/^warning: .* reads 5 accounts in a call/);
  });

  test('quotes a refusal of scans', async () => {
    PROVIDERS["Alchemy's free plan"](node);
    expect(await cluster()).toMatch(/^warning: .*None serves getProgramAccounts.*not available on the Free tier/);
  });

  test('names used-up credits', async () => {
    useUpCredits(node);
    expect(await cluster()).toMatch(/^failure: .*used up its plan's credits: "max usage reached"/);
  });

  test.each([
    ['getMultipleAccounts'],
    ['getLatestBlockhash'],
    ['simulateTransaction'],
    ['sendTransaction'],
    ['getSignatureStatuses'],
    ['getTokenAccountsByOwner'],
    ['getProgramAccounts', 'getTransaction'],
  ])('fails without %s, unless another node serves it', async (...named) => {
    const methods = named.filter((method) => typeof method === 'string');
    refuse(...methods);
    expect(await cluster()).toMatch(new RegExp(`^failure: .*None serves ${methods[0]}.*Not for`));
    expect(await cluster(world.chain.url)).toMatch(new RegExp(`^warning: .*Not every node serves ${methods[0]}`));
  });
});
