import { gzipSync } from 'node:zlib';
import { Keypair } from '@solana/web3.js';
import { PNG } from 'pngjs';
import { answerOf, runAction } from '../support/web.ts';
import { PRICE, startWorld, TOKEN, type World } from '../support/world.ts';

let world: World;
beforeAll(async () => void (world = await startWorld({ manualTicks: true })));
afterAll(() => world.close());

const open = (url: string) => fetch(new URL(url, world.url), { headers: { accept: 'text/html' } });
const source = async (url: string) => (await open(url)).text();
const words = (html: string) => html.replace(/<[^>]+>/g, ' ').replace(/\s+/g, ' ');
const imageAt = async (url: string) => PNG.sync.read(Buffer.from(await (await fetch(url)).arrayBuffer()));

test('the terms, warnings and addresses are readable with no script', async () => {
  const tiers = [
    { name: 'Friends', seats: 2, price: PRICE, limit: 100n * TOKEN, minimum: 10n * TOKEN },
    { name: 'Public', seats: 3, price: { payment: 2n, tokens: 1n }, limit: 50n * TOKEN },
  ];
  const escrow = { softCap: 100_000_000n, vesting: { initialBps: 2500, cliff: 86_400, duration: 10 * 86_400 } };
  const times = { saleEnd: world.clock.now() + 86_400 };
  const sale = await world.createSale({ tiers, publicTier: 1, escrow, times, mint: { freezable: true } });
  const text = words(await source(`/s/${sale.address}`));
  for (const expected of [
    'Friends Listed wallets Price 0.001 SOL per WIF Minimum 10 WIF Limit per wallet 100 WIF Seats 0 of 2 taken',
    'Public Public Price 0.002 SOL per WIF',
    'Soft cap 0.1 SOL',
    '25% arrives at settlement, and the rest evenly over 10 days, from 1 day after the end.',
    'The issuer can freeze any account of WIF.',
    `Mint of WIF ${sale.mint.address}`,
    sale.treasury.toBase58(),
  ]) {
    expect(text).toContain(expected);
  }
});

test('the page has a strict policy, a link preview, wallet links and less than 50 KB in all', async () => {
  const { address } = await world.createSale();
  const response = await open(`/s/${address}`);
  const html = await response.text();
  expect(response.headers.get('content-security-policy')).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(response.headers.get('access-control-allow-origin')).toBeNull();
  expect(html).toContain(`https://phantom.app/ul/browse/${encodeURIComponent(`${world.url}/s/${address}`)}?ref=`);
  expect(await imageAt(/property="og:image" content="(.+?)"/.exec(html)[1])).toMatchObject({
    width: 1000,
    height: 640,
  });
  const assets = await Promise.all([...html.matchAll(/"(\/assets\/.+?)"/g)].map(([, path]) => source(path)));
  expect(assets).toHaveLength(2);
  expect([html, ...assets].reduce((size, text) => size + gzipSync(text).length, 0)).toBeLessThan(50_000);
});

test("strangers' text stays text", async () => {
  const tiers = ['<i>a', '"><i>b'].map((name) => ({ name, seats: 1, price: PRICE, limit: TOKEN }));
  const mint = { name: '"><i>name', symbol: '"><i>' };
  const { address } = await world.createSale({ title: '"></title><i>x', mint, tiers, publicTier: 1 });
  const typed = encodeURIComponent('"><i>');
  const live = await answerOf(
    fetch(`${world.url}/s/${address}/live?wallet=${Keypair.generate().publicKey}&amount=${typed}`),
  );
  const quote = await answerOf(fetch(`${world.url}/s/${address}/quote?amount=${typed}`));
  const all = [await source(`/s/${address}`), ...Object.values(live.regions), quote.html].join('');
  expect(all).toContain('&lt;/title&gt;&lt;i&gt;x');
  expect(all).not.toContain('<i>');
});

test("a blink URL opens this server's own actions and no others", async () => {
  const { address } = await world.createSale({ title: 'Own sale' });
  const { links } = world.services;
  const blink = (link: string) => `/?action=${encodeURIComponent(`solana-action:${link}`)}`;
  expect(await source(links.blink(address))).toContain('<title>Own sale</title>');
  expect(await source(blink(encodeURIComponent(`${links.action(address, 'buy')}?amount=42`)))).toContain('value="42"');
  for (const link of [
    `https://elsewhere.test/api/actions/${address}`,
    `${world.url}@elsewhere.test/api/actions/${address}`,
    `${world.url}/healthz`,
    '%',
  ]) {
    const refused = await open(blink(link));
    expect([refused.status, await refused.text()]).toEqual([400, expect.stringContaining('only its own sales')]);
  }
});

