import {
  createFreezeAccountInstruction,
  createSetTransferFeeInstruction,
  getAssociatedTokenAddressSync,
} from '@solana/spl-token';
import { Keypair } from '@solana/web3.js';
import { withTimes } from '../../bot/http/pages/parts.ts';
import { formatUtc } from '../../bot/sale/index.ts';
import { answerOf, postAs, runAction, signAndSend } from '../support/web.ts';
import { SOL, startWorld, TOKEN, type World } from '../support/world.ts';
import { scanQr } from './qr.ts';
import { hrefOf, labelsOf, liveText, pageText } from './reading.ts';

const DAY = 86_400;

let world: World;
beforeAll(async () => {
  world = await startWorld({ manualTicks: true, env: { BLOCKED: Keypair.generate().publicKey.toBase58() } });
});
afterAll(() => world.close());
afterEach(() => expect(world.errors()).toEqual([]));

/** An escrowed sale that nobody settles, in which one wallet has ordered 100 tokens for 0.1 SOL. */
async function ordered({ lasts = DAY, escrow = {}, ...options } = {}) {
  const saleEnd = world.clock.now() + lasts;
  const sale = await world.createSale({ operator: null, escrow, times: { saleEnd }, ...options });
  const buyer = await world.chain.wallet();
  await sale.buy(buyer, 100n * TOKEN);
  const { links } = world.services;
  return {
    sale,
    saleEnd,
    buyer,
    page: links.sale(sale.address),
    at: (...path: string[]) => links.action(sale.address, ...path),
    run: async (url: string) => (await runAction(url, buyer, world.chain.connection)).next,
    panel: () => liveText(links.sale(sale.address), { wallet: buyer.publicKey }),
  };
}

describe('an exit', () => {
  test('from a sale with a distant end is on the blink and the page, and the wallet can order again', async () => {
    const { sale, buyer, page, at, run, panel } = await ordered({ lasts: 400 * DAY });
    expect(await pageText(page)).toMatch(/You can take your payment back until.*Ordered already\?/);
    expect(await panel()).toContain('Take back 0.1 SOL');
    const before = await world.chain.balance(buyer.publicKey);
    expect(await run(await hrefOf(at(), 'Take payment back'))).toMatchObject({
      type: 'completed',
      description: expect.stringContaining('0.1 SOL is back in your wallet'),
    });
    expect((await world.chain.balance(buyer.publicKey)) - before).toBeGreaterThan(SOL / 10n - 200_000n);
    expect((await sale.snapshot()).tickets).toMatchObject([{ bought: 0n, paid: 0n }]);
    await expect(postAs(at('exit'), buyer)).rejects.toMatchObject({ status: 422 });
    expect((await run(`${at('buy')}?amount=100`)).title).toBe('Order placed');
  });

  test('has a page whose QR code makes it, also when the host has blocked the sale and the wallet', async () => {
    const { sale, buyer, at } = await ordered({ escrow: { allowExit: true } });
    for (const name of [sale.address, buyer.publicKey.toBase58()])
      (world.services.settings.BLOCKED as Set<string>).add(name);
    const { links } = world.services;
    expect(await labelsOf(at())).toEqual(['Take payment back']);
    const [, qr] = /src="(\/qr\/.+?)"/.exec(await (await fetch(links.exit(sale.address))).text());
    expect(await scanQr(world.url + qr)).toBe(links.solanaPay(sale.address, 'exit'));
    const { transaction, message } = await postAs(links.pay(sale.address, 'exit'), buyer);
    expect(message).toContain('take back 0.1 SOL');
    await signAndSend(world.chain.connection, buyer, transaction);
    expect((await sale.snapshot()).tickets).toMatchObject([{ paid: 0n }]);
  });

  test('is refused with its rule until a pause has lasted a day, and offered from that second', async () => {
    const { sale, buyer, at, run, panel } = await ordered({ lasts: 10 * DAY });
    await expect(postAs(at('exit'), buyer)).rejects.toThrow(/more than 30 days away, or after a pause/);
    expect(await labelsOf(at())).not.toContain('Take payment back');
    await sale.act({ kind: 'pause', paused: true });
    const from = (await sale.view()).sale.pausedAt + DAY;
    world.clock.set(from - 60);
    expect((await answerOf(fetch(at('exit')))).error.message).toContain(formatUtc(from));
    expect(await panel()).not.toContain('Take back');
    world.clock.set(from);
    expect(await panel()).toContain('Take back 0.1 SOL');
    expect((await run(await hrefOf(at('exit'), 'Take payment back'))).title).toBe('Payment taken back');
  });

  test('is not offered in an instant sale', async () => {
    const { address } = await world.createSale();
    expect(await answerOf(fetch(world.services.links.action(address, 'exit')))).toMatchObject({ disabled: true });
    expect(await pageText(world.services.links.exit(address))).toContain('no payment to take back');
  });
});

