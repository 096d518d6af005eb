import { linkOf } from '../support/telegram.ts';
import { proveLink, runAction } from '../support/web.ts';
import { openPanel } from '../support/wizard.ts';
import { startWorld, TOKEN } from '../support/world.ts';

let world;
beforeAll(async () => (world = await startWorld()));
afterEach(() => expect(world.errors()).toEqual([]));
afterAll(() => world.close());

async function choosing(groupOptions = {}, saleOptions = {}) {
  const seller = await world.person('Seller');
  await seller.send('/start');
  const sale = await world.createSale({ seller, ...saleOptions });
  const holders = world.telegram.group(seller, { title: 'Holders', bot: 'absent', ...groupOptions });
  await openPanel(seller, 'Test sale', 'Community', "Holders' group", 'Choose the group');
  await seller.sees(/Choose a private group/);
  await seller.share(holders);
  return { seller, sale, holders };
}

async function withHolders(...options) {
  const made = await choosing(...options);
  await made.seller.sees(/Buyers are let into Holders/);
  return made;
}

async function prove(person, sale, wallet = person.wallet) {
  await person.send(`/start holders_${sale.address}`);
  return proveLink(linkOf(await person.sees(/Sign a message with the wallet that bought/), /\/sign\//), wallet);
}

test('a buyer is let in, and their forwarded link and their wallet admit nobody else', async () => {
  const { sale, holders } = await withHolders();
  const [buyer, friend] = [await world.person('Buyer'), await world.person('Friend')];
  await expect(prove(buyer, sale)).rejects.toThrow(/has not bought/);

  const { next } = await runAction(
    `${world.url}/api/actions/${sale.address}/buy?amount=1`,
    buyer.wallet,
    world.chain.connection,
  );
  expect(next.links.actions.map(({ label }) => label)).toContain("Join the holders' group");
  const { link } = await prove(buyer, sale);
  await buyer.open(link.url);
  await holders.until('the buyer is in', () => holders.has(buyer));

  await friend.open(link.url);
  await friend.sees(/I know of no purchase of yours/);
  await holders.until('the request is declined', () => holders.chat.joinRequests.length === 0);
  await expect(prove(friend, sale, buyer.wallet)).rejects.toThrow(/Each wallet admits one/);
  expect(holders.has(friend)).toBe(false);
});

test('a buyer is still let in after their ticket has closed and the group has become a supergroup', async () => {
  const { sale, holders } = await withHolders({ type: 'group' });
  const buyer = await world.person('Buyer');
  await sale.buy(buyer.wallet, TOKEN);
  await sale.act({ kind: 'end' });
  holders.migrate();
  await world.settle();
  expect((await sale.snapshot()).tickets).toEqual([]);
  await buyer.open((await prove(buyer, sale)).link.url);
  await holders.until('the buyer is in', () => holders.has(buyer));
});

test('an escrowed purchase counts only once it is filled', async () => {
  const { sale } = await withHolders({}, { escrow: {}, times: { saleEnd: world.clock.now() + 3600 } });
  const buyer = await world.person('Buyer');
  await sale.buy(buyer.wallet, TOKEN);
  await expect(prove(buyer, sale)).rejects.toThrow(/once the sale has settled/);
  await sale.act({ kind: 'cancel' });
  await world.settle();
  await expect(prove(buyer, sale)).rejects.toThrow(/has not bought/);
});

test('a public group is refused', async () => {
  const { seller } = await choosing({ username: 'open_to_all' });
  expect((await seller.sees(/Anyone can join that group/)).text).toMatch(/Make it private/);
});

test('someone who asks for link after link is told to wait', async () => {
  const { sale } = await withHolders();
  const person = await world.person('Keen');
  for (const expected of [...Array(10).fill(/Sign a message/), /too fast/i]) {
    await person.send(`/start holders_${sale.address}`);
    await person.sees(expected);
  }
});

test('a filled escrowed purchase counts when its ticket was settled and closed while the bot was down', async () => {
  const { sale, holders } = await withHolders({}, { escrow: {}, times: { saleEnd: world.clock.now() + 3600 } });
  const buyer = await world.person('Buyer');
  await sale.buy(buyer.wallet, TOKEN);
  await world.settle();
  await world.stop();
  await sale.act({ kind: 'end' });
  await world.wicket.sweep(sale.key, buyer.wallet);
  await world.start();
  await world.settle();
  expect((await sale.snapshot()).tickets).toEqual([]);

  await buyer.open((await prove(buyer, sale)).link.url);
  await holders.until('the buyer is in', () => holders.has(buyer));
});
