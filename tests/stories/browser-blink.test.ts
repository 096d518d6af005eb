import { approveFrom, draftSale, type Visit } from '../../scripts/sandbox-visit.ts';
import { describeInBrowser, DESKTOP } from '../support/browser.ts';
import { ADDING_BADGES, inSandbox, STORY_TIMEOUT_MS } from '../support/browser-sandbox.ts';

function viewerOf({ page }: Visit) {
  const blink = page.getByRole('dialog', { name: 'Blink' });
  const press = (name: string) => blink.getByRole('button', { name, exact: true }).click();
  return {
    blink,
    press,
    shows: (text) => blink.getByText(text).waitFor(),
    async paste(link: string) {
      await page.getByLabel('Link to open as a blink').fill(link);
      await page.keyboard.press('Enter');
    },
    async approve(name: string, title: string) {
      await press(name);
      await page.getByRole('button', { name: 'Approve' }).click();
      await blink.getByRole('heading', { name: title }).waitFor();
    },
  };
}

const linkOf = (visit: Visit, name: string) => visit.log.getByRole('link', { name }).last().getAttribute('href');

async function story({ visit }: { visit: Visit }) {
  const { blink, press, shows, paste, approve } = viewerOf(visit);
  await draftSale(visit);
  await visit.talk(...ADDING_BADGES);
  await visit.sees(/Raises at most/);
  await approveFrom(visit, 'Sign in your wallet', 'Sign', 'Signed');

  await paste('wif to the moon');
  await visit.page.getByText('That is not a blink').waitFor();

  await visit.play('Buyer A', 'Community');
  const page = await linkOf(visit, 'Register');
  await visit.tap('Copy blink link');
  await approve('Register', 'You are on the whitelist');
  await shows(/The sale opens at/);
  await press('Close');

  await visit.takeHint('Skip to the start');
  await visit.sees(/is open!/);
  await paste(page);
  await blink.getByLabel('Amount of DEMO').fill('1001');
  expect(await blink.getByLabel('Amount of DEMO').evaluate((input) => input.validity.rangeOverflow)).toBe(true);
  await blink.getByLabel('Portion of your allowance').selectOption('50');
  await approve('Buy portion', 'Purchase complete');
  await shows(/You bought 500 DEMO for 0\.5 SOL/);
  await approve('Claim badge', 'Badge claimed');
  expect(await blink.getByRole('button', { name: 'Done' }).isDisabled()).toBe(true);
  await press('Close');

  await paste(
    `${new URL(page).origin}/?action=${encodeURIComponent(`solana-action:${page.replace('/s/', '/api/actions/')}`)}`,
  );
  await press('Buy 1,000 DEMO');
  await shows('This wallet can buy up to 500 DEMO more.');
  await blink.getByLabel('Amount of DEMO').fill('0.5');
  await approve('Buy', 'Purchase complete');
  await press('Close');
  await visit.page.getByRole('region', { name: 'Buyer A’s wallet' }).getByText('500.5').waitFor();

  await visit.takeHint('Skip to the end');
  await visit.sees(/has ended/);
  await paste(`${page}/buy`);
  await shows(/sale has ended/);
  expect(await blink.getByRole('button', { name: 'Buy' }).isDisabled()).toBe(true);
}

describeInBrowser('the sandbox’s blink viewer', () => {
  test(
    'runs typed parameters and a chain of actions to its end',
    () => inSandbox(DESKTOP, {}, story),
    STORY_TIMEOUT_MS,
  );
});
