import { Keypair } from '@solana/web3.js';
import { postAs, runAction } from '../support/web.ts';
import { PRICE, startWorld, TOKEN, type World } from '../support/world.ts';
import { scanQr } from './qr.ts';
import { hrefOf, labelsOf, liveText, pageText } from './reading.ts';

let world: World;
beforeAll(async () => void (world = await startWorld({ manualTicks: true })));
afterAll(() => world.close());
afterEach(() => expect(world.errors()).toEqual([]));

const AS_NON_MEMBER = 'Not a member: public seat';

async function membersSale({ members = {}, everyone = {}, times = {} }) {
  const tiers = [
    { name: 'Members', seats: 2, price: PRICE, limit: 100n * TOKEN, ...members },
    { name: 'Public', seats: 5, price: { payment: 2n, tokens: 1n }, limit: 40n * TOKEN, ...everyone },
  ];
  const sale = await world.createSale({ admission: 'members', allowRegistration: true, publicTier: 1, tiers, times });
  const { links } = world.services;
  const at = (...path: string[]) => links.action(sale.address, ...path);
  const pay = (...path: string[]) => links.pay(sale.address, ...path);
  return { sale, at, pay, page: links.sale(sale.address), wallet: await world.chain.wallet() };
}

function inRounds() {
  const [saleStart, handover] = [world.clock.now() + 600, world.clock.now() + 1200];
  return { members: { closesAt: handover }, everyone: { opensAt: handover }, times: { saleStart } };
}

test('while members can join, no plain Register is offered or honoured', async () => {
  const { at, pay, page, wallet } = await membersSale(inRounds());
  for (const url of [at(), at('register')]) expect(await labelsOf(url)).toEqual(['Join in Telegram', AS_NON_MEMBER]);
  for (const url of [at('register'), pay('register')]) {
    await expect(postAs(url, wallet)).rejects.toThrow(/join in Telegram first/);
  }
  expect(await (await fetch(page)).text()).not.toContain('/qr/');
  const panel = await liveText(page, { wallet: wallet.publicKey });
  expect(panel).toMatch(/Join in Telegram Not a member\? Take a public seat/);
  expect(panel).not.toContain('Register');
});

test('a non-member asks for a public seat by name, on the blink, the page and its QR code', async () => {
  const { sale, at, page, wallet } = await membersSale(inRounds());
  await runAction(await hrefOf(at(), AS_NON_MEMBER), wallet, world.chain.connection);
  expect((await sale.snapshot()).tickets).toMatchObject([{ tier: 1 }]);

  const other = await world.chain.wallet();
  expect(await liveText(page, { wallet: other.publicKey, seat: 'public' })).toMatch(/public round.*Register/);
  const [, qr] = /src="(\/qr\/.+?)"/.exec(await (await fetch(`${page}?seat=public`)).text());
  const link = decodeURIComponent((await scanQr(world.url + qr)).replace('solana:', ''));
  expect((await postAs(link, other)).message).toContain("a public seat, not a member's");
});

test('when both tiers open together, a purchase takes no public seat unasked, and a seated member buys', async () => {
  const { sale, at, pay, page, wallet } = await membersSale({});
  for (const url of [`${at('buy')}?amount=5`, pay('buy', '5')]) {
    await expect(postAs(url, wallet)).rejects.toThrow(/join in Telegram first/);
  }
  expect(await liveText(page, { wallet: wallet.publicKey })).not.toContain('Register and buy');
  expect(await pageText(page)).toContain('At the price of the Members tier');
  expect((await postAs(`${at('buy')}?amount=5&seat=public`, wallet)).message).toMatch(/^Buy 5 WIF for 0.01 SOL/);
  await sale.add([wallet.publicKey]);
  expect((await postAs(pay('buy', '5'), wallet)).message).toBe('Buy 5 WIF for 0.005 SOL.');
});

test("once the members' round has handed over, anyone buys, and nobody is sent to join", async () => {
  const rounds = inRounds();
  const { at, pay, wallet } = await membersSale(rounds);
  world.clock.set(rounds.everyone.opensAt);
  expect(await labelsOf(at())).not.toContain('Join in Telegram');
  expect((await postAs(pay('buy', '5'), wallet)).message).toBe('Buy 5 WIF for 0.01 SOL.');
});

test("a later public round sells beside the members' and says which seat it gives", async () => {
  const rounds = { ...inRounds(), members: {} };
  const { at, pay, wallet } = await membersSale(rounds);
  world.clock.set(rounds.everyone.opensAt);
  expect(await labelsOf(at())).toContain('Join in Telegram');
  expect((await postAs(pay('buy', '5'), wallet)).message).toContain("a public seat, not a member's");
});

test("once the members' seats are taken, Register is plain again", async () => {
  const { sale, at, wallet } = await membersSale(inRounds());
  await sale.add([Keypair.generate().publicKey, Keypair.generate().publicKey]);
  expect(await labelsOf(at())).toEqual(['Register']);
  expect((await postAs(at('register'), wallet)).transaction).toEqual(expect.any(String));
});
