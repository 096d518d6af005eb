import { catchUp, DAY, headlinesIn, HOUR, MINUTE, saleInGroup } from '../support/community.ts';
import { openPanel } from '../support/wizard.ts';
import { startWorld, TOKEN, type World } from '../support/world.ts';

let world: World;
beforeAll(async () => void (world = await startWorld()));
afterAll(() => world.close());
afterEach(() => expect(world.errors()).toEqual([]));

async function writePost(seller: Awaited<ReturnType<World['person']>>, text: string, when: string, repeat: string) {
  await openPanel(seller, 'Wif sale', 'Community', 'Your own posts', 'Write a post');
  await seller.sees('text of the post');
  await seller.send(text);
  await seller.press(when);
  await seller.press(repeat);
  return seller.sees('Preview');
}

test('a kind that is switched off stays silent, and switching it on brings up nothing old', async () => {
  const { seller, group, sale } = await saleInGroup(world, { seats: 4 });
  await openPanel(seller, 'Wif sale', 'Community', 'Announcements', '✅ Milestones');
  await seller.button('🔕 Milestones');
  await sale.buy(await world.chain.wallet(), 100n * TOKEN);
  await catchUp(world);
  await seller.press('🔕 Milestones');
  await catchUp(world);
  expect(headlinesIn(group)).toEqual([expect.stringContaining('is open')]);

  await sale.buy(await world.chain.wallet(), 100n * TOKEN);
  await catchUp(world);
  expect(headlinesIn(group).slice(1)).toEqual([expect.stringContaining('50% sold')]);
});

test('the seller chooses the countdowns', async () => {
  const saleStart = world.clock.now() + 3 * HOUR;
  const { seller, group } = await saleInGroup(world, { admission: 'list', times: { saleStart } });
  await openPanel(seller, 'Wif sale', 'Community', 'Announcements', 'Countdown times');
  await seller.sees('How long before');
  await seller.send('10 seconds');
  await seller.sees('from 1 minute to 30 days');
  await seller.send('10m, 2h');
  await seller.sees('Countdowns: 2 hours, 10 minutes before the start');

  for (const lead of [2 * HOUR, HOUR, 10 * MINUTE, 5 * MINUTE]) await world.reach(saleStart - lead);

  expect(headlinesIn(group)).toEqual([expect.stringContaining('in 2 hours'), expect.stringContaining('in 10 minutes')]);
});

test('buy alerts begin with the next purchase over the threshold, and can be switched off', async () => {
  const { seller, group, sale } = await saleInGroup(world);
  async function buy(amount: bigint) {
    await sale.buy(await world.chain.wallet(), amount * TOKEN);
    await catchUp(world);
    await catchUp(world);
  }
  await buy(30n);
  await openPanel(seller, 'Wif sale', 'Community', 'Announcements', 'Buy alerts');
  await seller.sees('smallest purchase');
  await seller.send('0.02 SOL');
  await seller.sees('purchases of 0.02 SOL or more');
  await buy(20n);
  await seller.press('Buy alerts');
  await seller.press('No alerts');
  await seller.sees('Buy alerts: off');
  await buy(40n);

  expect(headlinesIn(group).slice(1)).toEqual([expect.stringContaining('bought 20 WIF for 0.02 SOL')]);
});

test('a post is previewed, and goes once and as plain text when it is confirmed', async () => {
  const { seller, group } = await saleInGroup(world);
  const text = 'AMA <b>tonight</b> & more';
  expect((await writePost(seller, text, 'Now', 'Just once')).text).toContain(text);
  await catchUp(world);
  expect(headlinesIn(group)).toHaveLength(1);

  await seller.press('Schedule it');
  await seller.sees('on its way');
  await catchUp(world);
  await world.skip(DAY);

  expect(headlinesIn(group).slice(1)).toEqual([text]);
});

test('a repeating post skips the turns that downtime missed, and stops when it is deleted', async () => {
  const { seller, group } = await saleInGroup(world);
  const preview = await writePost(seller, 'gm', 'In 1 hour', 'Every day');
  const firstAt = preview.entities.find(({ type }) => type === 'date_time').unix_time;
  await seller.press('Schedule it');
  await seller.sees('then every day until the sale ends');
  const posted = () => headlinesIn(group).filter((line) => line === 'gm').length;

  await world.reach(firstAt - 5 * MINUTE);
  expect(posted()).toBe(0);
  await world.reach(firstAt);
  expect(posted()).toBe(1);

  await world.stop();
  await world.reach(firstAt + 2 * DAY + HOUR);
  await world.start();
  await catchUp(world);
  expect(posted()).toBe(1);
  await world.reach(firstAt + 3 * DAY);
  expect(posted()).toBe(2);

  await seller.press('Delete post 1');
  await seller.sees('That post is deleted');
  await world.reach(firstAt + 4 * DAY);
  expect(posted()).toBe(2);
});
