import { inspect } from 'node:util';
import { jest } from '@jest/globals';
import { Connection, Keypair, PublicKey } from '@solana/web3.js';
import { createConnection, type ConnectionOptions, type RpcCall } from '../../bot/rpc/index.ts';
import { WicketClient } from '../../bot/sale/index.ts';
import { type FaultyRpc, startFaultyRpc } from '../support/chain-faults.ts';
import { assembleCast, type Cast, openSale, TOKEN } from '../support/chain-stories.ts';
import { startChain, type TestChain } from '../support/chain.ts';
import { limitKeys, refusal, useUpCredits } from '../support/providers.ts';

let chain: TestChain;
let cast: Cast;
let sale: Awaited<ReturnType<typeof openSale>>;
let first: FaultyRpc;
let second: FaultyRpc;
let heard: RpcCall[];

const connect = (urls = [first.url], options: ConnectionOptions = {}) =>
  createConnection(urls, { backoffMs: 1, onCall: (call) => heard.push(call), ...options });
const client = (urls?: string[]) => new WicketClient(connect(urls, { timeoutMs: 2000 }));
const plainClient = () => new WicketClient(new Connection(first.url, { disableRetryOnRateLimit: true }));

beforeAll(async () => {
  chain = await startChain();
  cast = await assembleCast(chain);
  sale = await openSale(cast, new WicketClient(chain.connection));
  await sale.list(cast.buyers);
  await sale.buy(cast.buyers[0], TOKEN);
});
beforeEach(async () => {
  heard = [];
  [first, second] = [await startFaultyRpc(chain.url), await startFaultyRpc(chain.url)];
});
afterEach(() => Promise.all([jest.restoreAllMocks(), first.stop(), second.stop()]));
afterAll(() => chain.stop());

describe('a limit on keys', () => {
  const keys = () => [
    ...Array.from({ length: 97 }, () => PublicKey.unique()),
    ...cast.buyers.map(({ publicKey }) => publicKey),
  ];

  test.each([
    [5, undefined],
    [75, () => refusal(200, -32602, 'Too many inputs provided; max 75')],
    [1, () => new Response('<h1>Bad Request</h1>', { status: 400 })],
    [20, () => refusal(403, 1, 'Der Tarif erlaubt 50 Anfragen')],
  ])('of %i is learnt whatever the node says, and not met again', async (most, answer) => {
    const limit = limitKeys(first, most, answer);
    const [connection, asked] = [connect(), keys()];
    const expected = await chain.connection.getMultipleAccountsInfo(asked);
    expect(await connection.getMultipleAccountsInfo(asked)).toEqual(expected);
    const [strikes, calls] = [limit.strikes, first.count()];
    expect(await connection.getMultipleAccountsInfo(asked)).toEqual(expected);
    expect([limit.strikes - strikes, first.count() - calls]).toEqual([0, Math.ceil(100 / most)]);
  });

  test("is learnt through a program's own web3.js connection too", async () => {
    const limit = limitKeys(first, 5);
    const wicket = plainClient();
    expect((await wicket.getSnapshot(sale.address)).tickets).toHaveLength(15);
    const { strikes } = limit;
    expect(await wicket.getTickets(keys())).toEqual(Array(100).fill(null));
    expect([strikes > 0, limit.strikes]).toEqual([true, strikes]);
  });

  test('is not read into a refusal of every call', async () => {
    first.fail({ status: 401, times: 2 });
    const connection = connect();
    await expect(connection.getMultipleAccountsInfo(keys())).rejects.toThrow('check the key');
    await connection.getMultipleAccountsInfo(keys());
    expect(first.count()).toBe(3);
  });

  test('belongs to one node', async () => {
    limitKeys(first, 5);
    const connection = connect([first.url, second.url]);
    await connection.getMultipleAccountsInfo(keys());
    expect(second.count()).toBe(0);
    first.fail();
    await connection.getSlot();
    await connection.getMultipleAccountsInfo(keys());
    expect(second.count('getMultipleAccounts')).toBe(1);
  });
});

describe.each([
  ['400 and words of its own', () => refusal(400, -32600, 'Not on this tier')],
  ['200 and a code of its own', () => refusal(200, 7001, 'Nein')],
  ["200 and a validator's code", () => refusal(200, -32012, 'scan aborted')],
  ['an error that is a string', () => Response.json({ error: 'no' })],
  ['a web page', () => new Response('<html>Blocked</html>')],
  ['a demand for payment', () => refusal(402, 402, 'Scans take paid credits')],
  ['an advertisement', () => refusal(403, -32600, 'Upgrade for scans and higher rate limits: 50 per second')],
  ['a 500', () => new Response('', { status: 500 })],
])('a scan that fails with %s', (_, answer) => {
  beforeEach(() => void first.add({ methods: ['getProgramAccounts'] }, answer));

  test('goes to the next node', async () => {
    expect((await client([first.url, second.url]).getSnapshot(sale.address)).tickets).toHaveLength(15);
    expect([second.count('getProgramAccounts'), first.count('getTransaction')]).toEqual([1, 0]);
  });

  test.each([
    ['our', client],
    ['a plain', plainClient],
  ])('falls back on history through %s connection', async (_, open) => {
    expect((await open().getSnapshot(sale.address)).tickets).toHaveLength(15);
  });
});

