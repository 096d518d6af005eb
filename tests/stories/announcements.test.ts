import { cardsIn, catchUp, DAY, headlinesIn, HOUR, MINUTE, saleInGroup } from '../support/community.ts';
import { PRICE, startWorld, TOKEN, type World } from '../support/world.ts';

let world: World;
beforeAll(async () => void (world = await startWorld({ floodLimits: true })));
afterAll(() => world.close());
afterEach(() => expect(world.errors()).toEqual([]));

const starting = (...starts: string[]) => starts.map((start) => expect.stringContaining(start));

test.each([
  ['running throughout', (step: () => Promise<unknown>) => step()],
  [
    'stopped and restarted at each step',
    async (step: () => Promise<unknown>) => {
      await world.stop();
      await step();
      await world.start();
      // This stop comes while the first pass and its messages are under way.
      await world.jobs.tick();
      await world.restart();
    },
  ],
])(
  'a group, a channel and a topic each hear of a whole sale once, with the bot %s',
  async (_, during) => {
    const refusedBefore = world.telegram.refused().length;
    const seller = await world.person('Seller');
    await seller.send('/start');
    const group = world.telegram.group(seller);
    const channel = world.telegram.group(seller, { type: 'channel' });
    const forum = world.telegram.group(seller, { forum: true });
    const topic = forum.createTopic('Presale');
    const registrationStart = world.clock.now() + HOUR;
    const saleStart = registrationStart + 2 * DAY;
    const saleEnd = saleStart + DAY;
    const sale = await world.createSale({
      seller,
      title: 'Wif sale',
      seats: 2,
      times: { registrationStart, saleStart, saleEnd },
      chats: [group, channel, { id: forum.id, threadId: topic }],
    });
    const [ann, bob] = [await world.chain.wallet(), await world.chain.wallet()];
    const at = (time: number) => () => world.reach(time);
    const steps: [() => Promise<unknown>, ...string[]][] = [
      [at(world.clock.now())],
      [at(registrationStart), 'Registration is open for Wif sale'],
      [() => Promise.all([sale.register(ann), sale.register(bob)]), 'is full: all 2 seats'],
      [at(saleStart - DAY), 'opens in 1 day'],
      [at(saleStart - HOUR), 'opens in 1 hour'],
      [at(saleStart - 5 * MINUTE), 'opens in 5 minutes'],
      [at(saleStart), 'Wif sale is open'],
      [() => sale.buy(ann, 50n * TOKEN), '25% sold'],
      [() => sale.buy(bob, 100n * TOKEN), '75% sold'],
      [at(saleEnd - HOUR), 'ends in 1 hour'],
      [() => sale.buy(ann, 50n * TOKEN), 'has sold out'],
      [at(saleEnd), 'has ended, sold out'],
    ];

    const expected: string[] = [];
    for (const [step, ...news] of steps) {
      await during(step);
      await catchUp(world);
      expected.push(...news);
      for (const chat of [group, channel, forum]) expect(headlinesIn(chat)).toEqual(starting(...expected));
    }

    for (const chat of [group, channel, forum]) {
      expect(cardsIn(chat)).toEqual([chat.pinned]);
      expect(chat.pinned.text).toContain('200 of 200 WIF sold\n0.2 SOL raised from 2 buyers');
    }
    expect(forum.messages.filter(({ threadId }) => threadId !== topic)).toEqual([]);
    expect(seller.messages.filter(({ text }) => text.includes('Final report'))).toHaveLength(1);
    expect(world.telegram.refused().slice(refusedBefore)).toEqual([]);
  },
  300_000,
);

test('a later round is announced when it opens, with its own terms', async () => {
  const opensAt = world.clock.now() + HOUR;
  const tiers = [
    { name: 'Whitelist', seats: 2, price: PRICE, limit: 100n * TOKEN, closesAt: opensAt },
    { name: 'Public', seats: 5, price: { payment: 2n, tokens: 1n }, limit: 10n * TOKEN, opensAt },
  ];
  const { group } = await saleInGroup(world, { tiers, publicTier: 1 });
  expect((await group.sees('Wif sale is open')).text).not.toContain('Public');

  await world.reach(opensAt);

  expect((await group.sees('The Public round of Wif sale is open')).text).toContain('0.002 SOL per WIF, up to 10 WIF');
});

