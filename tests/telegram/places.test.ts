import bs58 from 'bs58';
import { addSaleChat, chatsOfSale } from '../../bot/store/chats.ts';
import { enqueue } from '../../bot/store/outbox.ts';
import { wicket } from '../support/cli.ts';
import { cardsIn, catchUp, saleInGroup } from '../support/community.ts';
import { labelsOf } from '../support/telegram.ts';
import { openPanel } from '../support/wizard.ts';
import { startWorld, TOKEN, type World } from '../support/world.ts';

let world: World;
beforeAll(async () => (world = await startWorld()));
afterEach(() => expect(world.errors()).toEqual([]));
afterAll(() => world.close());

const failuresOf = async (sale) => (await chatsOfSale(world.db, sale.address)).map(({ failure }) => failure);
const sendTo = (chat) => (method, params) => method.startsWith('send') && Number(params.chat_id) === chat.id;
const buy = async (sale) => sale.buy(await world.chain.wallet(), 10n * TOKEN).then(() => catchUp(world));

describe('buttons', () => {
  test.each([
    ['group', true],
    ['supergroup', true],
    ['channel', false],
  ])('a %s gets its card and its edits with no refusal (Share: %s)', async (type, hasShare) => {
    const { group, sale } = await saleInGroup(world, {}, { type });
    await buy(sale);
    expect(group.pinned.text).toContain('10 of 1,000 WIF');
    expect(labelsOf(group.pinned).includes('Share')).toBe(hasShare);
    expect(world.telegram.refused().filter(({ params }) => Number(params.chat_id) === group.id)).toEqual([]);
  });

  const BAD = [
    { url: 'solana:https://sale.example.com' },
    { callback_data: 'x'.repeat(65) },
    { copy_text: { text: '' } },
    { web_app: { url: 'https://sale.example.com' } },
  ];
  test.each([...BAD.map((bad) => [[bad]]), [BAD]])('a refusal of %j costs no other button', async (bad) => {
    const group = world.telegram.group(world.telegram.person());
    const good = [{ url: 'https://sale.example.com' }, { callback_data: 'a' }, { copy_text: { text: 'a' } }];
    const buttons = [bad.map((kind) => ({ text: 'Bad', ...kind })), good.map((kind) => ({ text: 'Good', ...kind }))];
    await enqueue(world.db, { key: `buttons:${group.id}`, chatId: group.id, text: 'Hello', buttons });
    expect(labelsOf(await group.sees('Hello'))).toEqual(['Good', 'Good', 'Good']);
  });
});

describe('permissions', () => {
  test('a group that forbids photos gets the card as text, kept current, and its picture once the bot is an admin', async () => {
    const seller = await world.person('Seller');
    const group = world.telegram.group(seller, { bot: 'member' });
    group.setPermissions({ can_send_photos: false });
    const sale = await world.createSale({ seller, chats: [group] });
    await catchUp(world);
    await buy(sale);
    const card = await group.sees(/10 of 1,000 WIF.*mint/s);
    expect([card.photo, labelsOf(card)[0], await failuresOf(sale)]).toEqual([undefined, 'Buy WIF', [null]]);

    group.addBot('admin');
    await group.until('the card has its picture and its pin', () => group.pinned?.photo);
    expect(group.pinned.id).toBe(card.id);
  });

  test('a card whose picture can no longer be changed is replaced by text', async () => {
    const { group, sale } = await saleInGroup(world, {}, { bot: 'member' });
    expect(cardsIn(group)).toHaveLength(1);
    group.mute(world.telegram.bot, { can_send_messages: true });
    await buy(sale);
    await group.sees(/10 of 1,000 WIF.*mint/s);
    expect(cardsIn(group)).toEqual([]);
  });

  test.each([
    'have no write access to the chat',
    'CHAT_WRITE_FORBIDDEN',
    'CHAT_RESTRICTED',
    'CHAT_SEND_PLAIN_FORBIDDEN',
  ])('the seller is told of "%s"', async (reason) => {
    const { seller, group } = await saleInGroup(world);
    world.telegram.faults.failNext(sendTo(group), 400, `Bad Request: ${reason}`);
    await enqueue(world.db, { key: `muted:${group.id}`, chatId: group.id, text: 'Hello' });
    expect((await seller.sees('can no longer post')).text).toContain('not allowed to write there');
  });

  test('a group that was closed to its members resumes when it is opened, of which Telegram says nothing', async () => {
    const seller = await world.person('Seller');
    const group = world.telegram.group(seller, { bot: 'member' });
    group.setPermissions({ can_send_messages: false, can_send_photos: false });
    const sale = await world.createSale({ seller, chats: [group] });
    await world.settle();
    await world.skip(61);
    expect(await failuresOf(sale)).toEqual(['muted']);
    group.setPermissions({});
    await world.skip(61);
    await group.sees(/on offer/);
  });
});

