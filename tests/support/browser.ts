import { describe } from '@jest/globals';
import type { BrowserContext } from 'playwright-core';
import { findChromium, launchChromium } from '../../scripts/chromium.ts';

export { DESKTOP, PHONE } from '../../scripts/chromium.ts';

const MISSING = 'Chromium was not found. Install it, or set CHROMIUM_PATH.';

/** `describe` for tests that need a browser. Without one they are skipped with a note; in CI they fail. */
export function describeInBrowser(name: string, body: () => void) {
  if (findChromium()) return describe(name, body);
  if (process.env.CI) throw new Error(MISSING);
  process.stderr.write(`Skipping "${name}". ${MISSING}\n`);
  return describe.skip(name, body);
}

/** Starts a Chromium that can reach loopback only. Close it in `afterAll`. */
export const launchBrowser = launchChromium;

/** Collects the uncaught errors and content security policy violations of every page in a browser context. */
export function watchProblems(context: BrowserContext): string[] {
  const problems: string[] = [];
  context.on('weberror', (error) => problems.push(String(error.error())));
  context.on('console', (message) => {
    if (/Content.Security.Policy/i.test(message.text())) problems.push(message.text());
  });
  return problems;
}
