import { marked } from '../../bot/links.ts';
import { formatUtc } from '../../bot/sale/index.ts';
import { stampOf } from '../../bot/workflows/stamp.ts';
import { answerOf, postAs, runAction } from '../support/web.ts';
import { PRICE, startWorld, TOKEN, type World } from '../support/world.ts';
import { scanQr } from './qr.ts';
import { hrefOf, liveText, pageText } from './reading.ts';

let world: World;
beforeAll(async () => void (world = await startWorld({ manualTicks: true })));
afterAll(() => world.close());
afterEach(() => expect(world.errors()).toEqual([]));

const DAY = 86_400;
const TIER = { name: 'Public', seats: 10, price: PRICE, limit: 100n * TOKEN };
const DEARER = { ...TIER, price: { payment: 5n, tokens: 1n } };

/** Every kind of link that buys 10 tokens under a stamp. */
function buyLinks(address: string, stamp?: string) {
  const { links } = world.services;
  const marks = marked({ stamp, tag: 'abcdef012345' });
  return [
    `${links.action(address, 'buy', ...marks)}?amount=10`,
    `${links.action(address, 'buy')}?amount=10${stamp ? `&terms=${stamp}` : ''}`,
    `${links.action(address, ...marked({ stamp }), 'buy')}?amount=10`,
    links.pay(address, 'buy', '10', ...marks),
  ];
}

describe('a link that showed other terms buys nothing', () => {
  test.each([
    ['the price', () => ({ tiers: [DEARER] })],
    ['the limit, which a portion is taken of', () => ({ tiers: [{ ...TIER, limit: 900n * TOKEN }] })],
    ['the end', () => ({ times: { saleEnd: world.clock.now() + 20 * DAY } })],
  ])('after a change of %s', async (_what, change) => {
    const times = { saleStart: 'manual', saleEnd: world.clock.now() + DAY };
    const sale = await world.createSale({ escrow: {}, times });
    const wallet = await world.chain.wallet();
    const register = await hrefOf(world.services.links.action(sale.address), 'Register');
    const shown = stampOf(await sale.view());
    await sale.act({ kind: 'amend', ...change() });
    await sale.act({ kind: 'start', phase: 'sale' });

    for (const url of [register, ...buyLinks(sale.address, shown)]) {
      await expect(postAs(url, wallet)).rejects.toMatchObject({
        status: 422,
        message: expect.stringMatching(/terms .* have changed/),
      });
    }
    for (const url of [...buyLinks(sale.address), ...buyLinks(sale.address, stampOf(await sale.view()))]) {
      expect((await postAs(url, wallet)).message).toMatch(/^Order 10 WIF/);
    }
  });

  test('after the sale is closed and made again with another mint of the same name', async () => {
    const seller = await world.person('Seller');
    const first = await world.createSale({ seller, id: 7n });
    const { links } = world.services;
    const button = await hrefOf(links.action(first.address), 'Buy 25 WIF');
    const shown = stampOf(await first.view());
    await first.act({ kind: 'end' });
    await first.act({ kind: 'close' });
    const second = await world.createSale({ seller, id: 7n });
    expect(second.address).toBe(first.address);

    const wallet = await world.chain.wallet();
    for (const url of [button, ...buyLinks(first.address, shown)]) {
      await expect(postAs(url, wallet)).rejects.toThrow(/made for a sale that has been closed/);
    }
    const blink = await answerOf(fetch(links.action(first.address, ...marked({ stamp: shown }))));
    expect(blink).toMatchObject({ disabled: true, error: { message: expect.stringMatching(/another token/) } });
    const page = await pageText(links.sale(first.address, undefined, shown));
    expect(page).toMatch(/another token of the same name.*Open the new sale/);
    expect(page).not.toContain('You pay');
  });

  test('when its stamp is damaged', async () => {
    const sale = await world.createSale();
    const [url] = buyLinks(sale.address, stampOf(await sale.view()).slice(0, -4));
    await expect(postAs(url, await world.chain.wallet())).rejects.toThrow(/have changed/);
  });
});

test('a stamp outlasts the start, a pause and more seats, and never holds up a claim', async () => {
  const saleEnd = world.clock.now() + DAY;
  const sale = await world.createSale({ operator: null, escrow: {}, times: { saleStart: 'manual', saleEnd } });
  const stamp = stampOf(await sale.view());
  await sale.act({ kind: 'resize', size: 20 });
  await sale.act({ kind: 'start', phase: 'sale' });
  for (const paused of [true, false]) await sale.act({ kind: 'pause', paused });
  const wallet = await world.chain.wallet();
  const { connection } = world.chain;
  expect((await runAction(buyLinks(sale.address, stamp)[0], wallet, connection)).next.title).toBe('Order placed');
  await sale.act({ kind: 'cancel' });
  const claim = world.services.links.action(sale.address, 'claim', ...marked({ stamp }));
  expect((await runAction(claim, wallet, connection)).next.title).toBe('Refunded');
});

