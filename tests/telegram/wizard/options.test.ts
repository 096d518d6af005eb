import { Keypair } from '@solana/web3.js';
import { findRequiredHolding } from '../../../bot/store/members.ts';
import { findRaffle } from '../../../bot/store/raffles.ts';
import { labelsOf } from '../../support/telegram.ts';
import { signLink } from '../../support/web.ts';
import {
  changeOption,
  draftSimpleSale,
  newSeller,
  offeredLink,
  signSale,
  SUMMARY,
  talk,
  tap,
} from '../../support/wizard.ts';
import { SOL, startWorld, TOKEN, type World } from '../../support/world.ts';

let world: World;
beforeAll(async () => (world = await startWorld()));
afterEach(() => expect(world.errors()).toEqual([]));
afterAll(() => world.close());

const DAY = 86_400;

async function atSummary(answers = {}) {
  const seller = await newSeller(world);
  await draftSimpleSale(seller, answers);
  return seller;
}

test('title, treasury, minimum, supply and registration times reach the chain', async () => {
  const seller = await atSummary();
  const treasury = Keypair.generate().publicKey;
  await changeOption(seller, 'Title', [/called/, 'x'.repeat(61)], [/1 to 60 characters/, 'Wif  for\nall']);
  await changeOption(
    seller,
    'Treasury',
    [/proceeds/, seller.mint.address.toBase58()],
    [/not a wallet/, treasury.toBase58()],
  );
  await changeOption(seller, 'Minimum', [/least WIF/, '101'], [/cannot be above the limit/, '10']);
  await changeOption(seller, 'Supply', [/How many tokens/, tap(/^Half/)]);
  const summary = await changeOption(
    seller,
    'Registration times',
    [/registration open/, tap('When I say')],
    [/registration close/, 'in 30 minutes'],
  );
  expect(summary.text).toContain('first come, first served');

  const sale = await signSale(world, seller);
  const { sale: terms, vault } = await sale.view();
  expect((await sale.row()).title).toBe('Wif for all');
  expect([terms.treasury, terms.tiers[0].minimum, vault.amount]).toEqual([treasury, 10n * TOKEN, 500n * TOKEN]);
  expect(terms.schedule).toMatchObject({ registrationStart: null, registrationEnd: expect.any(Number) });
});

test('another payment token has the price asked again', async () => {
  const seller = await atSummary();
  const usd = await world.chain.createMint({ name: 'Dollar', symbol: 'USD' });
  const taxed = await world.chain.createMint({ token2022: true, extensions: { transferFee: { basisPoints: 100 } } });
  const summary = await changeOption(
    seller,
    'Payment token',
    [/pay with/, taxed.address.toBase58()],
    [/may not have a transfer fee/, usd.address.toBase58()],
    [/What does one WIF cost/, tap('0.1 USD')],
  );
  expect(summary.text).toContain('Raises at most 100 USD');
  expect((await (await signSale(world, seller)).view()).sale.payment.mint).toEqual(usd.address);
});

test('escrow asks for what it needs, and opens the way to vesting', async () => {
  const seller = await atSummary({ end: tap('No end') });
  await changeOption(
    seller,
    'Escrow',
    [/When do buyers get/, tap('After the end')],
    [/How many tokens/, tap(/^Enough for all/)],
    [/least that the sale must raise/, '0.5'],
    [/When does the sale end/, '2 days'],
  );
  const summary = await changeOption(
    seller,
    'Vesting',
    [/at settlement/, tap('25%')],
    [/How long after the end/, tap('7 days')],
    [/Over how long/, '11 years'],
    [/within ten years/, '90 days'],
  );
  expect(summary.text).toContain(
    'Vesting: 25% arrives at settlement, and the rest evenly over 90 days, from 7 days after the end.',
  );
  expect((await (await signSale(world, seller)).view()).sale).toMatchObject({
    escrowed: true,
    softCap: SOL / 2n,
    vesting: { initialBps: 2500, cliff: 7 * DAY, duration: 90 * DAY },
  });
});

