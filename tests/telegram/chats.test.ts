import { chatsOfSale } from '../../bot/store/chats.ts';
import { attachChat, checkChat } from '../../bot/telegram/chats/attach.ts';
import { cardsIn, catchUp, headlinesIn, HOUR, saleInGroup } from '../support/community.ts';
import { buttonOf, linkOf } from '../support/telegram.ts';
import { openPanel } from '../support/wizard.ts';
import { startWorld, TOKEN, type World } from '../support/world.ts';

let world: World;
beforeAll(async () => void (world = await startWorld()));
afterAll(() => world.close());
afterEach(() => expect(world.errors()).toEqual([]));

describe('adding a chat', () => {
  test('in the panel posts the card but no old news, and removing it takes the card away', async () => {
    const { seller, sale } = await saleInGroup(world);
    const channel = world.telegram.group(seller, { title: 'News <&>', type: 'channel', bot: 'absent' });
    await openPanel(seller, 'Wif sale', 'Community', 'Chats', 'Add a group or channel');
    await seller.sees('Choose a chat');
    await seller.send('@news');
    await seller.sees('Tap “Choose a group”');
    await seller.share(channel);
    await seller.sees('is now announced in News <&>');
    await catchUp(world);
    expect(channel.messages).toEqual([channel.pinned]);

    await seller.press('Remove News');
    await seller.sees('stopped posting in News');
    await sale.buy(await world.chain.wallet(), TOKEN);
    await catchUp(world);
    expect(channel.messages).toEqual([]);
  });

  test('by /announce in a topic works for an anonymous admin, and for no mere member', async () => {
    const { seller, sale } = await saleInGroup(world);
    const other = await saleInGroup(world, { title: 'Rival sale' });
    const forum = world.telegram.group(world.telegram.person('Owner'), {
      forum: true,
      members: [seller, other.seller],
    });
    forum.promote(seller, { is_anonymous: true });
    const topic = forum.createTopic('Presale');
    await seller.send('/announce', { in: forum, topic });
    const offer = await forum.sees('Choose it in our private chat');

    await other.seller.open(linkOf(offer));
    await other.seller.sees('Only an admin of that chat');
    await seller.open(linkOf(offer));
    const choice = await seller.sees('Which sale');
    const data = buttonOf(choice, 'Wif sale').callback_data;
    const theirs = other.seller.messages.at(-1);
    expect((await other.seller.pressData(theirs, data)).text).toContain('not yours');
    await other.seller.pressData(theirs, data.replace(sale.address.slice(0, 12), other.sale.address.slice(0, 12)));
    await seller.press('Wif sale');
    await seller.sees('is now announced');
    await catchUp(world);

    expect(cardsIn(forum)).toEqual([
      expect.objectContaining({ threadId: topic, text: expect.stringContaining('Wif sale') }),
    ]);
    expect(await chatsOfSale(world.db, other.sale.address)).toHaveLength(1);
  });

  test.each([
    ['the bot is not there', { bot: 'absent' }, undefined, 'I am not in that chat'],
    [
      'the bot may not post',
      { type: 'channel', bot: { can_edit_messages: true } },
      undefined,
      'I am not allowed to post',
    ],
    ['the admin may not post', { type: 'channel' }, { can_invite_users: true }, 'You are not allowed to post'],
    ['the bot cannot see an anonymous admin', { bot: 'member' }, { is_anonymous: true }, 'make me an admin too'],
  ])('is refused when %s', async (_, options, rights, problem) => {
    const admin = world.telegram.person('Admin');
    const chat = world.telegram.group(world.telegram.person('Owner'), { ...options, members: [admin] });
    chat.promote(admin, rights);

    const check = await checkChat(world.services, { chatId: chat.id, userId: admin.id });

    expect(check).toEqual({ ok: false, problem: expect.stringContaining(problem) });
  });

  test('by the id that it had before its upgrade finds the supergroup', async () => {
    const { seller, sale } = await saleInGroup(world);
    const group = world.telegram.group(seller, { type: 'group' });
    const chatId = group.id;
    group.migrate();

    const check = await attachChat(world.services, { sale: sale.address, chatId, userId: seller.id });

    expect(check).toMatchObject({ ok: true, chatId: group.id });
  });
});

