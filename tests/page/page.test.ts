import { Keypair } from '@solana/web3.js';
import type { Browser, BrowserContext } from 'playwright-core';
import { proofPurposes } from '../../bot/purposes.ts';
import { createSignRequest } from '../../bot/store/sign-requests.ts';
import { scanQr } from '../http/qr.ts';
import { describeInBrowser, launchBrowser, PHONE, watchProblems } from '../support/browser.ts';
import { SOL, startWorld, TOKEN, type World } from '../support/world.ts';
import { installWallet } from './wallet.ts';

const DAY = 86_400;

describeInBrowser('the pages in Chromium', () => {
  let world: World;
  let browser: Browser;
  let context: BrowserContext;
  let problems: string[];

  beforeAll(
    async () => void ([world, browser] = await Promise.all([startWorld({ manualTicks: true }), launchBrowser()])),
  );
  afterAll(() => Promise.all([browser.close(), world.close()]));
  beforeEach(async () => {
    context = await browser.newContext({ ...PHONE, timezoneId: 'Asia/Tokyo', locale: 'en-GB' });
    context.setDefaultTimeout(60_000);
    problems = watchProblems(context);
  });
  afterEach(async () => {
    await context.close();
    expect([...problems, ...world.errors()]).toEqual([]);
  });

  async function visit(url: string, given?: Keypair) {
    const keypair = given ?? (await world.chain.wallet());
    const page = await context.newPage();
    const wallet = await installWallet(page, keypair, world.chain.connection);
    await page.goto(url);
    const press = (name: string) => page.getByRole('button', { name, exact: true }).click();
    const sees = (text: string | RegExp) => page.locator('body:not(.busy) main').filter({ hasText: text }).waitFor();
    const enter = (amount: string) => page.locator('input[name=amount]').fill(amount);
    return { page, wallet, keypair, press, sees, enter, connect: () => press('Test wallet') };
  }
  const visitSale = ({ address }) => visit(world.services.links.sale(address));

  test('an amount that is selected when the page refreshes is still replaced by typing', async () => {
    const sale = await world.createSale();
    const { page, keypair, sees, connect } = await visitSale(sale);
    await sale.register(keypair);
    await connect();
    await sees(/Allowance left\s*100 WIF/);
    const amount = page.locator('input[name=amount]');
    await amount.selectText();
    await sale.buy(keypair, TOKEN);
    await sees(/Allowance left\s*99 WIF/);
    await page.keyboard.type('7');
    expect(await amount.inputValue()).toBe('7');
  });

  test('a button that is held down when the page refreshes still acts', async () => {
    const sale = await world.createSale({ times: { saleStart: 'manual' } });
    const { page, keypair, sees, connect } = await visitSale(sale);
    await sale.register(keypair);
    await connect();
    await page.getByRole('button', { name: 'Unregister' }).hover();
    await page.mouse.down();
    await sale.act({ kind: 'start', phase: 'sale' });
    await page.waitForResponse(async (response) => (await response.text()).includes('data-buy'));
    // The page asks again only once it has dealt with that answer.
    await page.waitForRequest(/\/live/);
    await page.mouse.up();
    await sees('Seat given up');
    expect((await sale.view()).ledger.tickets).toBe(0);
  });

  test('an instant sale: register, return still connected, leave, buy when it opens, and claim the badge', async () => {
    const saleStart = world.clock.now() + 2 * DAY;
    const badges = { name: 'Wif', uri: 'https://example.test/', window: DAY, thresholds: [1n, 2n, SOL] };
    const sale = await world.createSale({ badges, times: { saleStart } });
    const { page, wallet, keypair, press, sees, enter, connect } = await visitSale(sale);
    await sees(new Date(saleStart * 1000).toLocaleTimeString('en-GB', { timeZone: 'Asia/Tokyo', timeStyle: 'short' }));
    await sees(/in 1d 23h \d+m/);
    await connect();
    await press('Register');
    await sees(/You are on the whitelist.*Allowance left\s*100 WIF/s);
    await page.reload();
    await press('Unregister');
    await sees('Seat given up');
    await press('Register');
    await sees('You are on the whitelist');

    await world.reach(saleStart);
    await enter('150');
    await sees('This wallet can buy up to 100 WIF more.');
    expect(await page.getByRole('button', { name: 'Buy', exact: true }).isDisabled()).toBe(true);
    await enter('40');
    await sees(/You pay\s*0.04 SOL/);
    wallet.rejects = true;
    await press('Buy');
    await sees('Cancelled in the wallet');
    wallet.rejects = false;
    await press('Buy');
    await sees(/You bought 40 WIF for 0.04 SOL.*Allowance left\s*60 WIF/s);
    expect(await world.chain.tokenBalance(sale.mint, keypair.publicKey)).toBe(40n * TOKEN);
    await press('Claim Gold badge');
    await sees('Badge claimed');
    expect(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth)).toBe(true);
  });

  test('a token with a fee: the quote, the QR code and the receipt follow the amount', async () => {
    const sale = await world.createSale({
      operator: null,
      mint: { token2022: true, extensions: { transferFee: { basisPoints: 200 } } },
    });
    const { page, keypair, press, sees, enter, connect } = await visitSale(sale);
    await enter('50');
    await sees(/after the token's fee\s*49 WIF/);
    const qr = await page.locator('.qr img').evaluate((image) => image.src);
    expect(decodeURIComponent(await scanQr(qr))).toContain(
      world.services.links.solanaPay(sale.address, 'buy', '50', 'terms/'),
    );
    await connect();
    await press('Register and buy');
    await sees("After the token's fee, 49 WIF reached your wallet.");
    expect(await world.chain.tokenBalance(sale.mint, keypair.publicKey)).toBe(49n * TOKEN);
  });

  test('an escrowed sale that misses its soft cap: the buyer takes the refund', async () => {
    const sale = await world.createSale({
      operator: null,
      escrow: { softCap: SOL / 2n },
      times: { saleEnd: world.clock.now() + DAY },
    });
    const { keypair, press, sees, connect } = await visitSale(sale);
    await sale.register(keypair);
    await connect();
    await sees('Your ticket');
    await press('Max');
    await press('Place order');
    await sees(/Order placed.*Ordered\s*100 WIF/s);
    const before = await world.chain.balance(keypair.publicKey);
    world.clock.skip(DAY);
    await press('Claim');
    await sees(/Refunded.*The soft cap was missed/s);
    expect(await world.chain.balance(keypair.publicKey)).toBeGreaterThan(before + SOL / 10n);
  });

  test('a vesting sale: the page draws the schedule and offers what is due', async () => {
    const saleEnd = world.clock.now() + DAY;
    const escrow = { vesting: { initialBps: 2500, cliff: 10 * DAY, duration: 10 * DAY } };
    const sale = await world.createSale({ operator: null, escrow, times: { saleEnd } });
    const { page, keypair, press, sees, connect } = await visitSale(sale);
    await sale.buy(keypair, 100n * TOKEN);
    world.clock.set(saleEnd);
    await connect();
    await press('Claim');
    await sees(/25 WIF reached your wallet.*Still vesting\s*75 WIF/s);
    expect(await page.locator('svg.schedule circle').count()).toBe(1);
    world.clock.set(saleEnd + 20 * DAY);
    await sees(/Due now\s*75 WIF/);
    await press('Claim tokens');
    await sees('75 WIF reached your wallet');
    expect(await world.chain.tokenBalance(sale.mint, keypair.publicKey)).toBe(100n * TOKEN);
  });

  test('a signing link turns another wallet away, and loops for its own until the work is done', async () => {
    const seller = await world.person('Seller');
    const sale = await world.createSale({ seller, admission: 'list', seats: 40 });
    await sale.add(Array.from({ length: 40 }, () => Keypair.generate().publicKey));
    const task = { kind: 'action', sale: sale.address, action: { kind: 'burnAll' } };
    const asked = {
      task,
      wallet: seller.wallet.publicKey,
      title: 'Burn',
      statement: 'Burn them all.',
      userId: seller.id,
    };
    const url = world.services.links.sign((await createSignRequest(world.db, world.clock.now(), asked)).token);

    const stranger = await visit(url);
    await stranger.connect();
    await stranger.sees('This link is for another wallet.');
    await stranger.press('Change wallet');
    const { press, sees, connect } = await visit(url, seller.wallet);
    await connect();
    await press('Sign');
    await sees(/Signed.*Back to Telegram/s);
    expect((await sale.view()).ledger.tickets).toBe(0);
  });

  test('a wallet is proved by signing a message', async () => {
    proofPurposes.page = async (_services, _request, wallet) => ({
      title: 'Welcome',
      message: `${wallet} has a seat.`,
    });
    const asked = {
      task: { kind: 'proof', purpose: 'page' },
      title: 'Join',
      statement: 'Join the sale “Wïf”.',
      userId: 1,
    };
    const { token } = await createSignRequest(world.db, world.clock.now(), asked);
    const { keypair, press, sees, connect } = await visit(world.services.links.join(token));
    await connect();
    await press('Sign message');
    await sees(`${keypair.publicKey} has a seat.`);
  });
});
