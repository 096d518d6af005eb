/** Plays one sale in a fresh sandbox, and saves the README's pictures: `node --import tsx scripts/screenshots.ts`. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import type { Browser, Page } from 'playwright-core';
import { assetPath } from '../bot/assets.ts';
import { launchChromium, PHONE } from './chromium.ts';
import { approveFrom, draftSale, Visit } from './sandbox-visit.ts';

const PATIENCE_MS = 90_000;
const PURCHASES = [
  ['Buyer A', '1000'],
  ['Buyer B', '850'],
] as const;

const save = (page: Page, name: string): Promise<unknown> =>
  page.screenshot({ path: assetPath(`docs/images/${name}.png`), animations: 'disabled' });

async function addressIn(output: Readable): Promise<string> {
  for await (const line of createInterface(output)) {
    const [, origin] = /(http:\S+)\/sandbox/.exec(line) ?? [];
    if (origin) return origin;
  }
  throw new Error('The sandbox did not start.');
}

async function openVisit(
  browser: Browser,
  origin: string,
  options: Parameters<Browser['newContext']>[0],
): Promise<Visit> {
  const context = await browser.newContext(options);
  context.setDefaultTimeout(PATIENCE_MS);
  return Visit.open(context, origin);
}

async function takePictures(browser: Browser, origin: string): Promise<void> {
  const phone = await openVisit(browser, origin, { ...PHONE, colorScheme: 'dark' });
  await draftSale(phone, 'Anyone', '4');
  await phone.hint.getByText('Tap Sign').waitFor();
  await save(phone.page, 'chat-phone');
  await approveFrom(phone, 'Sign in your wallet', 'Sign', 'Signed');

  const desktop = await openVisit(browser, origin, { viewport: { width: 1280, height: 1010 } });
  for (const buyer of ['Buyer A', 'Buyer B', 'Buyer C'] as const) {
    await desktop.play(buyer, 'Community');
    await approveFrom(desktop, 'Register', 'Register', 'You are on the whitelist');
  }
  await desktop.takeHint('Skip to the start');
  for (const [buyer, amount] of PURCHASES) {
    await desktop.play(buyer, 'Community');
    await approveFrom(desktop, 'Buy DEMO', 'Buy', 'Purchase complete', amount);
  }
  await desktop.log.getByRole('article').first().getByText('1,850 of').waitFor();
  await desktop.page.waitForFunction('document.querySelector(".photo img").complete');
  await desktop.page.getByRole('button', { name: /Pinned message/ }).click();
  await save(desktop.page, 'sandbox');

  await phone.play('Buyer C', 'Community');
  const tab = await phone.follow('Buy DEMO');
  await tab.connect();
  await tab.page.locator('input[name=amount]').fill('500');
  await tab.page.locator('.quote').getByText('0.5 SOL').first().waitFor();
  await tab.page.emulateMedia({ colorScheme: 'light' });
  await tab.page.evaluate('document.activeElement.blur(); scrollTo(0, 0)');
  await save(tab.page, 'sale-phone');
}

// An empty folder and environment keep real settings out of it.
const folder = mkdtempSync(join(tmpdir(), 'wicket-screenshots-'));
const command = ['--import', import.meta.resolve('tsx'), assetPath('bot/cli/main.ts'), 'serve', '--port', '0'];
const server = spawn(process.execPath, command, { cwd: folder, env: {}, stdio: ['ignore', 'pipe', 'inherit'] });
const exited = once(server, 'exit');
let browser: Browser | undefined;
try {
  browser = await launchChromium();
  await takePictures(browser, await addressIn(server.stdout));
} finally {
  await browser?.close();
  server.kill();
  await exited;
  rmSync(folder, { recursive: true });
}
