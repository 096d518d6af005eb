import { eq } from 'drizzle-orm';
import { phaseOf } from '../../../bot/sale/index.ts';
import { chatsOfSale } from '../../../bot/store/chats.ts';
import { saleChats } from '../../../bot/store/schema/sales.ts';
import { buttonOf, labelsOf } from '../../support/telegram.ts';
import { signLink } from '../../support/web.ts';
import { offeredLink, signOffer, signSale, SUMMARY, talk, tap } from '../../support/wizard.ts';
import { PRICE, SOL, TOKEN } from '../../support/world.ts';
import { HOUR, useWorld } from './setup.ts';

const stage = useWorld();
const RUN = 'Start, stop';

test('a sale is taken from a manual start to its close, and each phase offers only what it allows', async () => {
  const { world, seller, sale, open, offers } = await stage({
    times: { registrationStart: 'manual', saleStart: 'manual' },
  });
  const sign = async (...labels: string[]) => (await open(...labels), signOffer(world, seller));
  expect(await offers(RUN)).toEqual([
    'Open registration',
    'Open the sale now',
    'Change times',
    'Price and tiers',
    'Cancel the sale',
    'Back',
  ]);

  await sign(RUN, 'Open registration');
  expect(phaseOf(await sale.view())).toBe('registration');
  const { message } = await sign(RUN, 'Open the sale now');
  expect(message.text).toContain('Open the sale now. Its price and tiers are then fixed.');
  expect(await offers(RUN)).toEqual(['Pause', 'Change times', 'End the sale', 'Back']);
  expect(await offers('Tokens and SOL')).not.toContain('Withdraw');

  const buyer = await world.chain.wallet();
  await sign(RUN, 'Pause');
  await expect(sale.buy(buyer, TOKEN)).rejects.toThrow(/paused/);
  await sign(RUN, 'Resume');
  await sale.buy(buyer, 40n * TOKEN);
  expect((await open()).text).toMatch(/Seats taken: 1 of 10\nSold: 40 WIF of 1,000 WIF\nRaised: 0.04 SOL from 1 buyer/);

  await sign(RUN, 'End the sale');
  await world.until('it is swept', async () => (await sale.view()).ledger.tickets === 0);
  await world.settle();
  await sign('Close the sale');
  expect(await world.chain.exists(sale.key)).toBe(false);
  await world.settle();
  const closed = await open();
  expect(closed.text).toMatch(/Closed.*Sold: 40 WIF/s);
  expect(labelsOf(closed)).toEqual(['Export buyers', 'Run it again', 'All sales']);
});

test('a button that the phase has overtaken is refused', async () => {
  const { seller, sale, open } = await stage({ upcoming: true });
  const menu = await open(RUN);
  await sale.act({ kind: 'start', phase: 'sale' });
  await seller.press('Cancel the sale', { on: menu });
  expect(menu.text).toMatch(/not possible as the sale stands/);
  expect(labelsOf(menu)).toContain('End the sale');
});

test('a start that the chain would refuse gets its reason and no link', async () => {
  const { open } = await stage({ upcoming: true, escrow: { softCap: SOL }, deposit: 0n });
  const answer = await open(RUN, 'Open the sale now');
  expect(answer.text).toMatch(/soft cap is more than/);
  expect(buttonOf(answer, 'Sign')).toBeUndefined();
});

test('times are amended, and an open escrowed sale cannot be made longer', async () => {
  const { world, seller, sale, open } = await stage({ upcoming: true, escrow: {} });
  const before = (await sale.view()).sale.schedule;
  await open(RUN, 'Change times', "The sale's", 'Keep as it is', 'Keep as it is');
  await talk(
    seller,
    [/nothing to sign/, tap('Back')],
    [/When does the sale open/, String(before.saleStart + HOUR)],
    [/When does the sale end/, '5h'],
  );
  await signOffer(world, seller);
  expect((await sale.view()).sale.schedule).toMatchObject({
    saleStart: before.saleStart + HOUR,
    saleEnd: before.saleStart + 6 * HOUR,
  });

  await open(RUN, 'Change times', "Registration's");
  await talk(seller, [/When does registration close/, String(before.saleStart)]);
  await signOffer(world, seller);
  expect((await sale.view()).sale.schedule.registrationEnd).toBe(before.saleStart);

  await sale.act({ kind: 'start', phase: 'sale' });
  await open(RUN, 'Change times', "The sale's", 'In 3 days');
  await seller.sees(/can only move earlier.*When does the sale end/s);
});

test('price and tiers are amended before the start', async () => {
  const { world, seller, sale, open } = await stage({ upcoming: true });
  await open(RUN, 'Price and tiers', 'Change Public', 'Price', '0.01 SOL', 'All tiers', 'Add a tier');
  await talk(
    seller,
    [/tier called/, 'Team'],
    [/What does one/, '0.002'],
    [/How many seats/, '3'],
    [/may one wallet buy/, '20'],
    [/like to change/, tap('All tiers')],
    [/up to five/, tap('Done')],
  );
  await signOffer(world, seller);
  expect((await sale.view()).sale.tiers).toMatchObject([
    { name: 'Public', price: { payment: 10n, tokens: 1n } },
    { name: 'Team', seats: 3, limit: 20n * TOKEN },
  ]);
});

