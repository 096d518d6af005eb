import { readFileSync } from 'node:fs';
import { Keypair } from '@solana/web3.js';
import bs58 from 'bs58';
import { approveFrom, draftSale, type Visit } from '../../scripts/sandbox-visit.ts';
import { describeInBrowser, DESKTOP } from '../support/browser.ts';
import { ADDING_BADGES, inSandbox, STORY_TIMEOUT_MS } from '../support/browser-sandbox.ts';

const BUYERS = ['Buyer A', 'Buyer B', 'Buyer C'] as const;

async function createRaffleWithBadges(visit: Visit) {
  await draftSale(visit, /Members only/, '2');
  await visit.talk(
    [/Raises at most/, { tap: 'More options' }],
    [/like to change/, { tap: 'Raffle' }],
    [/When do entries close/, { tap: 'In 10 minutes' }],
    ...ADDING_BADGES,
  );
  await visit.sees(/Raises at most/);
  await approveFrom(visit, 'Sign in your wallet', 'Sign', 'Signed');
  await visit.sees(/is on the chain/);
}

async function openCommunityMenu(visit: Visit, item: string) {
  await visit.type('/sales');
  await visit.talk(
    [/Your sales/, { tap: /Practice Token sale/ }],
    [/Seats taken/, { tap: 'Community' }],
    [/› Community/, { tap: item }],
  );
}

