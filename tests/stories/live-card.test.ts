import { PNG } from 'pngjs';
import { formatAmount, SOL, totalsOf } from '../../bot/sale/index.ts';
import { updateAnnouncer } from '../../bot/store/announcements.ts';
import { cardsIn, catchUp, headlinesIn, HOUR, saleInGroup } from '../support/community.ts';
import type { TestGroup } from '../support/telegram.ts';
import { startWorld, TOKEN, type World } from '../support/world.ts';

let world: World;
beforeAll(async () => void (world = await startWorld({ floodLimits: true })));
afterAll(() => world.close());
afterEach(() => expect([...world.errors(), ...world.telegram.refused()]).toEqual([]));

const callsTo = (group: TestGroup) => world.telegram.calls.filter(({ params }) => Number(params.chat_id) === group.id);
const alertsIn = (group: TestGroup) => headlinesIn(group).filter((line) => line.startsWith('🛒'));

test('one pinned card follows a sale, with alerts for large purchases and a chart at the end', async () => {
  const saleEnd = world.clock.now() + HOUR;
  const { seller, group, sale } = await saleInGroup(world, { times: { saleEnd } });
  await updateAnnouncer(world.db, sale.address, { alertsFrom: 50_000_000n });
  const card = group.pinned;
  const before = (await group.seesFile()).bytes;
  expect(PNG.sync.read(before)).toMatchObject({ width: 1000, height: 640 });
  const served = await fetch(world.services.links.image(sale.address, 'card.png'));
  expect(Buffer.from(await served.arrayBuffer()).equals(before)).toBe(true);

  const quiet = callsTo(group).length;
  await catchUp(world);
  await catchUp(world);
  expect(callsTo(group)).toHaveLength(quiet);

  const [minnow, whale] = [await world.chain.wallet(), await world.chain.wallet()];
  await sale.buy(minnow, 50n * TOKEN - 1n);
  await catchUp(world);
  expect(alertsIn(group)).toEqual([]);
  await sale.buy(whale, 50n * TOKEN);
  await catchUp(world);
  expect(alertsIn(group)).toEqual([expect.stringMatching(/^🛒 \w{4}…\w{4} bought 50 WIF for 0.05 SOL in Wif sale/)]);
  expect(card.text).toContain('99.999999 of 1,000 WIF sold\n0.099999999 SOL raised from 2 buyers');
  expect((await group.seesFile()).bytes.equals(before)).toBe(false);

  await world.reach(saleEnd);
  const chart = await seller.seesFile();
  expect(PNG.sync.read(chart.bytes).width).toBe(1000);
  expect(chart.message.text).toContain('0.099999999 SOL raised from 2 buyers');

  await sale.act({ kind: 'close' });
  await catchUp(world);
  expect(cardsIn(group)).toEqual([card]);
  expect(card).toMatchObject({ text: expect.stringContaining('99.999999 of 1,000 WIF sold'), buttons: [] });
  expect(group.pinned).toBeUndefined();
});

test('1,000 purchases in a minute stay within the flood limits, and the card ends on the exact totals', async () => {
  const { group, sale } = await saleInGroup(world, { seats: 100, limit: 12n * TOKEN });
  await updateAnnouncer(world.db, sale.address, { alertsFrom: 0n });
  const wallets = await Promise.all(Array.from({ length: 100 }, () => world.chain.wallet()));
  await sale.add(wallets.map(({ publicKey }) => publicKey));
  await catchUp(world);
  const view = await sale.view();
  const buyers = await Promise.all(wallets.map(({ publicKey }) => world.wicket.getBuyer(view.sale, publicKey)));

  const start = world.clock.now() + 60;
  for (let purchase = 0; purchase < 1000; purchase++) {
    // The clock is held to the script, however long this machine takes.
    world.clock.set(start + Math.floor((purchase * 60) / 1000));
    const draft = world.wicket.draftPurchase(view, buyers[purchase % 100], TOKEN + BigInt(purchase));
    await world.chain.send(draft.instructions, [wallets[purchase % 100]]);
    if (purchase % 33 === 0) await world.settle();
  }
  await catchUp(world);
  await catchUp(world);

  const { view: last, tickets } = await sale.snapshot();
  const { sold, raised } = totalsOf(last, tickets);
  expect(sold).toBe(1000n * TOKEN + 499_500n);
  expect(group.pinned.text).toContain(
    `1,000.4995 of 1,200 WIF sold\n${formatAmount(raised, SOL)} raised from 100 buyers`,
  );
  const inRush = callsTo(group).filter(({ atMs }) => atMs >= start * 1000 && atMs < (start + 60) * 1000);
  expect(inRush.length).toBeLessThanOrEqual(20);
  expect(inRush.filter(({ method }) => method === 'editMessageMedia').length).toBeGreaterThanOrEqual(3);
  expect(headlinesIn(group).filter((line) => line.includes('% sold'))).toHaveLength(3);
  const alerted = alertsIn(group).map((line) => /bought ([\d,]+)\.?(\d*) WIF/.exec(line));
  expect(alerted.length).toBeLessThanOrEqual(5);
  const units = alerted.map(([, whole, fraction]) => BigInt(whole.replaceAll(',', '') + fraction.padEnd(6, '0')));
  expect(units.reduce((sum, amount) => sum + amount)).toBe(sold);
}, 600_000);