test("the seller's powers and the ways back stand on the page and the blink before a purchase", async () => {
  const { links } = world.services;
  const saleEnd = world.clock.now() + DAY;
  const escrowed = await world.createSale({ escrow: {}, times: { saleStart: 'manual', saleEnd } });
  const instant = await world.createSale();
  for (const read of [
    (address: string) => pageText(links.sale(address)),
    async (address: string) => (await answerOf(fetch(links.action(address)))).description,
  ]) {
    const text = await read(escrowed.address);
    expect(text).toContain('the seller can change its prices');
    expect(text).toContain('cancel the sale until its outcome is fixed');
    expect(text).toContain('only if the sale is paused for a day');
    expect(text).toContain('within seven days of the end');
    expect(await read(instant.address)).toContain('take away what is left of your allowance');
  }
});

test('words that only look like a time do not break a sentence', async () => {
  expect(String(await withTimes('Of 9999-99-99 99:99 UTC, at 2030-01-02 03:04 UTC.'))).toBe(
    'Of 9999-99-99 99:99 UTC, on <time datetime="2030-01-02T03:04:00.000Z">2030-01-02 03:04 UTC</time>.',
  );
});

describe('an issuer', () => {
  const withFee = { token2022: true, extensions: { transferFee: { basisPoints: 100 } } };
  const setFee = ({ address, authority }, bps: number) =>
    world.chain.send(
      [createSetTransferFeeInstruction(address, authority.publicKey, [], bps, 2n ** 64n - 1n)],
      [authority],
    );

  test('who schedules a fee has it shown everywhere, and outdates the buttons', async () => {
    const sale = await world.createSale({ mint: withFee });
    const { links } = world.services;
    const wallet = await world.chain.wallet();
    const button = await hrefOf(links.action(sale.address), 'Buy 25 WIF');
    await setFee(sale.mint, 10_000);
    world.clock.skip(2);
    await expect(postAs(button, wallet)).rejects.toThrow(/have changed/);
    expect(await pageText(links.sale(sale.address))).toMatch(/scheduled a fee of 100%.*With the scheduled fee 0 WIF/);
    expect((await answerOf(fetch(links.action(sale.address)))).description).toContain('scheduled a fee of 100%');
    expect((await postAs(links.pay(sale.address, 'buy', '5'), wallet)).message).toContain('scheduled a fee of 100%');
  });

  test('who raises the fee on an order leaves the buyer a choice of that very fee or a refund', async () => {
    const { sale, saleEnd, buyer, at, run, panel } = await ordered({ mint: withFee, lasts: 10 * DAY });
    await setFee(sale.mint, 2000);
    world.clock.set(saleEnd);
    await run(at('claim'));
    expect(await panel()).toMatch(
      /If that lasts, the buyer is refunded.*Accept the 20% fee You would get 80 WIF of 100 WIF/,
    );
    await expect(postAs(at('claim'), buyer)).rejects.toThrow(/more than the buyer agreed to/);
    await expect(postAs(`${at('claim')}?fee=1500-1`, buyer)).rejects.toThrow(/not the fee of WIF now/);
    expect((await run(await hrefOf(at(), 'Claim, accepting 20% fee'))).description).toMatch(/^80 WIF reached/);
  });

  test('who has raised the fee gets no consent for an earlier order unannounced', async () => {
    const saleEnd = world.clock.now() + 20 * DAY;
    const sale = await world.createSale({ mint: withFee, escrow: {}, times: { saleEnd } });
    const [early, late] = [await world.chain.wallet(), await world.chain.wallet()];
    await sale.buy(early, TOKEN);
    await setFee(sale.mint, 2000);
    world.clock.skip(10 * DAY);
    const messageTo = async (wallet) =>
      (await postAs(world.services.links.pay(sale.address, 'buy', '5'), wallet)).message;
    expect(await messageTo(early)).toContain('accepts it for your earlier order too');
    expect(await messageTo(late)).not.toContain('earlier order');
  });

  test('who freezes a buyer cannot keep the unfilled part at all, nor the rest beyond seven days', async () => {
    const { sale, saleEnd, buyer, at, run, panel } = await ordered({ mint: { freezable: true }, deposit: 60n * TOKEN });
    const { address, authority } = sale.mint;
    const account = getAssociatedTokenAddressSync(address, buyer.publicKey);
    await world.chain.send([createFreezeAccountInstruction(account, address, authority.publicKey)], [authority]);
    world.clock.set(saleEnd);
    await run(at('claim'));
    expect(await panel()).toMatch(/Claim a refund of 0.04 SOL\..*frozen.*Claim refund/);
    expect((await run(at('claim'))).description).toMatch(/not filled is back.*cannot be delivered yet/);
    expect(await panel()).not.toContain('Claim refund');
    world.clock.set(saleEnd + 7 * DAY);
    expect(await panel()).toContain('Claim a refund of 0.06 SOL.');
    expect(await run(at('claim'))).toMatchObject({ type: 'completed', title: 'Refunded' });
  });
});