async function setUpCommunity(visit: Visit) {
  await openCommunityMenu(visit, 'Chats');
  await visit.talk(
    [/is announced in/, { tap: 'Add a group or channel' }],
    [/Choose a chat/, { share: 'Announcements' }],
  );
  await visit.sees(/now announced in Announcements/);
  await visit.play('Seller', 'Forum');
  await visit.page.getByLabel('Topic').selectOption('Launch');
  await visit.type('/announce');
  await visit.tap('Choose a sale');
  await visit.talk([/Which sale should I announce/, { tap: /Practice Token sale/ }]);
  await visit.sees(/now announced in Forum/);
  await openCommunityMenu(visit, "Holders' group");
  await visit.talk(
    [/no holders' group/, { tap: 'Choose the group' }],
    [/Choose a private group/, { share: 'Holders' }],
  );
  await visit.sees(/Buyers are let into Holders/);
  await openCommunityMenu(visit, 'Announcements');
  await visit.talk([/Buy alerts: off/, { tap: 'Buy alerts' }], [/smallest purchase/, { tap: 'Every purchase' }]);
  await visit.sees(/Buy alerts: every purchase/);
  await openCommunityMenu(visit, 'Your own posts');
  await visit.talk(
    [/No post is waiting/, { tap: 'Write a post' }],
    [/text of the post/, 'Good luck, all'],
    [/When should it go out/, { tap: 'Now' }],
    [/Should it repeat/, { tap: 'Just once' }],
    [/Preview/, { tap: 'Schedule it' }],
  );
  await visit.play('Buyer A', 'Announcements');
  await visit.sees('Good luck, all');
  await visit.page.getByRole('button', { name: /Pinned message/ }).click();
  await visit.page.waitForFunction(() => document.querySelector('.photo img')?.naturalWidth > 0);
}

/** Three members enter for two seats. Gives a winner and the loser. */
async function holdRaffle(visit: Visit) {
  for (const buyer of BUYERS) {
    await visit.play(buyer, 'Community');
    await visit.tap('Enter the raffle');
    expect(await approveFrom(visit, 'Prove my wallet', 'Sign message', 'You are in the raffle')).toMatch(buyer);
  }
  await visit.play('Buyer A', 'Community');
  await visit.skip('+10 min');
  await visit.sees(/3 entrants for 2 seats/);
  await visit.skip('+10 min');
  const drawn = await visit.sees(/the raffle is drawn/);
  const [download] = await Promise.all([
    visit.page.waitForEvent('download'),
    drawn.getByRole('link', { name: /raffle\.json/ }).click(),
  ]);
  expect(JSON.parse(readFileSync(await download.path(), 'utf8')).entrants).toHaveLength(3);

  const results = { winners: [], losers: [] };
  for (const buyer of BUYERS) {
    await visit.play(buyer);
    const verdict = await (await visit.sees(/You have a seat|was not drawn/)).innerText();
    results[/not drawn/.test(verdict) ? 'losers' : 'winners'].push(buyer);
  }
  expect(results.winners).toHaveLength(2);
  return { winner: results.winners[0], loser: results.losers[0] };
}

async function buyAndClaimBadge(visit: Visit, buyer) {
  await visit.play(buyer);
  await visit.type('/mytickets');
  await visit.talk(
    [/Nothing bought/, { tap: 'Wallets and receipts' }],
    [/Receipts are off/, { tap: 'Turn receipts on' }],
  );
  await visit.play(buyer, 'Community');
  await visit.tap('Remind me');
  await visit.sees(/I will write to you/);
  await visit.takeHint('Skip to the start');
  await visit.sees(/is open!/);

  await visit.play(buyer, 'Community');
  const tab = await visit.follow('Buy DEMO');
  await tab.connect();
  await tab.page.locator('input[name=amount]').fill('600');
  await tab.approve('Buy', 'Purchase complete');
  await tab.approve('Claim Gold badge', 'Badge claimed');
  await tab.page.close();
  await visit.sees(/🛒.*600 DEMO/);
  await visit.play(buyer);
  await visit.sees(/🧾.*600 DEMO/s);
  await visit.type('/mytickets');
  await visit.sees(/Badge: .*Gold/);
}

async function enterHoldersGroup(visit: Visit, buyer, stranger) {
  await visit.play('Seller');
  const [link] = /https:\/\/t\.me\/\S+/.exec(
    await (await visit.sees(/Buyers are let into/)).locator('.link').innerText(),
  );
  await visit.play('Seller', 'Community');
  await visit.type(link);

  await visit.play(stranger, 'Community');
  await visit.tap(link);
  await visit.sees(/is for buyers/);
  const tab = await visit.follow('Prove my wallet');
  await tab.connect();
  await tab.approve('Sign message', /has not bought/);
  await tab.page.close();

  await visit.play(buyer, 'Community');
  await visit.tap(link);
  await visit.tap('Ask to join');
  await visit.log.getByText(`${buyer} joined the group`).waitFor();
}

async function shareAndBeForgotten(visit: Visit, buyer) {
  await visit.play(buyer, 'Community');
  await visit.tap('Share');
  await visit.page.getByRole('dialog').getByText('Holders').click();
  await visit.page.getByRole('group', { name: 'Suggestions' }).getByText('Practice Token sale').click();
  await visit.sees(/via @WicketSandboxBot.*600 of 2,000 DEMO/s);
  await visit.play(buyer);
  await visit.type('/forgetme');
  await visit.tap('Delete my data');
  await visit.sees(/Your data is deleted/);
}

/** The tickets wait three days for their badges. */
async function closeSale(visit: Visit) {
  for (let day = 0; day < 4; day++) await visit.skip('+1 day');
  await visit.tap('Close the sale');
  await approveFrom(visit, 'Sign in your wallet', 'Sign', 'Signed');
  for (const [chat, place] of [
    ['Announcements', ''],
    ['Forum', 'in # Launch.*'],
  ]) {
    await visit.play('Buyer A', chat);
    await visit.sees(new RegExp(`${place}has ended`, 's'));
    await visit.page.getByRole('button', { name: /Pinned message/ }).waitFor({ state: 'detached' });
  }
}

async function story({ visit }: { visit: Visit }) {
  await createRaffleWithBadges(visit);
  await setUpCommunity(visit);
  const { winner, loser } = await holdRaffle(visit);
  await buyAndClaimBadge(visit, winner);
  await enterHoldersGroup(visit, winner, loser);
  await shareAndBeForgotten(visit, winner);
  await visit.takeHint('Skip to the end');
  await visit.play('Seller');
  await visit.sees(/Purchases by chat.*Community: 600 DEMO/s);
  await closeSale(visit);
}

describeInBrowser('the community side in the browser', () => {
  const env = { ACTION_IDENTITY_SECRET: bs58.encode(Keypair.generate().secretKey) };
  test('every feature can be tried on the sandbox’s page', () => inSandbox(DESKTOP, env, story), STORY_TIMEOUT_MS);
});