describe('without scans', () => {
  test('a scan that hangs falls back too, and tickets that are known cost no more history', async () => {
    first.hang({ methods: ['getProgramAccounts'] });
    const wicket = client();
    await wicket.getSnapshot(sale.address);
    const before = first.count();
    expect((await wicket.getSnapshot(sale.address)).tickets).toHaveLength(15);
    expect(new Set(first.calls.slice(before))).toEqual(new Set(['getMultipleAccounts']));
  });

  test("a mint's and a seller's sales and a listed wallet's tickets are found", async () => {
    first.refuseProgramAccounts();
    const wicket = client();
    for (const filter of [{ mint: cast.mint.address }, { seller: cast.seller.publicKey }]) {
      expect((await wicket.listSales(filter)).map(({ address }) => String(address))).toEqual([String(sale.address)]);
    }
    expect(await wicket.listSales({ seller: cast.operator.publicKey })).toEqual([]);
    expect(await wicket.listTickets(cast.buyers[1].publicKey)).toHaveLength(1);
    expect(await wicket.listTickets(Keypair.generate().publicKey)).toEqual([]);
  });

  test('a rate limit is no reason to ask for more', async () => {
    first.rateLimit({ methods: ['getProgramAccounts'], retryAfter: 50 });
    await expect(client().getSnapshot(sale.address)).rejects.toThrow('limiting our requests');
    expect(first.count('getSignaturesForAddress')).toBe(0);
  });

  test('when history fails too, both explanations are given', async () => {
    first.add({ methods: ['getProgramAccounts'] }, () => refusal(400, -32600, 'No scans here'));
    first.add({ methods: ['getSignaturesForAddress'] }, () => refusal(200, -32600, 'No archive here'));
    await expect(client().getSnapshot(sale.address)).rejects.toThrow(/No scans here.*No archive here/);
  });
});

describe("the provider's explanation", () => {
  const KEY = 'the/k3y+of-the-provider';

  test.each([
    ['JSON-RPC', (words: string) => refusal(403, -32600, words)],
    ['other JSON', (words: string) => Response.json({ message: words }, { status: 400 })],
    ['text', (words: string) => new Response(words, { status: 503 })],
    ['a web page', (words: string) => new Response(`<style>p{}</style>\n<p>${words}</p>`, { status: 429 })],
  ])('is kept from %s, without the key', async (_, answer) => {
    first.add({}, () => answer(`Renew ${KEY} or ${encodeURIComponent(KEY)} today`));
    const connection = connect([`${first.url}/?api-key=${encodeURIComponent(KEY)}`], { attempts: 1 });
    const error = await connection.getSlot().catch((thrown) => thrown);
    expect(error.message).toContain(': "Renew [hidden] or [hidden] today"');
    expect(inspect([error, heard], { depth: 6 })).not.toContain('k3y');
  });

  test('tells used-up credits from a rate limit, and the next node takes over', async () => {
    useUpCredits(first);
    await expect(connect().getSlot()).rejects.toThrow(`has used up its plan's credits: "max usage reached"`);
    expect(heard.map(({ outcome }) => outcome)).toEqual(['exhausted']);
    expect(await connect([first.url, second.url]).getSlot()).toBe(await chain.connection.getSlot());
  });

  test('does not take a limit on credits a second for used-up credits', async () => {
    first.add({ times: 1 }, () => refusal(429, -32007, 'credits limited to 50/sec'));
    await connect().getSlot();
    expect(heard.map(({ outcome }) => outcome)).toEqual(['rate-limited', 'ok']);
  });

  test('is not needed: a node that has taken nothing for over a minute is out of credits', async () => {
    first.add({}, () => refusal(429, 1, 'Nein'));
    const connection = connect([first.url], { attempts: 1 });
    await expect(connection.getSlot()).rejects.toThrow('limiting our requests');
    const now = performance.now.bind(performance);
    jest.spyOn(performance, 'now').mockImplementation(() => now() + 70_000);
    await expect(connection.getSlot()).rejects.toThrow(`used up its plan's credits: "Nein"`);
  });
});