test("the page's form, its QR code and its wallet links carry the terms, and so do the buttons after registering", async () => {
  const sale = await world.createSale();
  const { links } = world.services;
  const stamp = stampOf(await sale.view());
  const html = await (await fetch(links.sale(sale.address))).text();
  expect(html).toContain(`data-buy="/api/actions/${sale.address}/buy?terms=${stamp}"`);
  const stamped = links.sale(sale.address, undefined, stamp);
  expect(await (await fetch(stamped)).text()).toContain(`/browse/${encodeURIComponent(stamped)}?`);
  const [, qr] = /src="(\/qr\/.+?)"/.exec(html);
  expect(await scanQr(world.url + qr)).toBe(links.solanaPay(sale.address, 'buy', '25', ...marked({ stamp })));

  const { next } = await runAction(
    links.action(sale.address, 'register'),
    await world.chain.wallet(),
    world.chain.connection,
  );
  expect(next.links.actions.map(({ href }) => href)).toEqual(Array(5).fill(expect.stringContaining(`terms=${stamp}`)));
});

test('an outdated link shows the new terms: a blink at once, and the page after one more tap', async () => {
  const sale = await world.createSale({ times: { saleStart: 'manual' } });
  const { links } = world.services;
  const stamp = stampOf(await sale.view());
  await sale.act({ kind: 'amend', tiers: [DEARER] });
  await sale.act({ kind: 'start', phase: 'sale' });
  const wallet = await world.chain.wallet();

  const outdated = links.action(sale.address, ...marked({ stamp }));
  expect((await answerOf(fetch(outdated))).description).toMatch(/^The terms of this sale have changed.*0\.005 SOL/s);
  expect((await postAs(await hrefOf(outdated, 'Buy 25 WIF'), wallet)).message).toBe('Buy 25 WIF for 0.125 SOL.');
  for (const text of [
    await pageText(links.sale(sale.address, undefined, stamp)),
    await pageText(`${world.url}/?action=${encodeURIComponent(`solana-action:${outdated}`)}`),
    await liveText(links.sale(sale.address), { terms: stamp, wallet: wallet.publicKey }),
  ]) {
    expect(text).toContain('Go on with the new terms');
    expect(text).not.toContain('You pay');
  }
});

describe('the record of changes', () => {
  test('holds a new price and new times, for the page and the blink, seen by the jobs or not yet', async () => {
    const [saleStart, saleEnd] = [world.clock.now() + DAY, world.clock.now() + 2 * DAY];
    const sale = await world.createSale({ times: { saleStart, saleEnd } });
    const { links } = world.services;
    await sale.act({ kind: 'amend', tiers: [DEARER] });
    await world.settle();
    await sale.act({ kind: 'amend', times: { saleEnd: saleEnd + DAY } });
    world.clock.skip(2);
    const listed = `Changed since the sale was announced End of the sale : from ${formatUtc(saleEnd)} to ${formatUtc(saleEnd + DAY)} Price : from 0.001 SOL per WIF to 0.005 SOL per WIF`;
    expect(await pageText(links.sale(sale.address))).toContain(listed);

    await world.settle();
    await world.settle();
    expect((await sale.row()).changes).toMatchObject([
      { amendment: 1, term: 'price', from: PRICE, to: DEARER.price },
      { amendment: 2, term: 'saleEnd', from: saleEnd, to: saleEnd + DAY },
    ]);
    expect(await pageText(links.sale(sale.address))).toContain(listed);
    const { description } = await answerOf(fetch(links.action(sale.address)));
    expect(description).toContain('Changed: Price, from 0.001 SOL per WIF to 0.005 SOL per WIF.');
  });

  test('leaves out a start and an end by hand', async () => {
    const sale = await world.createSale({ times: { registrationStart: 'manual', saleStart: 'manual' } });
    for (const action of [
      { kind: 'start', phase: 'registration' },
      { kind: 'start', phase: 'sale' },
      { kind: 'end' },
    ]) {
      await sale.act(action);
      await world.settle();
    }
    expect((await sale.row()).changes).toBeNull();
  });

  test('keeps the first price however many changes follow', async () => {
    const saleStart = world.clock.now() + DAY;
    const sale = await world.createSale({ times: { saleStart } });
    await sale.act({ kind: 'amend', tiers: [DEARER] });
    for (let step = 1; step <= 18; step++) {
      await sale.act({ kind: 'amend', times: { saleStart: saleStart + step, saleEnd: saleStart + DAY + step } });
      await world.settle();
    }
    const { changes } = await sale.row();
    expect(changes.filter(({ amendment }) => amendment === 1)).toContainEqual(expect.objectContaining({ from: PRICE }));
    expect(changes).toHaveLength(33);
  });
});
