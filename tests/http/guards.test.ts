import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { Hono } from 'hono';
import { clientAddress } from '../../bot/http/client-address.ts';
import { listen } from '../../bot/http/server.ts';
import { readSettings } from '../../bot/settings.ts';
import { startWorld, type World } from '../support/world.ts';

const TOKEN = 'a-token-for-the-metrics';
let world: World;
let visitors = 0;

beforeAll(async () => {
  const extraRoutes = new Hono().get('/broken', () => Promise.reject(new Error(`Broke with ${TOKEN}`)));
  const env = { REQUESTS_PER_MINUTE: '3', UPDATES_PER_MINUTE: '3', TRUSTED_PROXIES: '127.0.0.1', METRICS_TOKEN: TOKEN };
  world = await startWorld({ env, extraRoutes, manualTicks: true });
});
afterAll(() => world.close());

/** Each visitor has an address of its own, as the trusted proxy would report it. */
function visitor() {
  const address = `192.0.2.${++visitors}`;
  return (path: string, init = {}) =>
    fetch(world.url + path, { ...init, headers: { 'x-forwarded-for': address, ...init.headers } });
}

test('an address past its limit is refused with the time to wait, and no other is', async () => {
  const [greedy, other] = [visitor(), visitor()];
  for (let count = 0; count < 3; count++) expect((await greedy('/nothing')).status).toBe(404);
  const refusal = await greedy('/api/actions/anything');
  expect(refusal.status).toBe(429);
  expect(Number(refusal.headers.get('retry-after'))).toBeGreaterThan(0);
  expect(refusal.headers.get('access-control-allow-origin')).toBe('*');
  expect((await refusal.json()).message).toMatch(/Try again in \d+ seconds/);
  expect([(await other('/nothing')).status, (await greedy('/healthz')).status]).toEqual([404, 200]);
});

test('a person past their limit is told once', async () => {
  const ann = world.telegram.person('Ann');
  const bob = world.telegram.person('Bob');
  for (let count = 0; count < 6; count++) await ann.send('/privacy');
  await bob.send('/privacy');
  await bob.sees(/keeps/);
  await world.tick();
  expect(ann.messages.map(({ text }) => text.slice(0, 16))).toEqual([
    ...Array(3).fill('What this bot ke'),
    'That is too fast',
  ]);
});

test('a request whose headers never finish is cut off', async () => {
  const socket = connect(Number(new URL(world.url).port), '127.0.0.1');
  socket.write('GET /healthz HTTP/1.1\r\nHost: ');
  expect(await text(socket)).toMatch(/^HTTP\/1.1 408/);
});

test('a large body is refused, whether or not it states its length', async () => {
  const body = 'x'.repeat(33 * 1024);
  for (const init of [{ body }, { body: new Blob([body]).stream(), duplex: 'half' }]) {
    const response = await visitor()('/api/actions/anything/register', { method: 'POST', ...init });
    expect([response.status, await response.json()]).toEqual([413, { message: 'A request may hold 32 KB at most.' }]);
  }
});

test('while the server starts, a client on another origin can read why it is refused', async () => {
  const listener = await listen('127.0.0.1', 0);
  const { status, headers } = await fetch(`http://127.0.0.1:${listener.port}/api/actions/anything`);
  await listener.close();
  expect([status, headers.get('access-control-allow-origin')]).toEqual([503, '*']);
});

test("a sale's page allows no inline or foreign script, and no framing", async () => {
  const sale = await world.createSale();
  const { status, headers } = await visitor()(`/s/${sale.address}`);
  const policy = headers.get('content-security-policy').split('; ');
  expect(status).toBe(200);
  expect(policy).toEqual(expect.arrayContaining(["default-src 'none'", "script-src 'self'", "frame-ancestors 'none'"]));
  expect(headers.get('referrer-policy')).toBe('no-referrer');
});

test('a failure shows no detail to the browser, and no secret to the log', async () => {
  const response = await visitor()('/broken');
  expect([response.status, await response.text()]).toEqual([500, expect.not.stringContaining('Broke')]);
  expect(world.errors()).toContainEqual(
    expect.objectContaining({ err: expect.objectContaining({ message: 'Broke with [hidden]' }) }),
  );
});

test('metrics need their token', async () => {
  const ask = (token: string) => visitor()('/metrics', { headers: { authorization: `Bearer ${token}` } });
  expect((await ask('wrong')).status).toBe(401);
  expect(await (await ask(TOKEN)).text()).toMatch(
    /^wicket_rpc_calls_total\{method="getGenesisHash",outcome="ok"\} 1$/m,
  );
});

test("metrics have the operator's balance though nobody asks for health", async () => {
  await world.chain.fund(world.operator.publicKey, 1234n);
  const lamports = await world.chain.balance(world.operator.publicKey);
  const scraped = async () => {
    const response = await visitor()('/metrics', { headers: { authorization: `Bearer ${TOKEN}` } });
    return (await response.text()).includes(`\nwicket_operator_lamports ${lamports}\n`);
  };
  expect(await world.until('the balance shows', scraped)).toBe(true);
});

describe("a client's address", () => {
  test.each([
    ['is the peer when no proxy is configured', undefined, '127.0.0.1', '192.0.2.1', '127.0.0.1'],
    ['is the peer when that is no proxy', '10.0.0.0/8', '192.0.2.9', '192.0.2.1', '192.0.2.9'],
    [
      'is what the proxy added, not what the client sent',
      '10.0.0.0/8',
      '10.0.0.1',
      '192.0.2.66, 192.0.2.1',
      '192.0.2.1',
    ],
    ['is found behind two proxies', '10.0.0.0/8', '::ffff:10.0.0.1', '192.0.2.1, 10.0.0.2', '192.0.2.1'],
    ['is the proxy when the header is nonsense', '10.0.0.1', '10.0.0.1', 'unknown', '10.0.0.1'],
    ['is the whole /64 in IPv6', '::1', '::1', '2001:db8::5:6', '2001:db8:0:0::/64'],
  ])('%s', (_, TRUSTED_PROXIES, remoteAddress, forwarded, expected) => {
    const request = { socket: { remoteAddress }, headers: { 'x-forwarded-for': forwarded } };
    expect(clientAddress(request, readSettings({ TRUSTED_PROXIES }).TRUSTED_PROXIES)).toBe(expected);
  });
});
