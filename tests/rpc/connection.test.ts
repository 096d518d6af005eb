import { inspect } from 'node:util';
import { gzipSync } from 'node:zlib';
import { PublicKey } from '@solana/web3.js';
import { createConnection, RpcUnavailableError, type ConnectionOptions, type RpcCall } from '../../bot/rpc/index.ts';
import { serveOnLoopback } from '../../bot/sandbox/loopback.ts';
import { startFaultyRpc, type FaultyRpc } from '../support/chain-faults.ts';
import { startChain, type TestChain } from '../support/chain.ts';

let chain: TestChain;
let first: FaultyRpc;
let second: FaultyRpc;
let heard: RpcCall[];
let servers: { stop(): Promise<void> }[];

const connect = (urls: string[], options: ConnectionOptions = {}) =>
  createConnection(urls, { backoffMs: 1, onCall: (call) => heard.push(call), ...options });
const outcomes = () => heard.map((call) => call.outcome);

async function nodeThat(answer: (request: Request) => Response | Promise<Response>) {
  const server = await serveOnLoopback(answer);
  servers.push(server);
  return server;
}

beforeAll(async () => {
  chain = await startChain({ programId: null });
});
beforeEach(async () => {
  heard = [];
  servers = [first, second] = [await startFaultyRpc(chain.url), await startFaultyRpc(chain.url)];
});
afterEach(() => Promise.all(servers.map((server) => server.stop())));
afterAll(() => chain.stop());

describe('one node', () => {
  test('is left alone for as long as Retry-After says', async () => {
    first.rateLimit({ retryAfter: 1, times: 1 });
    const startMs = performance.now();
    await connect([first.url]).getSlot();
    expect(performance.now() - startMs).toBeGreaterThan(990);
    expect(heard).toMatchObject([{ method: 'getSlot', outcome: 'rate-limited' }, { outcome: 'ok' }]);
  });

  test('that asks for a long pause fails requests at once, and gets none', async () => {
    first.rateLimit({ retryAfter: 600 });
    const connection = connect([first.url]);
    await expect(connection.getSlot()).rejects.toThrow('limiting our requests');
    await expect(connection.getSlot()).rejects.toThrow('limiting our requests');
    expect(first.count()).toBe(1);
  });

  test('that hangs is given up on', async () => {
    first.hang();
    await expect(connect([first.url], { timeoutMs: 50, attempts: 2 }).getSlot()).rejects.toThrow(
      'did not answer in time',
    );
    expect(outcomes()).toEqual(['timeout', 'timeout']);
  });

  test('that stalls halfway through a reply is given up on', async () => {
    const body = () =>
      new ReadableStream({ start: (stream) => stream.enqueue(gzipSync('{"jsonrpc"').subarray(0, 12)) });
    const { url } = await nodeThat(() => new Response(body(), { headers: { 'content-encoding': 'gzip' } }));
    await expect(connect([url], { timeoutMs: 200, attempts: 1 }).getSlot()).rejects.toThrow('did not answer in time');
  });

  test('that keeps failing is tried five times', async () => {
    first.fail();
    await expect(connect([first.url]).getSlot()).rejects.toBeInstanceOf(RpcUnavailableError);
    expect(first.count()).toBe(5);
  });

  test('that gives a proper error is not asked again', async () => {
    await expect(connect([first.url, second.url]).getTokenSupply(PublicKey.unique())).rejects.toMatchObject({
      code: -32602,
    });
    expect([first.count(), second.count()]).toEqual([1, 0]);
  });

  test('that is behind is asked again, and its error is passed on in the end', async () => {
    await expect(connect([first.url]).getSlot({ minContextSlot: 2 ** 50 })).rejects.toMatchObject({ code: -32016 });
    expect(outcomes()).toEqual(Array(5).fill('behind'));
  });

  test('may compress its replies', async () => {
    const { url } = await nodeThat(
      async (request) =>
        new Response(gzipSync(await (await chain.local.handle(request)).text()), {
          headers: { 'content-encoding': 'gzip' },
        }),
    );
    expect(await connect([url]).getSlot()).toBe(await chain.connection.getSlot());
  });
});

describe('a list of nodes', () => {
  test.each(['fail', 'rateLimit'] as const)('moves on after %s, and stays there', async (fault) => {
    first[fault]();
    const connection = connect([first.url, second.url]);
    await connection.getSlot();
    await connection.getSlot();
    expect([first.count(), second.count()]).toEqual([1, 2]);
  });

  test('moves on from a node that is down or answers with a web page', async () => {
    const page = await nodeThat(() => new Response('<html>Maintenance</html>'));
    await first.stop();
    await connect([first.url, page.url, second.url]).getSlot();
    expect(outcomes()).toEqual(['unreachable', 'failed', 'ok']);
  });

  test.each(['error', 'http'] as const)('takes only the refused method elsewhere (%s)', async (how) => {
    first.refuseProgramAccounts(how);
    const connection = connect([first.url, second.url]);
    expect(await connection.getProgramAccounts(PublicKey.unique())).toEqual([]);
    await connection.getSlot();
    expect([first.calls, second.calls]).toEqual([['getProgramAccounts', 'getSlot'], ['getProgramAccounts']]);
  });
});

describe("a URL's key", () => {
  const KEY = 'k3y-0f-the-provider';

  test.each([
    ['an HTTP error', (url: string) => new Response(`No access to ${url}`, { status: 401 })],
    [
      'a JSON-RPC error',
      (url: string) => Response.json({ jsonrpc: '2.0', id: '1', error: { code: -1, message: `No access to ${url}` } }),
    ],
    ['a web page', (url: string) => new Response(`<p>No access to ${url}</p>`)],
  ])('reaches the node, but not the caller, when quoted in %s', async (_, answer) => {
    let asked = '';
    const { url } = await nodeThat((request) => answer((asked = request.url)));
    const connection = connect([`${url}/v2/${KEY}1?api-key=${KEY}2`]);
    const error = await connection.getSlot().catch((thrown) => thrown);
    expect(asked).toContain(`${KEY}1?api-key=${KEY}2`);
    expect(error.message).toBeTruthy();
    expect(inspect([error, heard, connection], { depth: 6 })).not.toContain(KEY);
  });

  test('is not quoted when the URL is malformed', () => {
    expect(() => connect([`rpc.example.com/${KEY}`])).toThrow(/^An RPC URL must start with http(?!.*k3y)/);
  });
});
