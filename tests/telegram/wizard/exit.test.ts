import { labelsOf } from '../../support/telegram.ts';
import {
  beginSale,
  changeOption,
  newSeller,
  offeredLink,
  openPanel,
  signSale,
  SUMMARY,
  talk,
  tap,
} from '../../support/wizard.ts';
import { startWorld, TOKEN, type World } from '../../support/world.ts';

const DAY = 86_400;
let world: World;
beforeAll(async () => void (world = await startWorld()));
afterEach(() => expect(world.errors()).toEqual([]));
afterAll(() => world.close());

const TIMES = [
  [/When does the sale open/, 'now'],
  [/When does the sale end/, '24h'],
];

async function draftFairLaunch() {
  const seller = await newSeller(world);
  await beginSale(seller, 'Fair launch');
  await talk(
    seller,
    [/What do buyers pay with/, tap('SOL')],
    [/What does one .* cost/, '0.001'],
    [/How many seats/, '10'],
    [/may one wallet/, '100'],
    [/How many tokens/, '500'],
    [/least that the sale must raise/, tap('No soft cap')],
    [/Who may join\?/, tap('Anyone')],
    ...TIMES,
    [/Use the keys below/, 'No group'],
  );
  return { seller, summary: await seller.sees(SUMMARY) };
}

const offerExit = (seller) => changeOption(seller, 'Free exit', [/take their payment back before/, tap('Freely')]);

test('a free exit is off unless chosen, reaches the chain and the panel, and is kept when the sale is run again', async () => {
  const { seller, summary } = await draftFairLaunch();
  expect(summary.text).toMatch(/back while the end is over 30 days away/);
  expect((await offerExit(seller)).text).toMatch(/Free exit: .* until an hour before the end/);
  expect(await (await fetch(await offeredLink(seller))).text()).toContain('until an hour before the end');
  const sale = await signSale(world, seller);
  expect((await sale.view()).sale.allowExit).toBe(true);
  expect((await openPanel(seller, / · /, 'Start, stop')).text).toMatch(/Free exit/);

  await world.skip(DAY + 1);
  await openPanel(seller, / · /, 'Run it again');
  await talk(seller, ...TIMES);
  expect((await seller.sees(SUMMARY)).text).toMatch(/Free exit/);
  expect((await (await signSale(world, seller)).view()).sale.allowExit).toBe(true);
});

test('turning escrow off drops the exit and its option', async () => {
  const { seller } = await draftFairLaunch();
  await offerExit(seller);
  expect((await changeOption(seller, 'Escrow', [/When do buyers get/, tap('At once')])).text).not.toMatch(
    /payment back/,
  );
  await seller.press('More options');
  expect(labelsOf(await seller.sees(/like to change/))).not.toContain('Free exit');
});

test("an escrowed sale's panel offers no deposit once buyers rely on the supply, and says what lets them exit", async () => {
  const seller = await world.person('Seller');
  const sale = await world.createSale({ seller, escrow: {}, times: { saleEnd: world.clock.now() + 3 * DAY } });
  const funds = async () => labelsOf(await openPanel(seller, / · /, 'Tokens and SOL'));
  expect(await funds()).toContain('Deposit');
  await sale.buy(await world.chain.wallet(), TOKEN);
  expect(await funds()).not.toContain('Deposit');
  expect((await openPanel(seller, / · /, 'Start, stop', 'Pause')).text).toMatch(/If the pause lasts a day/);

  const other = await world.person('Other');
  await world.createSale({
    seller: other,
    escrow: {},
    times: { saleStart: 'manual', saleEnd: world.clock.now() + DAY },
  });
  await openPanel(other, / · /, 'Start, stop', 'Change times');
  await talk(
    other,
    [/Which times/, tap("The sale's")],
    [/When does the sale open/, 'in 1 hour'],
    [/When does the sale end/, '40 days'],
  );
  await other.sees(/While the end is over 30 days away/);
});