test('cancelling an escrowed sale refunds its buyers', async () => {
  const { world, seller, sale, open } = await stage({ escrow: {} });
  const buyer = await world.chain.wallet();
  await sale.buy(buyer, 100n * TOKEN);
  const before = await world.chain.balance(buyer.publicKey);
  const [{ address }] = (await sale.snapshot()).tickets;
  const held = await world.chain.balance(address);
  await open(RUN, 'Cancel the sale');
  await signOffer(world, seller);
  await world.until('it is swept', async () => (await sale.view()).ledger.tickets === 0);
  expect(await world.chain.balance(buyer.publicKey)).toBe(before + held);
});

test('title, operator and badges are changed under Settings', async () => {
  const { world, seller, sale, open, offers } = await stage();
  await open('Settings', 'Title');
  await talk(seller, [/called/, 'Second wind']);
  await seller.sees('Title: Second wind');
  expect((await sale.row()).title).toBe('Second wind');

  await open('Settings', 'Operator', 'Nobody');
  await signOffer(world, seller);
  expect((await sale.view()).sale.operator).toBeNull();
  expect((await open('Whitelist', 'Add wallets')).text).toMatch(/not this sale's operator/);
  await open('Settings', 'Operator', 'This bot');
  await signOffer(world, seller);
  expect((await sale.view()).sale.operator).toEqual(world.operator.publicKey);

  await open('Settings', 'Badges', '3 days', '0.025 SOL', '0.05 SOL', '0.1 SOL');
  await signOffer(world, seller);
  expect((await sale.view()).sale.badges.thresholds).toEqual([SOL / 40n, SOL / 20n, SOL / 10n]);
  expect(await offers('Settings')).not.toContain('Badges');
});

test('an expired link is renewed with one tap, and one that was signed is not', async () => {
  const { world, seller, sale, open } = await stage();
  const offer = await open(RUN, 'Pause');
  const url = await offeredLink(seller);
  await world.skip(HOUR);
  await expect(signLink(url, seller.wallet, world.chain.connection)).rejects.toThrow(/expired/);
  await seller.press('New link', { on: offer });
  await signOffer(world, seller);
  expect((await sale.view()).sale.paused).toBe(true);
  expect((await seller.press('New link', { on: offer })).text).toMatch(/signed already/);
});

test('a sale is run again on the same terms, with only its times asked for', async () => {
  const { world, seller, sale, open } = await stage({ escrow: { softCap: SOL / 10n } });
  await sale.act({ kind: 'end' });
  expect((await open('Run it again')).text).toMatch(/holds none of the token/);
  await world.chain.mintTo(sale.mint, seller.wallet.publicKey, 5000n * TOKEN);
  await open('Run it again', 'In 1 hour');
  expect((await open('Run it again')).text).toMatch(/unfinished sale of WIF/);
  await seller.send('24h');
  const [first, second] = [await sale.view(), await (await signSale(world, seller)).view()];
  const { tiers, treasury, softCap, escrowed } = first.sale;
  expect(second.sale).toMatchObject({ tiers, treasury, softCap, escrowed });
  expect([second.ledger.supply, phaseOf(second)]).toEqual([first.ledger.supply, 'registration']);
});

test.each([
  ['one that was given a second tier', 0],
  ['one with a public tier that was never opened', 1],
])('a sale for a list is not open to anyone when it is run again: %s', async (_, publicTier) => {
  const tiers = ['First', 'Second'].map((name) => ({ name, seats: 2, price: PRICE, limit: TOKEN }));
  const { world, seller, sale, open } = await stage({ admission: 'list', tiers, publicTier });
  await sale.act({ kind: 'end' });
  await world.settle();
  await world.chain.mintTo(sale.mint, seller.wallet.publicKey, 5000n * TOKEN);
  await open('Run it again', 'In 1 hour', 'After 24 hours');
  expect((await (await signSale(world, seller)).view()).sale.allowRegistration).toBe(false);
});

test('a sale with more chats than a message can name is run again in all of them', async () => {
  const { world, seller, sale, open } = await stage();
  await sale.act({ kind: 'end' });
  await world.settle();
  const groups = Array.from({ length: 70 }, (_, index) =>
    world.telegram.group(seller, { title: `${index} `.padEnd(128, 'w') }),
  );
  for (const { id: chatId, chat } of groups) {
    await world.db.insert(saleChats).values({ sale: sale.address, chatId, title: chat.title });
  }
  await world.chain.mintTo(sale.mint, seller.wallet.publicKey, 5000n * TOKEN);
  await world.settle();
  await open('Run it again', 'In 1 hour', 'After 24 hours');
  expect((await seller.sees(SUMMARY)).text).toMatch(/Announced in: .* and 67 more/);

  await world.db.delete(saleChats).where(eq(saleChats.sale, sale.address));
  for (const group of groups.slice(35)) group.mute(world.telegram.bot);
  const { address, message } = await signSale(world, seller);
  expect(message.text).toMatch(/posting its card in .* and 32 more.*could not add 32 more/s);
  expect(await chatsOfSale(world.db, address)).toHaveLength(35);
}, 600_000);
