import { chatsOfSale } from '../../bot/store/chats.ts';
import { cancelWaiting, enqueue, findMessage, keepCurrent } from '../../bot/store/outbox.ts';
import { startWorld, type World } from '../support/world.ts';

let world: World;
let keys = 0;
beforeAll(async () => void (world = await startWorld({ manualTicks: true, floodLimits: true })));
afterAll(() => world.close());

const newGroup = (options?) => world.telegram.group(world.telegram.person('Owner'), options);
const post = (chat, text: string, more = {}) =>
  enqueue(world.db, { key: `test:${++keys}`, chatId: chat.id, text, ...more });
const textsOf = (chat) => chat.messages.map(({ text }) => text);
const sendTo =
  (chat) =>
  (method, { chat_id }) =>
    method === 'sendMessage' && Number(chat_id) === chat.id;

test('a key is sent once, also across a restart', async () => {
  const group = newGroup();
  expect(await post(group, 'Once', { key: 'once' })).toBe(true);
  await world.tick();
  await world.restart();
  expect(await post(group, 'Twice', { key: 'once' })).toBe(false);
  await world.tick();
  expect(textsOf(group)).toEqual(['Once']);
});

test('a message waits for its time, is dropped when stale, and can be taken back', async () => {
  const group = newGroup();
  const now = world.clock.now();
  await post(group, 'Later', { notBefore: now + 600 });
  await post(group, 'Missed', { notBefore: now + 600, staleAfter: now + 700 });
  await post(group, 'Withdrawn', { key: 'plan_1', notBefore: now + 600 });
  await post(group, 'Kept', { key: 'planX1', notBefore: now + 600 });
  await post(group, 'Now');
  await cancelWaiting(world.db, 'plan_');
  await world.tick();
  expect(textsOf(group)).toEqual(['Now']);
  await world.skip(1000);
  expect(textsOf(group)).toEqual(['Now', 'Later', 'Kept']);
});

test('a document arrives whole', async () => {
  const group = newGroup();
  await post(group, 'Buyers', { document: { name: 'buyers.csv', bytes: Buffer.from('a,b\n\0é') } });
  await world.tick();
  expect(Buffer.from((await group.seesFile(/buyers/)).bytes).toString()).toBe('a,b\n\0é');
});

test('a 429 holds up its own chat, in order, and no other', async () => {
  const [slow, other] = [newGroup(), newGroup()];
  world.telegram.faults.throttleNext(sendTo(slow), 600);
  for (const text of ['One', 'Two']) await post(slow, text);
  await post(other, 'Three');
  await world.tick();
  expect([textsOf(slow), textsOf(other)]).toEqual([[], ['Three']]);
  await world.skip(600);
  expect(textsOf(slow)).toEqual(['One', 'Two']);
});

test('a burst is paced within the flood limits', async () => {
  const group = newGroup();
  const texts = Array.from({ length: 45 }, (_, index) => `Message ${index}`);
  for (const text of texts) await post(group, text);
  for (let steps = 0; steps < 40; steps++) await world.skip(5);
  expect(textsOf(group)).toEqual(texts);
  expect(world.telegram.refused().filter(({ params }) => params.chat_id === group.id)).toEqual([]);
});

test('a send whose reply is lost is repeated, and one that Telegram refuses is passed over', async () => {
  const group = newGroup();
  world.telegram.faults.loseNextReply(sendTo(group));
  await post(group, 'Echo');
  await post(group, '<b>Unclosed', { key: 'bad' });
  await post(group, 'Next');
  await world.tick();
  await world.skip(30);
  expect(textsOf(group)).toEqual(['Echo', 'Echo', 'Next']);
  expect((await findMessage(world.db, 'bad')).state).toBe('failed');
});

test('a live message is pinned, edited only to its last content, and sent anew when deleted', async () => {
  const group = newGroup();
  const show = (text: string, pin = true) => keepCurrent(world.db, { key: 'live', chatId: group.id, text, pin });
  const edits = () =>
    world.telegram.calls.filter(({ method, params }) => method === 'editMessageText' && params.chat_id === group.id);
  await show('0%').then(world.tick);
  await show('0%').then(world.tick);
  await show('10%');
  await show('20%').then(world.tick);
  expect([textsOf(group), edits().length, group.pinned?.text]).toEqual([['20%'], 1, '20%']);

  group.deleteMessage(group.messages[0]);
  await show('30%').then(() => world.skip(60));
  expect([textsOf(group), group.pinned?.text]).toEqual([['30%'], '30%']);
  await show('Over', false).then(() => world.skip(60));
  expect([textsOf(group), group.pinned?.text]).toEqual([['Over'], undefined]);
});

test('a message to a group that became a supergroup follows it', async () => {
  const group = newGroup({ type: 'group' });
  const oldId = group.id;
  await post(group, 'Queued before');
  group.migrate();
  await world.tick();
  await post({ id: oldId }, 'Addressed to the old id');
  await world.tick();
  expect(textsOf(group)).toEqual(['Queued before', 'Addressed to the old id']);
});

test('a chat that fails does so alone, and its seller is told once', async () => {
  const seller = await world.person('Seller');
  await seller.send('/start');
  const [kicked, forum] = [world.telegram.group(seller), world.telegram.group(seller, { forum: true })];
  const [gone, kept] = [forum.createTopic('Gone'), forum.createTopic('Kept')];
  const sale = await world.createSale({
    seller,
    chats: [kicked, { id: forum.id, threadId: gone }, { id: forum.id, threadId: kept }],
  });
  kicked.kickBot();
  forum.deleteTopic(gone);
  for (const text of ['One', 'Two']) {
    await post(kicked, text);
    for (const threadId of [gone, kept]) await post(forum, text, { threadId });
    await world.skip(60);
  }
  await world.skip(60);

  const failures = async () =>
    (await chatsOfSale(world.db, sale.address)).flatMap(({ failure }) => failure ?? []).sort();
  expect(await failures()).toEqual(['removed', 'topic-gone']);
  expect(textsOf(forum)).toEqual(expect.arrayContaining(['One', 'Two']));
  expect(textsOf(seller).filter((text) => text.includes('can no longer post'))).toHaveLength(2);

  kicked.addBot('admin');
  await world.until('the chat is back', async () => (await failures()).length === 1);
});
