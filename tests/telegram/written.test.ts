import { parseHtml } from '../../bot/sandbox/telegram/html.ts';
import { htmlOf } from '../../bot/telegram/written.ts';
import { png } from '../sandbox/telegram/setup.ts';
import { catchUp, saleInGroup } from '../support/community.ts';
import { openPanel, talk, tap } from '../support/wizard.ts';
import { startWorld, TOKEN, type World } from '../support/world.ts';
import { addresses } from './panel/setup.ts';

let world: World;
beforeAll(async () => (world = await startWorld()));
afterEach(() => expect(world.errors()).toEqual([]));
afterAll(() => world.close());

const TEXT = '🚀 Read <the> docs & buy';
const ENTITIES = [
  { type: 'bold', offset: 3, length: 15 },
  { type: 'text_link', offset: 14, length: 4, url: 'https://example.com/?a=1&b="2"' },
  { type: 'spoiler', offset: 21, length: 3 },
];
const PICTURES = [
  ['a text', undefined, (seller) => seller.send(TEXT, { entities: ENTITIES })],
  [
    'a photo',
    'photo',
    (seller) => seller.sendFile('a.png', png(), { asPhoto: true, caption: TEXT, entities: ENTITIES }),
  ],
  ['a GIF', 'animation', (seller) => seller.sendFile('a.gif', 'GIF89a', { caption: TEXT, entities: ENTITIES })],
];

function expectKept(message, kind, sent) {
  const shift = message.text.indexOf(TEXT);
  expect(message.entities).toEqual(
    expect.arrayContaining(ENTITIES.map((entity) => ({ ...entity, offset: entity.offset + shift }))),
  );
  expect([message.photo, message.animation].filter(Boolean)).toEqual(kind ? [sent[kind]] : []);
}

test('formatting that overlaps covers the same letters afterwards', () => {
  const html = htmlOf('abcdef', [
    { type: 'bold', offset: 0, length: 4 },
    { type: 'italic', offset: 2, length: 4 },
  ]);
  expect([html, parseHtml(html).text]).toEqual(['<b>ab<i>cd</i></b><i>ef</i>', 'abcdef']);
});

test.each(PICTURES)('a post that is %s keeps its links and formatting', async (_, kind, write) => {
  const { seller, group } = await saleInGroup(world);
  await openPanel(seller, 'Wif sale', 'Community', 'Your own posts', 'Write a post');
  const sent = await write(seller);
  await talk(seller, [/When should it go/, tap('Now')], [/repeat/, tap('Just once')], [/Preview/, tap('Schedule it')]);
  expectKept(await group.sees(TEXT), kind, sent);
});

test.each(PICTURES)('buy alerts carry %s of the seller’s', async (_, kind, write) => {
  const { seller, group, sale } = await saleInGroup(world);
  await openPanel(
    seller,
    'Wif sale',
    'Community',
    'Announcements',
    'Buy alerts',
    'Every purchase',
    'Picture and text of alerts',
  );
  const sent = await write(seller);
  await seller.sees('every purchase, with your own picture or text');
  await sale.buy(await world.chain.wallet(), TOKEN);
  await catchUp(world);
  expectKept(await group.sees(/🛒.*1 WIF/), kind, sent);
});

test('a file, and a caption that a bot may not send, are refused with the remedy', async () => {
  const { seller } = await saleInGroup(world);
  await openPanel(seller, 'Wif sale', 'Community', 'Your own posts', 'Write a post');
  await seller.sendFile('a.png', png(), { caption: 'Look' });
  await seller.sees('must be sent as a photo');
  await seller.sendFile('a.png', png(), { asPhoto: true, caption: 'a'.repeat(1025) });
  await seller.sees('1,024 characters at most');
});

test.each(['line', 'limit'])('a paste that the app cuts by %s is read as one list', async (cutting) => {
  const { seller } = await saleInGroup(world, { admission: 'list', seats: 300 });
  await openPanel(seller, 'Wif sale', 'Whitelist', 'Add wallets');
  const before = seller.messages.length;
  await seller.send(addresses(250).join('\n'), { cutting });
  await seller.sees('I read 250 wallets');
  await world.tick();
  expect(seller.messages.length - before).toBe(1);
});