describe('forum topics', () => {
  async function closedTopic(named = true) {
    const seller = await world.person('Seller');
    await seller.send('/start');
    const forum = world.telegram.group(seller, { title: 'Forum', forum: true, bot: { can_pin_messages: true } });
    const threadId = named ? forum.createTopic('Launch') : undefined;
    forum.closeTopic(threadId);
    return { seller, forum, threadId };
  }

  test.each([
    ['it is reopened', true, (forum, threadId) => forum.reopenTopic(threadId)],
    ['General is reopened', false, (forum) => forum.reopenTopic()],
    ['the bot may manage topics', true, (forum) => forum.addBot('admin')],
  ])('the seller hears of a closed topic, and posting resumes when %s', async (_, named, mend) => {
    const { seller, forum, threadId } = await closedTopic(named);
    await world.createSale({ seller, chats: [{ id: forum.id, threadId }] });
    await seller.sees(/topic is closed. Reopen it, or give me the admin right “Manage topics”/);
    mend(forum, threadId);
    expect((await forum.sees(/on offer/)).threadId).toBe(threadId);
  });

  test('/announce in a closed topic is answered in private, or in General for an anonymous admin', async () => {
    const { seller, forum, threadId } = await closedTopic();
    await seller.send('/announce', { in: forum, topic: threadId });
    await seller.sees(/I cannot write where .* Manage topics|“Manage topics”/);
    forum.promote(seller, { is_anonymous: true });
    await world.skip(30);
    await seller.send('/announce', { in: forum, topic: threadId });
    expect((await forum.sees(/“Manage topics”/)).threadId).toBeUndefined();
  });

  test('picking a forum asks for the right to manage its topics', async () => {
    const { seller } = await saleInGroup(world);
    const forum = world.telegram.group(seller, { title: 'Forum', forum: true, bot: 'absent' });
    await openPanel(seller, 'Wif sale', 'Community', 'Chats', 'Add a group or channel');
    await seller.share(forum, 'Choose a forum');
    await seller.sees(/now announced in Forum/);
    expect(forum.chat.members[world.telegram.bot.id].rights.can_manage_topics).toBe(true);
  });
});

test('the panel and the doctor name each right that the bot lacks, its chat and its cost', async () => {
  const seller = await world.person('Seller');
  const chats = [
    world.telegram.group(seller, { title: 'Whole' }),
    world.telegram.group(seller, { title: 'Lobby', forum: true, bot: 'member' }),
  ];
  chats[1].setPermissions({ can_send_photos: false });
  const { address } = await world.createSale({ seller, admission: 'members' });
  for (const { id, chat } of chats) await addSaleChat(world.db, { sale: address, chatId: id, title: chat.title });
  const COSTS = [
    /card and posts go as text/,
    /card scrolls away/,
    /stops while a topic is closed/,
    /seed phrase stays/,
    /unable to join/,
  ];

  const { text } = await openPanel(seller, 'Test sale', 'Community', 'Chats');
  const [, lobby, whole] = text.split(/• (?:Lobby|Whole)/);
  expect(lobby.trim().split('\n')).toEqual(COSTS.map((cost) => expect.stringMatching(cost)));
  expect(whole).not.toContain('⚠️');

  const env = {
    ...{ BOT_TOKEN: world.telegram.token, TELEGRAM_API_ROOT: world.telegram.apiRoot, PUBLIC_URL: world.url },
    ...{ RPC_URL: world.chain.url, OPERATOR_KEYPAIR: bs58.encode(world.operator.secretKey) },
  };
  const { findings } = (await wicket(['doctor', '--json'], { env })).json;
  const about = (title) => findings.map(({ message }) => message).filter((message) => message.startsWith(title));
  expect([about('Lobby'), about('Whole')]).toEqual([COSTS.map((cost) => expect.stringMatching(cost)), []]);
  expect((await fetch(`${world.url}/doctor/chats`)).status).toBe(401);
});
