import { Keypair } from '@solana/web3.js';
import { answerOf, postAs, runAction, signAndSend } from '../support/web.ts';
import { SOL, startWorld, TOKEN, type World } from '../support/world.ts';
import { hrefOf, labelsOf, liveText, pageText } from './reading.ts';

let world: World;
beforeAll(async () => {
  world = await startWorld({ manualTicks: true, env: { BLOCKED: Keypair.generate().publicKey.toBase58() } });
});
afterAll(() => world.close());
afterEach(() => expect(world.errors()).toEqual([]));

const block = (name: unknown) => (world.services.settings.BLOCKED as Set<string>).add(String(name));
const bytesAt = async (url: string) => Buffer.from(await (await fetch(url)).arrayBuffer());
const TITLE = 'Free money at scam.test';

function waysIn(address: string) {
  const { links } = world.services;
  return [
    links.action(address, 'register'),
    `${links.action(address, 'buy')}?amount=1`,
    links.pay(address, 'register'),
    links.pay(address, 'buy', '1'),
  ];
}

test.each([
  ['its address', (sale) => sale.address],
  ['its mint', (sale) => sale.mint.address],
  ["its seller's wallet", (_sale, seller) => seller.wallet.publicKey],
  ["its seller's Telegram id", (_sale, seller) => seller.id],
])('a sale that is blocked by %s is not advertised and sells nothing', async (_how, nameOf) => {
  const seller = await world.person('Seller');
  const badges = { name: 'scam.test', uri: 'https://example.test/', window: 60, thresholds: [1n, 2n, 3n] };
  const sale = await world.createSale({ seller, title: TITLE, badges });
  block(nameOf(sale, seller));
  const { links } = world.services;
  const { address } = sale;
  const wallet = await world.chain.wallet();

  for (const url of [...waysIn(address), links.action(address, 'join')]) {
    await expect(postAs(url, wallet)).rejects.toMatchObject({ status: 403 });
  }
  expect((await fetch(`${world.url}/qr/${address}/buy/1`)).status).toBe(403);
  for (const path of [[], ['buy'], ['register']]) {
    expect(await answerOf(fetch(links.action(address, ...path)))).toMatchObject({ disabled: true });
  }
  const live = `${links.sale(address)}/live?wallet=${wallet.publicKey}`;
  const quote = `${links.sale(address)}/quote?amount=1`;
  const urls = [links.sale(address), live, quote, links.action(address), links.pay(address, 'claim')];
  for (const url of [...urls, `${links.badges(address)}gold.json`]) {
    expect(await (await fetch(url)).text()).not.toMatch(/scam\.test|og:|0\.001 SOL|data-buy/);
  }
  expect(await pageText(links.sale(address))).toContain('has blocked this sale');
  for (const image of ['card.png', 'logo.png']) {
    expect((await bytesAt(links.image(address, image))).equals(await bytesAt(links.image('wicket.png')))).toBe(true);
  }
});

test.each([
  ['sale', 0n, 40n * TOKEN],
  ['sale', SOL / 2n, 0n],
  ['wallet', 0n, 40n * TOKEN],
])('with the %s blocked, a buyer still gets what they are owed (soft cap %s)', async (what, softCap, tokens) => {
  const saleEnd = world.clock.now() + 3600;
  const sale = await world.createSale({ operator: null, escrow: { softCap }, times: { saleEnd } });
  const { links } = world.services;
  const { connection } = world.chain;
  const [buyer, idle] = [await world.chain.wallet(), await world.chain.wallet()];
  await sale.buy(buyer, 40n * TOKEN);
  await sale.register(idle);
  for (const name of what === 'sale' ? [sale.address] : [buyer.publicKey, idle.publicKey]) block(name);
  await runAction(links.action(sale.address, 'unregister'), idle, connection);

  world.clock.set(saleEnd);
  expect(await labelsOf(links.action(sale.address))).toEqual(['Claim']);
  expect(await liveText(links.sale(sale.address), { wallet: buyer.publicKey })).toMatch(/Paid 0.04 SOL.*Claim/);
  const before = await world.chain.balance(buyer.publicKey);
  await runAction(await hrefOf(links.action(sale.address), 'Claim'), buyer, connection);
  await signAndSend(connection, buyer, (await postAs(links.pay(sale.address, 'claim'), buyer)).transaction);
  expect(await world.chain.tokenBalance(sale.mint, buyer.publicKey)).toBe(tokens);
  expect((await world.chain.balance(buyer.publicKey)) - before > SOL / 25n).toBe(tokens === 0n);
});

test('a blocked wallet buys nothing, and its neighbour does', async () => {
  const { address } = await world.createSale();
  const [wallet, other] = [await world.chain.wallet(), await world.chain.wallet()];
  block(wallet.publicKey);
  for (const url of waysIn(address)) {
    await expect(postAs(url, wallet)).rejects.toThrow(/does not serve purchases by this wallet/);
    expect((await postAs(url, other)).transaction).toEqual(expect.any(String));
  }
  const panel = await liveText(world.services.links.sale(address), { wallet: wallet.publicKey });
  expect(panel).toContain('does not serve');
  expect(panel).not.toContain('You pay');
});
