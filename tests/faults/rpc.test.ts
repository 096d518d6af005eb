import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createConnection, type ConnectionOptions } from '../../bot/rpc/index.ts';
import { WicketClient } from '../../bot/sale/index.ts';
import { startFaultyRpc, type FaultyRpc } from '../support/chain-faults.ts';
import {
  assembleCast,
  escrowedSale,
  INSTANT_HOLDINGS,
  instantSale,
  openSale,
  TOKEN,
  type Cast,
} from '../support/chain-stories.ts';
import { startChain, type TestChain } from '../support/chain.ts';

let chain: TestChain;
let node: FaultyRpc;
let cast: Cast;

const client = (options: ConnectionOptions = {}, urls = [node.url]) =>
  new WicketClient(createConnection(urls, { backoffMs: 10, attempts: 8, ...options }));
const READS = [
  'getMultipleAccounts',
  'getProgramAccounts',
  'getTokenAccountsByOwner',
  'getSignaturesForAddress',
  'getTransaction',
  'simulateTransaction',
];

beforeEach(async () => {
  chain = await startChain({ directory: mkdtempSync(join(tmpdir(), 'wicket-faults-')) });
  node = await startFaultyRpc(chain.url);
  cast = await assembleCast(chain);
});
afterEach(async () => {
  await node.stop();
  await chain.stop();
  rmSync(chain.directory!, { recursive: true });
});

/** Each switches faults on, and gives them back so that the test can see that they struck. */
const FAULTS: Record<string, () => { strikes: number }[]> = {
  'answers 429 with Retry-After': () => [node.rateLimit({ every: 9, retryAfter: 0.1 })],
  'times out': () => [
    node.hang({ after: 3, every: 40 }),
    node.hang({ methods: ['sendTransaction'], after: 2, times: 1 }),
  ],
  'drops transactions': () => [node.dropTransactions({ after: 1, every: 7 })],
  'lands transactions and loses the replies': () => [node.loseReplies({ every: 2 }), node.loseReplies({ times: 8 })],
  'lags behind': () => [node.lag(chain, { staleMs: 400 })],
  'confirms from one server and reads from another that lags': () => [
    node.lag(chain, { staleMs: 400, methods: READS }),
  ],
  'refuses scans with 410': () => [node.refuseProgramAccounts('http')],
  'refuses scans, pages its history and returns v1 transactions': () => [
    node.refuseProgramAccounts(),
    node.pageHistory(2),
    node.returnVersion1(),
  ],
  'refuses scans, and whose history lags': () => [
    node.refuseProgramAccounts(),
    node.lag(chain, { staleMs: 1500, methods: ['getSignaturesForAddress', 'getTransaction'] }),
  ],
};

describe.each(Object.entries(FAULTS))('through a node that %s', (_, switchOn) => {
  test.each([
    ['an instant', async (wicket: WicketClient) => expect(await instantSale(cast, wicket)).toEqual(INSTANT_HOLDINGS)],
    ['an escrowed', (wicket: WicketClient) => escrowedSale(cast, wicket)],
  ])('%s sale ends on exact balances', async (_, story) => {
    const faults = switchOn();
    await story(client({ timeoutMs: 1500 }));
    for (const fault of faults) expect(fault.strikes).toBeGreaterThan(0);
  });
});

test.each([
  ['goes down', () => node.fail({ after: 25 })],
  [
    'stops following the chain',
    () => {
      const fault = node.lag(chain);
      chain.clock.skip(30);
      return fault;
    },
  ],
])('a sale moves to the next node when the first %s', async (_, switchOn) => {
  const fault = switchOn();
  expect(await instantSale(cast, client({ compareEveryMs: 200 }, [node.url, chain.url]))).toEqual(INSTANT_HOLDINGS);
  expect(fault.strikes).toBeGreaterThan(0);
});

test('a node that refuses scans and has lost its older history is not believed', async () => {
  const sale = await openSale(cast, client());
  await sale.list(cast.buyers);
  await sale.buy(await chain.wallet(), TOKEN);
  node.refuseProgramAccounts();
  node.forgetHistory((await chain.connection.getSlot()) - 1);
  await expect(sale.sweep()).rejects.toThrow("lists 1 of the sale's 16 tickets");
});

describe('a purchase whose blockhash expires while it is unconfirmed', () => {
  async function buyThrough(switchOn: () => void) {
    const sale = await openSale(cast, client());
    const { count } = node;
    const sent = count('sendTransaction');
    switchOn();
    const purchase = sale.buy(cast.buyers[0], 10n * TOKEN);
    while (count('sendTransaction') < sent + 2) await sleep(20);
    chain.clock.skip(120);
    const asked = count('getEpochInfo');
    while (count('getEpochInfo') < asked + 2 && count('sendTransaction') < sent + 4) await sleep(20);
    node.heal();
    await purchase;
    expect(await chain.tokenBalance(cast.mint, cast.buyers[0].publicKey)).toBe(10n * TOKEN);
  }

  test('is built anew if it never landed', () => buyThrough(() => node.dropTransactions()));

  test('is not repeated if it landed and only a lagging server denies that', () =>
    buyThrough(() => node.lag(chain, { methods: ['getSignatureStatuses'] })));
});