describe('a chat in trouble', () => {
  const sellQuarter = async (sale: Awaited<ReturnType<World['createSale']>>) => {
    await sale.buy(await world.chain.wallet(), 100n * TOKEN);
    await catchUp(world);
  };

  test('a group that becomes a supergroup gets a new card, and no announcement twice', async () => {
    const { group, sale } = await saleInGroup(world, { seats: 4 }, { type: 'group' });
    await world.stop();
    group.migrate();
    await world.start();
    await sellQuarter(sale);

    expect(headlinesIn(group)).toEqual([expect.stringContaining('25% sold')]);
    expect(cardsIn(group)).toEqual([group.pinned]);
    expect(group.pinned.text).toContain('100 of 400 WIF sold');
  });

  test('being kicked or losing a topic holds up no other chat, and the seller is told once of each', async () => {
    const { seller, group, sale } = await saleInGroup(world, { seats: 4 });
    const hostile = world.telegram.group(seller, { title: 'Hostile' });
    const forum = world.telegram.group(seller, { title: 'Forum', forum: true });
    const topic = forum.createTopic('Presale');
    await attachChat(world.services, { sale: sale.address, chatId: hostile.id, userId: seller.id });
    await attachChat(world.services, { sale: sale.address, chatId: forum.id, threadId: topic, userId: seller.id });
    await catchUp(world);

    hostile.kickBot();
    forum.deleteTopic(topic);
    await sellQuarter(sale);
    await sellQuarter(sale);

    expect(headlinesIn(group).slice(1)).toEqual([expect.stringContaining('25%'), expect.stringContaining('50%')]);
    expect(
      headlinesIn(seller)
        .filter((line) => line.includes('no longer post'))
        .sort(),
    ).toEqual([
      expect.stringMatching(/in Forum, topic \d+\. Its topic was deleted/),
      expect.stringContaining('in Hostile. I was removed'),
    ]);
    await openPanel(seller, 'Wif sale', 'Community', 'Chats');
    await seller.sees('Hostile ⚠️ I was removed');

    hostile.addBot('admin');
    await hostile.sees('200 of 400 WIF sold');
    expect(headlinesIn(hostile)).toEqual([]);
  });

  test('a 429 delays only its own chat, until Telegram allows', async () => {
    const { seller, group, sale } = await saleInGroup(world, { seats: 4 });
    const other = world.telegram.group(seller);
    await attachChat(world.services, { sale: sale.address, chatId: other.id, userId: seller.id });
    await catchUp(world);
    world.telegram.faults.throttleNext((_, params) => Number(params.chat_id) === group.id, 900);

    await sellQuarter(sale);
    expect(headlinesIn(other)).toEqual([expect.stringContaining('25%')]);
    expect(headlinesIn(group)).toHaveLength(1);

    await world.skip(900);
    await catchUp(world);
    expect(headlinesIn(group).slice(1)).toEqual([expect.stringContaining('25%')]);
    expect(group.pinned.text).toContain('100 of 400');
  });

  test('a bot that may not pin still keeps the card, and pins it when it may', async () => {
    const { group, sale } = await saleInGroup(world, { seats: 4 }, { bot: 'member' });
    await sellQuarter(sale);

    expect(group.pinned).toBeUndefined();
    expect(cardsIn(group).map(({ text }) => text)).toEqual([expect.stringContaining('100 of 400')]);

    group.addBot('admin');
    await group.until('the card is pinned', () => group.pinned);
    expect(cardsIn(group)).toEqual([group.pinned]);
  });
});

test('a result that waits for Telegram is still sent long after the sale has closed', async () => {
  const { group, sale } = await saleInGroup(world);
  await catchUp(world);
  world.telegram.faults.throttleNext((_, { chat_id }) => Number(chat_id) === group.id, HOUR);
  await sale.act({ kind: 'end' });
  await world.settle();
  await world.settle();
  await sale.act({ kind: 'close' });
  await world.settle();
  expect((await sale.row()).closedAt).not.toBeNull();

  await world.skip(2 * HOUR);
  await group.sees('Wif sale has ended');
});
