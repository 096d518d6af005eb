import {
  askForReceipts,
  catchUp,
  DAY,
  headlinesIn,
  HOUR,
  linkOwnWallet,
  MINUTE,
  saleInGroup,
  type Someone,
} from '../support/community.ts';
import { labelsOf, linkOf } from '../support/telegram.ts';
import { runAction } from '../support/web.ts';
import { startWorld, TOKEN, type World } from '../support/world.ts';

let world: World;
beforeAll(async () => void (world = await startWorld()));
afterAll(() => world.close());
afterEach(() => expect(world.errors()).toEqual([]));

async function myTickets(person: Someone) {
  await person.send('/mytickets');
  return (await person.button('Wallets and receipts')).message;
}

test('a buyer who opts in gets reminders, a receipt and word of settlement, and nobody else gets anything', async () => {
  const saleStart = world.clock.now() + HOUR;
  const saleEnd = saleStart + HOUR;
  const { group, sale } = await saleInGroup(world, {
    deposit: 100n * TOKEN,
    escrow: {},
    times: { saleStart, saleEnd },
  });
  const [ann, bob] = [await world.person('Ann'), await world.person('Bob')];
  group.add(ann, bob);
  await ann.press('Remind me', { on: group.pinned });
  await ann.sees('10 minutes before Wif sale opens');
  await askForReceipts(ann);
  await bob.press('Remind me', { on: group.pinned });
  await bob.press('Cancel the reminder');
  await linkOwnWallet(bob);
  const [annHad, bobHad] = [ann.messages.length, bob.messages.length];

  await world.reach(saleStart - 10 * MINUTE);
  await world.restart();
  await world.reach(saleStart);
  for (const { wallet } of [ann, bob]) await sale.buy(wallet, 100n * TOKEN);
  await catchUp(world);
  await world.restart();
  await world.reach(saleEnd);
  await catchUp(world);

  expect(ann.messages.slice(annHad).map(({ text }) => text)).toEqual([
    expect.stringContaining('Wif sale opens in 10 minutes'),
    expect.stringContaining('Wif sale is open'),
    expect.stringContaining('ordered 100 WIF for 0.1 SOL'),
    expect.stringMatching(/sent 50 WIF in all, for 0.05 SOL.\nThe rest of your payment, 0.05 SOL, has been refunded/),
  ]);
  expect(await world.chain.tokenBalance(sale.mint, ann.wallet.publicKey)).toBe(50n * TOKEN);
  expect(bob.messages).toHaveLength(bobHad);
  expect((await myTickets(bob)).text).toMatch(/Got 50 WIF for 0.05 SOL.*\nRefunded 0.05 SOL/);
});

test('a buyer hears of their refund and its reason, and one who has blocked the bot holds nobody up', async () => {
  const saleEnd = world.clock.now() + HOUR;
  const { sale } = await saleInGroup(world, { escrow: { softCap: 900_000_000n }, times: { saleEnd } });
  const [ann, bob] = [await world.person('Ann'), await world.person('Bob')];
  for (const person of [bob, ann]) await askForReceipts(person);
  bob.blockBot();
  for (const { wallet } of [bob, ann]) await sale.buy(wallet, 20n * TOKEN);
  await world.reach(saleEnd);

  expect((await ann.sees('refunded 0.02 SOL')).text).toContain('The soft cap was not reached');
});

test('vesting shows what is due in /mytickets, and its end is announced', async () => {
  const saleEnd = world.clock.now() + HOUR;
  const vesting = { initialBps: 2500, cliff: 10 * DAY, duration: 10 * DAY };
  const { sale, seller } = await saleInGroup(world, { escrow: { vesting }, times: { saleEnd } });
  const ann = await world.person('Ann');
  await askForReceipts(ann);
  await sale.buy(ann.wallet, 100n * TOKEN);
  await world.reach(saleEnd);
  await ann.sees('has been sent 25 WIF so far');
  expect((await seller.sees('Where everything went')).text).toContain('One ticket stays open while tokens vest');

  await world.reach(saleEnd + 15 * DAY);
  expect((await myTickets(ann)).text).toMatch(/Ready to claim: 37\.5\d* WIF/);

  await world.reach(saleEnd + 20 * DAY);
  await ann.sees('has been sent 100 WIF in all');
  expect(labelsOf(await seller.sees('has now been paid out'))).toEqual(['Close the sale']);
});

