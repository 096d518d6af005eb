// Every address here belongs to a server of this file on loopback, and names are resolved by the test itself.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:https';
import { isIP, isIPv6 } from 'node:net';
import { PNG } from 'pngjs';
import { RequestFilteringHttpsAgent } from 'request-filtering-agent';
import { fetchLogo, logoOf } from '../../bot/media/logo.ts';

/** A shared key spares the test a certificate. */
const psk = randomBytes(32);
const tls = { ciphers: 'PSK+HIGH', maxVersion: 'TLSv1.2' };

function redSquare(width: number, height = width) {
  const image = new PNG({ width, height });
  image.data.fill(Buffer.from([255, 0, 0, 255]));
  return PNG.sync.write(image);
}

const FILES = {
  '/logo.png': redSquare(64),
  '/wide.png': redSquare(2049, 1),
  '/heavy.png': Buffer.concat([redSquare(8), Buffer.alloc(2 * 2 ** 20)]),
  '/logo.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>',
};

async function serve(host: string) {
  const server = createServer({ ...tls, pskCallback: () => psk }, (request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'https://any.test');
    if (pathname === '/metadata') response.end(JSON.stringify({ image: searchParams.get('to') }));
    else if (pathname === '/redirect')
      response.writeHead(302, { location: searchParams.get('to') ?? '/redirect' }).end();
    else if (pathname === '/endless') response.write('{');
    else response.writeHead(FILES[pathname] ? 200 : 404).end(FILES[pathname]);
  });
  const site = { server, host, port: 0, connections: 0 };
  server.on('connection', () => site.connections++);
  await once(server.listen(0, host), 'listening');
  return Object.assign(site, { port: server.address().port });
}

let outside, inside;
beforeAll(async () => {
  outside = await serve('127.0.0.1');
  // macOS has no second IPv4 loopback address, and some containers have no IPv6.
  inside = await serve('127.0.0.2').catch(() => serve('::1'));
});

function lookup(name: string, { all }, done) {
  const address = { 'public.test': outside, 'inside.test': inside }[name].host;
  return all ? done(null, [{ address, family: isIP(address) }]) : done(null, address, isIP(address));
}

/** The real filter, told to treat one loopback address as public. */
const agent = new RequestFilteringHttpsAgent({
  ...tls,
  allowIPAddressList: ['127.0.0.1'],
  lookup,
  pskCallback: () => ({ psk, identity: 'test' }),
  checkServerIdentity: () => undefined,
});

afterAll(() => [outside, inside].forEach(({ server }) => server.close().closeAllConnections()));

const at = (path: string, to?: string) =>
  `https://public.test:${outside.port}${path}${to ? `?to=${encodeURIComponent(to)}` : ''}`;
const logoFrom = (image: string) => fetchLogo(at('/metadata', image), { agent, timeoutMs: 60_000 });

test('follows the metadata and a redirect to the image, and redraws it small', async () => {
  const { width, height, data } = PNG.sync.read(await logoFrom(at('/redirect', '/logo.png')));
  expect([width, height, ...data.subarray(4 * (96 * 192 + 96), 4 * (96 * 192 + 97))]).toEqual([
    192, 192, 255, 0, 0, 255,
  ]);
});

test('connects to no private address, whether named, literal or behind a redirect', async () => {
  for (const host of ['inside.test', isIPv6(inside.host) ? `[${inside.host}]` : inside.host]) {
    const target = `https://${host}:${inside.port}/logo.png`;
    await expect(fetchLogo(target, { agent })).rejects.toThrow(/private IP/);
    await expect(logoFrom(target)).rejects.toThrow(/private IP/);
    await expect(logoFrom(at('/redirect', target))).rejects.toThrow(/private IP/);
  }
  expect(inside.connections).toBe(0);
});

test('by default refuses loopback itself, and the token then has no logo', async () => {
  const before = outside.connections;
  const uri = `https://127.0.0.1:${outside.port}/metadata`;
  await expect(fetchLogo(uri)).rejects.toThrow(/private IP/);
  expect(await logoOf({ uri })).toBeNull();
  expect(outside.connections).toBe(before);
});

test('takes https only, also after a redirect', async () => {
  const plain = `http://127.0.0.1:${outside.port}/logo.png`;
  await expect(logoFrom(plain)).rejects.toThrow(/Only https/);
  await expect(logoFrom(at('/redirect', plain))).rejects.toThrow(/Only https/);
});

test.each([
  ['/heavy.png', /more than 2097152 bytes/],
  ['/wide.png', /over 2048 pixels/],
  ['/logo.svg', /neither PNG nor JPEG/],
  ['/missing.png', /404/],
  ['/redirect', /redirects too often/],
])('refuses %s', (path, message) => expect(logoFrom(at(path))).rejects.toThrow(message));

test('gives up on an answer that never ends', async () => {
  await expect(fetchLogo(at('/endless'), { agent, timeoutMs: 300 })).rejects.toThrow(/abort/i);
});
