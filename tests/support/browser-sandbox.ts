import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Connection, PublicKey } from '@solana/web3.js';
import type { BrowserContextOptions } from 'playwright-core';
import type { Name } from '../../bot/sandbox/protocol.ts';
import { Visit } from '../../scripts/sandbox-visit.ts';
import { launchBrowser, watchProblems } from './browser.ts';
import { spawnServer } from './world-process.ts';

/** A browser story includes a server's first start, and a few dozen page loads and job passes. */
export const STORY_TIMEOUT_MS = 600_000;

/** From the wizard's summary and back to it. */
export const ADDING_BADGES = [
  [/Raises at most/, { tap: 'More options' }],
  [/like to change/, { tap: 'Badges' }],
  [/claim a badge\?/, { tap: '3 days' }],
  [/for a silver badge/, '0.25'],
  [/for a gold badge/, '0.5'],
  [/for a platinum badge/, '1'],
];

/** Runs a story on what `npm start` serves in an empty folder. It also fails on any error in a page or in the log. */
export async function inSandbox(device: BrowserContextOptions, env: Record<string, string>, story) {
  const folder = mkdtempSync(join(tmpdir(), 'wicket-story-'));
  const server = spawnServer(folder, { PORT: '0', ...env });
  const browser = await launchBrowser();
  try {
    const { url } = await server.ready();
    const context = await browser.newContext(device);
    context.setDefaultTimeout(Number(process.env.TELEGRAM_WAIT_MS ?? 90_000));
    const problems = watchProblems(context);
    const { wallets, tokens } = await (await fetch(`${url}/sandbox/api/overview`)).json();
    await story({
      visit: await Visit.open(context, url),
      connection: new Connection(`${url}/sandbox/rpc`),
      walletOf: (name: Name) => new PublicKey(wallets.find((wallet) => wallet.name === name).address),
      mintOf: (symbol: string) => tokens.find((token) => token.symbol === symbol).mint,
    }).catch(async (cause) => {
      const pages = await Promise.all(context.pages().map((page, index) => page.innerText(index ? 'body' : 'main')));
      throw new Error([cause.stack, ...pages.map((text) => text.slice(-1500)), server.output].join('\n-----\n'));
    });
    expect(problems).toEqual([]);
    expect(server.output).not.toMatch(/"level":(50|60|"error"|"fatal")/);
  } finally {
    await browser.close();
    await server.signal('SIGTERM');
    rmSync(folder, { recursive: true, force: true });
  }
}
