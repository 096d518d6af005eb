import type { Browser, BrowserContext, BrowserContextOptions } from 'playwright-core';
import { launchBrowser, PHONE, watchProblems } from '../support/browser.ts';
import { startWorld, type World } from '../support/world.ts';

/** A world and a browser for one file of tests. Each test fails on a script's error or a breach of the page's policy. */
export function useBrowser() {
  let browser: Browser;
  const opened: { context: BrowserContext; problems: string[] }[] = [];
  const stage = {
    world: undefined as World,
    async newPage(options: BrowserContextOptions = PHONE) {
      const context = await browser.newContext(options);
      context.setDefaultTimeout(60_000);
      opened.push({ context, problems: watchProblems(context) });
      const page = await context.newPage();
      return {
        page,
        press: (name: string) => page.getByRole('button', { name, exact: true }).click(),
        sees: (text: string | RegExp) => page.locator('body:not(.busy) main').filter({ hasText: text }).waitFor(),
      };
    },
  };
  beforeAll(async () => {
    [stage.world, browser] = await Promise.all([startWorld({ manualTicks: true }), launchBrowser()]);
  });
  afterAll(() => Promise.all([browser.close(), stage.world.close()]));
  afterEach(async () => {
    const finished = opened.splice(0);
    await Promise.all(finished.map(({ context }) => context.close()));
    expect([...finished.flatMap(({ problems }) => problems), ...stage.world.errors()]).toEqual([]);
  });
  return stage;
}