test('/mytickets shows the allowance, a way to unregister, purchases and the badge as it was claimed', async () => {
  const thresholds = [20_000_000n, 50_000_000n, 90_000_000n] as [bigint, bigint, bigint];
  const badges = { window: DAY, thresholds, name: 'Wif', uri: 'https://wicket.example/badges/' };
  const { sale } = await saleInGroup(world, { badges });
  const ann = await world.person('Ann');
  await linkOwnWallet(ann);
  expect((await myTickets(ann)).text).toContain('has no ticket');

  await sale.register(ann.wallet);
  await world.settle();
  const registered = await myTickets(ann);
  expect(registered.text).toContain('Nothing bought\nAllowance left: 100 WIF');
  expect(labelsOf(registered)).toContainEqual(expect.stringContaining('Unregister'));
  expect(linkOf(registered)).toContain(sale.address);
  await runAction(world.services.links.action(sale.address, 'unregister'), ann.wallet, world.chain.connection);
  await world.settle();
  expect((await myTickets(ann)).text).toContain('has no ticket');

  await sale.buy(ann.wallet, 30n * TOKEN);
  await world.settle();
  expect((await myTickets(ann)).text).toContain('You can claim a badge');
  const view = await sale.view();
  await world.wicket.send(
    ann.wallet,
    world.wicket.draftBadge(view, await world.wicket.getBuyer(view.sale, ann.wallet.publicKey)),
  );
  await sale.buy(ann.wallet, 65n * TOKEN);
  await world.settle();
  const bought = await myTickets(ann);
  expect(bought.text).toContain('Bought 95 WIF for 0.095 SOL\nAllowance left: 5 WIF\n🏅 Badge: Wif Silver');
  expect(labelsOf(bought)).not.toContainEqual(expect.stringContaining('Unregister'));
  expect(headlinesIn(ann).filter((line) => line.startsWith('🧾'))).toEqual([]);

  await ann.press('Wallets and receipts');
  await ann.press('Unlink');
  await ann.sees('no linked wallet');
});

test('/mytickets turns pages', async () => {
  const ann = await world.person('Ann');
  await linkOwnWallet(ann);
  for (let count = 0; count < 6; count++) await (await world.createSale()).register(ann.wallet);
  await world.settle();

  expect((await myTickets(ann)).text.match(/Allowance left/g)).toHaveLength(5);
  await ann.press('Next');
  expect((await ann.button('Previous')).message.text.match(/Allowance left/g)).toHaveLength(1);
});

test('inline mode shares a card into a chat without the bot, and words find only your own sales', async () => {
  const { seller, group, sale } = await saleInGroup(world, { title: 'Moon <b> sale' });
  const ann = await world.person('Ann');
  group.add(ann);
  const elsewhere = world.telegram.group(ann, { bot: 'absent' });
  expect((await seller.inline('moon')).map(({ title }) => title)).toEqual(['Moon <b> sale']);
  expect(await seller.inline('sun')).toEqual([]);
  expect(await ann.inline('moon')).toEqual([]);
  expect(await ann.inline(`${world.url}/s/${sale.address}`)).toHaveLength(1);

  const { query } = await ann.press('Share', { on: group.pinned });
  const [result] = await ann.inline(query, { in: elsewhere });
  result.choose();

  const shared = await elsewhere.sees('Moon <b> sale · Sale open');
  expect(linkOf(shared, '/s/')).toContain(`${world.url}/s/${sale.address}/terms/`);
});
