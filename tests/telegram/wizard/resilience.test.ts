import { Keypair } from '@solana/web3.js';
import bs58 from 'bs58';
import { toJson } from '../../../bot/store/json.ts';
import { keyValues } from '../../../bot/store/schema/values.ts';
import { getValue, setValue } from '../../../bot/store/values.ts';
import { conversationKey } from '../../../bot/telegram/conversations.ts';
import { type Dialog, findDialog } from '../../../bot/telegram/dialog/flow.ts';
import { buttonOf } from '../../support/telegram.ts';
import {
  beginSale,
  changeOption,
  draftSimpleSale,
  newSeller,
  openPanel,
  signSale,
  SUMMARY,
  talk,
  tap,
} from '../../support/wizard.ts';
import { startWorld, type World } from '../../support/world.ts';

let world: World;
beforeAll(async () => (world = await startWorld({ env: { SALES_PER_USER: '2' } })));
afterAll(() => world.close());

const isAt = (seller: { id: number }, question: string) =>
  world.until(
    `the question is ${question}`,
    async () => (await findDialog(world.db, seller.id))?.question === question,
  );

/** A seller who has given the price, and is being asked for the seats. */
async function atSeats() {
  const seller = await newSeller(world);
  await beginSale(seller);
  await talk(seller, [/What does one/, '0.001']);
  await isAt(seller, 'seats');
  return seller;
}

test('every shape goes on after a restart, with its buttons and its way back', async () => {
  const sellers = [];
  for (const shape of ['Simple', 'Whitelist, then public', 'Fair launch']) {
    const seller = await newSeller(world);
    await beginSale(seller, shape);
    if (shape === 'Fair launch') await talk(seller, [/pay with/, tap('SOL')]);
    await talk(seller, [/What does one/, '0.001']);
    await isAt(seller, 'seats');
    sellers.push(seller);
  }
  await world.restart();
  for (const seller of sellers) {
    await talk(
      seller,
      [/How many seats/, tap('Back')],
      [/What does one/, '0.002'],
      [/How many seats/, '7'],
      [/may one wallet buy/, '100'],
    );
    await seller.sees('Limit per wallet: 100 WIF (0.2 SOL)');
  }
});

test('a conversation stored by another version is replaced, and its answers are kept', async () => {
  const seller = await atSeats();
  await world.stop();
  const stored = await getValue<object>(world.db, conversationKey(seller.id));
  expect(stored).toHaveProperty('version');
  await setValue(world.db, conversationKey(seller.id), { ...stored, version: [0, 'older'] });
  await world.start();
  await talk(seller, [/How many seats/, '7'], [/Seats: 7/, '100']);
  await seller.sees('Limit per wallet: 100 WIF (0.1 SOL)');
});

test('an answer to a question that a release has replaced is not used for the new one', async () => {
  const seller = await atSeats();
  const dialog = await findDialog(world.db, seller.id);
  await setValue(world.db, `dialog:${seller.id}`, { ...dialog, question: 'hard-cap' } satisfies Dialog);
  await talk(seller, [/How many seats/, '5000'], [/did not use that answer.*How many seats/s, '7']);
  await seller.sees('Seats: 7');
});

test('commands are never answers, and /cancel ends the wizard', async () => {
  const seller = await atSeats();
  await talk(
    seller,
    [/How many seats/, '/help'],
    [/What I can do/, '/sales'],
    [/no sales yet/, '7'],
    [/Seats: 7/, '/cancel'],
    [/Cancelled/, '100'],
  );
  await seller.sees(/did not understand/);
});

test('a button of an earlier question does nothing, and neither does an update that comes twice', async () => {
  const seller = await atSeats();
  const message = await seller.sees(/How many seats/);
  const data = buttonOf(message, '100').callback_data;
  await seller.pressData(message, data);
  world.telegram.faults.repeatLastUpdate();
  expect((await seller.pressData(message, data)).text).toMatch(/behind us/);
  await seller.send('25');
  await seller.sees('Limit per wallet: 25 WIF');
});

test('a pasted key is not taken as an answer, nor stored', async () => {
  const seller = await atSeats();
  const secret = bs58.encode(Keypair.generate().secretKey);
  await talk(seller, [/How many seats/, secret], [/deleted the message/, '7']);
  await seller.sees('Seats: 7');
  expect(toJson(await world.db.select().from(keyValues))).not.toContain(secret);
});

test('a draft is set aside for a question of the panel, and /newsale offers it again', async () => {
  const seller = await atSeats();
  await world.createSale({ seller });
  await openPanel(seller, 'Test sale', 'Settings', 'Title');
  await talk(
    seller,
    [/called/, 'Renamed'],
    [/Title: Renamed/, '/newsale'],
    [/unfinished sale of WIF/, tap('Continue it')],
    [/How many seats/, '/newsale'],
  );
  await talk(seller, [/unfinished sale/, tap('Start over')]);
  await seller.sees(/What kind of sale/);
});

test('a person can have only so many sales that are not closed', async () => {
  const seller = await newSeller(world);
  await world.createSale({ seller });
  await draftSimpleSale(seller);
  await world.createSale({ seller });
  await talk(seller, [SUMMARY, tap('New link')], [/cannot be signed yet.*2 sales that are not closed/s, '/newsale']);
  await seller.sees(/^⚠️ You have 2 sales/);
});

describe("other bots' bug reports", () => {
  test('no button outgrows 64 bytes of data, however long the answer behind it', async () => {
    const seller = await newSeller(world, { name: 'Ж'.repeat(16), symbol: 'ЖЖЖЖЖ', decimals: 0 }, 10n ** 19n);
    await beginSale(seller, 'Simple', /ЖЖЖЖЖ/);
    await talk(seller, [/What does one/, '1,500 SOL = 9007199254740993 ЖЖЖЖЖ'], [/Which do you mean/, tap(/1,?500/)]);
    await seller.sees(/Price: /);
    await world.createSale({ seller, title: 'Ж'.repeat(60) });
    await openPanel(seller, 'ЖЖ', 'Start, stop', 'End the sale');
    expect(world.telegram.refused().filter(({ params }) => Number(params.chat_id) === seller.id)).toEqual([]);
  });

  test('names full of markup stay text', async () => {
    const seller = await newSeller(world, { name: '<b>A&B</b> *[x](', symbol: 'TEL2_B<i>' });
    await draftSimpleSale(seller, { token: 'TEL2_B<i>' });
    const summary = await changeOption(seller, 'Title', [/called/, '<a href="x">OMXSTO:TEL2_B']);
    expect(summary.text).toMatch(/<a href="x">OMXSTO:TEL2_B\nFor sale: 1,000 TEL2_B<i>/);
    await signSale(world, seller);
    expect((await openPanel(seller, 'OMXSTO')).text).toContain('0 TEL2_B<i> of 1,000 TEL2_B<i>');
  });

  test('a send that fails neither silences the chat nor counts the answer', async () => {
    const seller = await atSeats();
    const toSeller = (method: string, params: object) =>
      method === 'sendMessage' && Number(params.chat_id) === seller.id;
    world.telegram.faults.failNext(toSeller, 400, 'Bad Request: message is too long');
    await talk(seller, [/How many seats/, '7'], [/went wrong on my side/, '8']);
    await seller.sees('Seats: 8');
  });
});