test('the home page and the error pages are pages', async () => {
  expect(await source('/')).toContain(world.services.links.bot());
  for (const path of ['/nowhere', '/s/nonsense', `/s/${Keypair.generate().publicKey}`, '/sign/unknown']) {
    const response = await open(path);
    expect([response.status, await response.text()]).toEqual([404, expect.stringContaining('<h1>Nothing here</h1>')]);
  }
});

test('a members-only sale points to Telegram', async () => {
  const { address } = await world.createSale({ admission: 'members' });
  expect(await source(`/s/${address}`)).toContain(`href="${world.services.links.bot(`join_${address}`)}"`);
});

test("after a sale has closed, its page says so and its badges' metadata and pictures still work", async () => {
  const sale = await world.createSale({
    badges: { name: 'Wif', uri: 'https://example.test/', window: 60, thresholds: [1n, 2n, 3n] },
  });
  const wallet = await world.chain.wallet();
  await sale.buy(wallet, 30n * TOKEN);
  await sale.act({ kind: 'end' });
  await world.settle();
  await world.skip(3600);
  await sale.act({ kind: 'close' });
  await world.settle();

  const { links } = world.services;
  expect(words(await source(`/s/${sale.address}`))).toMatch(/Closed .* 30 of 1,000 WIF sold/);
  const { regions } = await answerOf(fetch(`${links.sale(sale.address)}/live?wallet=${wallet.publicKey}`));
  expect(regions.panel).toContain('This wallet bought 30 WIF');
  expect((await answerOf(fetch(links.action(sale.address)))).error.message).toMatch(/have been closed/);
  const metadata = await answerOf(fetch(`${links.badges(sale.address)}gold.json`));
  expect(metadata.name).toBe('Wif Gold');
  expect((await imageAt(metadata.image)).width).toBe(600);
  expect((await answerOf(fetch(`${links.badges(Keypair.generate().publicKey)}silver.json`))).name).toBe(
    'Token sale Silver',
  );
  expect((await fetch(`${links.badges(sale.address)}wood.json`)).status).toBe(404);
  expect(world.errors()).toEqual([]);
});

test('a wallet that missed its round is offered the public one, on the page and by portion', async () => {
  const closesAt = world.clock.now() + 600;
  const tiers = [
    { name: 'Friends', seats: 2, price: PRICE, limit: 100n * TOKEN, closesAt },
    { name: 'Public', seats: 3, price: { payment: 2n, tokens: 1n }, limit: 40n * TOKEN, opensAt: closesAt },
  ];
  const sale = await world.createSale({ tiers, publicTier: 1 });
  const wallet = await world.chain.wallet();
  await sale.add([wallet.publicKey]);
  world.clock.set(closesAt);
  const live = await answerOf(fetch(`${world.url}/s/${sale.address}/live?wallet=${wallet.publicKey}`));
  expect(words(live.regions.panel)).toMatch(
    /exchanges its ticket for one of the public round.*You pay 0\.02 SOL.*Register and buy/,
  );
  const { next } = await runAction(
    `${world.url}/api/actions/${sale.address}/buy?portion=100`,
    wallet,
    world.chain.connection,
  );
  expect(next.description).toContain('You bought 40 WIF for 0.08 SOL');
});

test('a sale that was cancelled before its start never says that it opens or has opened', async () => {
  const [registrationStart, saleStart] = [world.clock.now() + 3600, world.clock.now() + 7200];
  const sale = await world.createSale({ times: { registrationStart, saleStart } });
  await sale.act({ kind: 'cancel' });
  await world.settle();
  for (const time of [world.clock.now(), saleStart]) {
    world.clock.set(time);
    const text = words(await source(`/s/${sale.address}`));
    expect(text).toMatch(/Cancelled .* Sale ended/);
    expect(text).not.toMatch(/(Sale|Registration) open/);
  }
});

test("the page gives the number of buyers and the largest one's share, and says what a soft cap is worth", async () => {
  const times = { saleEnd: world.clock.now() + 86_400 };
  const sale = await world.createSale({ escrow: { softCap: 100_000_000n }, times });
  for (const tokens of [15n, 90n, 15n]) await sale.buy(await world.chain.wallet(), tokens * TOKEN);
  await world.settle();
  expect(words(await source(`/s/${sale.address}`))).toMatch(
    /is reached\. A seller can meet the cap with wallets of their own.* Buyers 3 Largest buyer 75% /,
  );
});
