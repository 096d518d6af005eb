import { proofPurposes } from '../../bot/purposes.ts';
import { createSignRequest } from '../../bot/store/sign-requests.ts';
import { describeInBrowser, PHONE } from '../support/browser.ts';
import { TOKEN } from '../support/world.ts';
import { ANDROID_CHROME, installMobileApp } from './mobile-app.ts';
import { useBrowser } from './visitor.ts';

const NAME = 'Mobile Wallet Adapter';

describeInBrowser(NAME, () => {
  const stage = useBrowser();

  async function onAndroid(url: string) {
    const { chain } = stage.world;
    const [visitor, keypair] = [await stage.newPage({ ...PHONE, userAgent: ANDROID_CHROME }), await chain.wallet()];
    const app = await installMobileApp(visitor.page, keypair, chain.connection);
    const response = await visitor.page.goto(url);
    // Desktop Chromium answers a scheme that it does not know with a dialog of its own, which swallows real clicks.
    const press = (name: string) => visitor.page.getByRole('button', { name, exact: true }).dispatchEvent('click');
    await press(NAME);
    return { ...visitor, press, app, keypair, policy: response.headers()['content-security-policy'] };
  }

  test('buys in Chrome on Android, and a refusal in the app frees the page', async () => {
    const { world } = stage;
    const sale = await world.createSale();
    const { press, sees, app, keypair, policy } = await onAndroid(world.services.links.sale(sale.address));
    expect(policy).toMatch(/script-src 'self';.*connect-src 'self' ws:\/\/localhost:\*/);
    app.declines = 'sign_and_send_transactions';
    await press('Register and buy');
    await sees('Cancelled in the wallet');
    app.declines = 'authorize';
    await press('Register and buy');
    await sees(/The wallet disconnected.*Connect a wallet/s);
    app.declines = '';
    await press(NAME);
    await press('Register and buy');
    await sees('You bought 25 WIF');
    expect(await world.chain.tokenBalance(sale.mint, keypair.publicKey)).toBe(25n * TOKEN);
  });

  test('proves a wallet, though the app gives the message and its signature as one', async () => {
    const { world } = stage;
    proofPurposes.mobile = async (_services, _request, wallet) => ({ title: 'Welcome', message: `${wallet} is in.` });
    const asked = { task: { kind: 'proof', purpose: 'mobile' }, title: 'Join', statement: 'Join.', userId: 1 };
    const { token } = await createSignRequest(world.db, world.clock.now(), asked);
    const { press, sees, keypair } = await onAndroid(world.services.links.join(token));
    await press('Sign message');
    await sees(`${keypair.publicKey} is in.`);
  });

  test.each([
    ["Telegram's browser, which gives Chrome's name", ANDROID_CHROME, 'window.TelegramWebview = {}'],
    ['another embedded browser', ANDROID_CHROME.replace('K)', 'K; wv)'), ''],
    ['an iPhone', 'Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X) Version/18.0 Mobile Safari/604.1', ''],
    ['a computer', 'Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 Chrome/140.0.0.0 Safari/537.36', ''],
  ])('is not even fetched in %s', async (_where, userAgent, script) => {
    const sale = await stage.world.createSale();
    const { page } = await stage.newPage({ ...PHONE, userAgent });
    const scripts: string[] = [];
    page.on(
      'request',
      (request) => request.resourceType() === 'script' && scripts.push(new URL(request.url()).pathname),
    );
    if (script) await page.addInitScript(script);
    await page.goto(stage.world.services.links.sale(sale.address));
    await page.waitForRequest(/\/live/);
    expect(scripts).toEqual(['/assets/page.js']);
  });
});