test('five tiers and badges fit, with a second transaction where they must', async () => {
  const seller = await atSummary();
  await talk(seller, [SUMMARY, tap('More options')], [/like to change/, tap('Tiers')]);
  for (const name of ['Team', 'Early', 'Friends', 'Artists']) {
    await talk(
      seller,
      [/A sale has up to five/, tap('Add a tier')],
      [/tier called/, 'public'],
      [/called public already/, name],
      [`${name}: What does one WIF cost`, '0.0005'],
      [/How many seats/, '2'],
      [/may one wallet buy/, '500'],
      [/like to change/, tap('All tiers')],
    );
  }
  expect(labelsOf(await seller.sees(/A sale has up to five/))).not.toContain('Add a tier');
  await talk(
    seller,
    [/up to five/, tap('Change Team')],
    [/like to change/, tap('Window')],
    [/When does Team open/, 'in 2 hours'],
    [/When does Team close/, '1h'],
    [/like to change/, tap('Minimum')],
    [/least WIF/, '50'],
    [/like to change/, tap('All tiers')],
    [/up to five/, tap('Done')],
  );
  await changeOption(
    seller,
    'Badges',
    [/claim a badge/, '100 days'],
    [/up to 90 days/, tap('7 days')],
    [/a silver badge/, '0.05'],
    [/a gold badge\?/, '0.05'],
    [/must take more/, '0.1'],
    [/a platinum badge\?/, tap('0.25 SOL')],
  );

  const sale = await signSale(world, seller);
  const { tiers, publicTier, badges } = (await sale.view()).sale;
  expect(tiers.map(({ name }) => name)).toEqual(['Public', 'Team', 'Early', 'Friends', 'Artists']);
  expect([publicTier, tiers[1].minimum, tiers[1].closesAt - tiers[1].opensAt]).toEqual([0, 50n * TOKEN, 3600]);
  expect(badges).toEqual({
    window: 7 * DAY,
    thresholds: [SOL / 20n, SOL / 10n, SOL / 4n],
    name: 'WIF',
    uri: world.services.links.badges(sale.address),
  });
  expect(labelsOf(sale.message)).toContain('Add wallets');
});

test('a raffle and a required holding are offered to members-only sales alone, and are kept', async () => {
  const seller = await atSummary();
  await talk(seller, [SUMMARY, tap('More options')]);
  const before = labelsOf(await seller.sees(/like to change/));
  await talk(
    seller,
    [/like to change/, tap('Who may join')],
    [/Who may join\?/, tap('Members only')],
    [/Whose members/, world.telegram.group(seller)],
    [SUMMARY, tap('More options')],
  );
  const added = labelsOf(await seller.sees(/like to change/)).filter((label) => !before.includes(label));
  expect(added).toEqual(['Raffle', 'Required holding']);

  const closesAt = world.clock.now() + 1800;
  await talk(seller, [/like to change/, tap('Raffle')], [/entries close/, String(closesAt)]);
  await changeOption(
    seller,
    'Required holding',
    [/Which token/, seller.mint.address.toBase58()],
    [/How much WIF/, '5'],
  );
  const { address } = await signSale(world, seller);
  expect(await findRaffle(world.db, address)).toMatchObject({ closesAt });
  expect(await findRequiredHolding(world.db, address)).toMatchObject({ amount: 5n * TOKEN });
});

test('a change of terms withdraws the link to the old ones', async () => {
  const seller = await atSummary();
  const old = await offeredLink(seller);
  await changeOption(seller, 'Price', [/What does one/, '0.002']);
  await expect(signLink(old, seller.wallet, world.chain.connection)).rejects.toThrow(/expired/);
  expect((await (await signSale(world, seller)).view()).sale.tiers[0].price).toEqual({ payment: 2n, tokens: 1n });
});

test.each([
  ['after the sale has ended', 'in 2 days', 0, /too late to seat the winners/],
  ['at a time that has passed', 'in 10 minutes', 900, /entries has passed/],
])('a raffle that closes %s cannot be signed', async (_, close, wait, reason) => {
  const seller = await newSeller(world);
  await draftSimpleSale(seller, { admission: 'Members only', group: world.telegram.group(seller) });
  await changeOption(seller, 'Raffle', [/entries close/, close]);
  await world.skip(wait);
  await seller.press('New link');
  const summary = await seller.sees(SUMMARY);
  expect(summary.text).toMatch(reason);
  expect(labelsOf(summary)).not.toContain('Sign in your wallet');

  await changeOption(seller, 'Raffle', [/entries close/, 'in 20 minutes']);
  await signSale(world, seller);
});