test('amending the start is announced, and moves its countdowns', async () => {
  const saleStart = world.clock.now() + 2 * HOUR;
  const { group, sale } = await saleInGroup(world, { admission: 'list', times: { saleStart } });
  await sale.act({ kind: 'amend', times: { saleStart: saleStart + 3 * HOUR } });
  await world.settle();

  for (const time of [saleStart - HOUR, saleStart - 5 * MINUTE, saleStart]) await world.reach(time);
  expect(headlinesIn(group)).toEqual([expect.stringContaining('has changed the terms')]);
  const { entities } = await group.sees('Start of the sale: was');
  expect(entities.flatMap(({ unix_time }) => unix_time ?? [])).toEqual([saleStart, saleStart + 3 * HOUR]);

  await world.reach(saleStart + 2 * HOUR);
  const countdown = await group.sees('opens in 1 hour');
  expect(countdown.entities).toContainEqual(expect.objectContaining({ unix_time: saleStart + 3 * HOUR }));
});

test('a sale that is created an hour before its start does not count that hour down', async () => {
  const { group } = await saleInGroup(world, { times: { saleStart: world.clock.now() + HOUR } });
  await catchUp(world);
  expect(headlinesIn(group)).toEqual(starting('Registration is open'));
});

test('after downtime only what is still true is announced', async () => {
  const registrationStart = world.clock.now() + HOUR;
  const saleStart = registrationStart + 2 * DAY;
  const { group } = await saleInGroup(world, { times: { registrationStart, saleStart, saleEnd: saleStart + DAY } });
  async function downUntil(time: number) {
    await world.stop();
    await world.reach(time);
    await world.start();
    await catchUp(world);
  }

  await downUntil(saleStart - 30 * MINUTE);
  expect(headlinesIn(group)).toEqual(starting('Registration is open'));

  await downUntil(saleStart + 2 * DAY);
  expect(headlinesIn(group)).toEqual(starting('Registration is open', 'has ended'));
});

test('news that was waiting for Telegram is dropped when the sale ends meanwhile', async () => {
  const saleStart = world.clock.now() + 30 * MINUTE;
  const { group, sale } = await saleInGroup(world, { admission: 'list', times: { saleStart } });
  world.telegram.faults.setDown(true);
  await world.reach(saleStart - 5 * MINUTE);
  await world.reach(saleStart);
  await world.stop();
  await sale.act({ kind: 'end' });
  await world.skip(HOUR);

  world.telegram.faults.setDown(false);
  await world.start();
  await catchUp(world);

  expect(headlinesIn(group)).toEqual(starting('has ended'));
});

test('a process that is busy at the due second announces as soon as it is free', async () => {
  const saleStart = world.clock.now() + 30 * MINUTE;
  const { group } = await saleInGroup(world, { admission: 'list', times: { saleStart } });
  world.clock.set(saleStart - 1);

  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 3000);

  await group.sees('Wif sale is open');
  expect(headlinesIn(group)).toHaveLength(1);
});

test('an escrowed sale announces its soft cap, oversubscription and outcome', async () => {
  const saleEnd = world.clock.now() + 9 * MINUTE;
  const terms = { deposit: 100n * TOKEN, escrow: { softCap: 50_000_000n }, times: { saleEnd } };
  const { group, sale, seller } = await saleInGroup(world, terms);
  for (const amount of [60n, 90n]) {
    await sale.buy(await world.chain.wallet(), amount * TOKEN);
    await catchUp(world);
  }
  expect(group.pinned.text).toContain('150 WIF ordered, with 100 WIF on offer\n0.1 SOL would be raised');
  await world.reach(saleEnd);
  await catchUp(world);

  expect(headlinesIn(group)).toEqual(
    starting('is open', 'soft cap of 0.05 SOL', '50% of the offer', 'fully subscribed', 'has ended'),
  );
  expect(group.pinned.text).toContain('100 of 100 WIF sold\n0.1 SOL raised from 2 buyers');
  expect((await seller.sees('Where everything went')).text).toContain('0.05 SOL refunded to buyers');
});
