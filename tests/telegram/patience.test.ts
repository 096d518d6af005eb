import { isNotNull } from 'drizzle-orm';
import { setReminder } from '../../bot/store/notices.ts';
import { updates } from '../../bot/store/schema/updates.ts';
import { setHoldersGroup } from '../../bot/store/holders.ts';
import { linkWallet } from '../../bot/store/wallet-links.ts';
import { PHRASE } from '../input/support.ts';
import { membersSale, tapJoin } from '../members/support.ts';
import { HOUR, saleInGroup } from '../support/community.ts';
import { startWorld, TOKEN, type World } from '../support/world.ts';

let world: World;
beforeAll(async () => (world = await startWorld({ floodLimits: true })));
afterEach(() => expect(world.errors()).toEqual([]));
afterAll(() => world.close());

const FAULTS = [
  ['a 502', (filter) => world.telegram.faults.failNext(filter, 502, 'Bad Gateway')],
  ['a long 429', (filter) => world.telegram.faults.throttleNext(filter, 300)],
];
const callsOf = (name: string) => world.telegram.calls.filter(({ method }) => method === name);
const handled = () =>
  world.until('no update waits', async () => (await world.db.$count(updates, isNotNull(updates.lane))) === 0);

/** Acts, waits for the fault to strike, and lets the time pass that it asks for. */
async function through(fault, method: string, act: () => unknown) {
  const putOff = () => world.logs.filter(({ msg }) => msg === 'An update will be handled later').length;
  const before = putOff();
  fault(method);
  await act();
  await world.until('the update is put off', () => putOff() > before);
  await world.restart();
  await world.skip(302);
}

test('a throttled menu holds up no update, and is not asked for again before its time', async () => {
  await world.stop();
  world.telegram.faults.throttleNext('setMyCommands', 3600);
  const before = callsOf('setMyCommands').length;
  await world.start();
  const person = world.telegram.person();
  for (const [command, answer] of [
    ['/start', 'Wicket'],
    ['/help', 'What I can do'],
  ]) {
    await person.send(command);
    await person.sees(answer);
  }
  expect(callsOf('setMyCommands').length - before).toBe(1);
});

test('a menu that was throttled is published afterwards', async () => {
  await world.stop();
  world.telegram.network.state.commands = {};
  world.telegram.faults.throttleNext('setMyCommands', 1);
  await world.start();
  await world.until('both menus are there', () => Object.keys(world.telegram.network.state.commands).length === 2);
});

describe.each(FAULTS)('after %s', (_, fault) => {
  async function holdersGroup() {
    const { seller, sale } = await saleInGroup(world);
    const holders = world.telegram.group(seller);
    const { invite_link: inviteLink } = await world.services.api.createChatInviteLink(holders.id, {
      creates_join_request: true,
    });
    await setHoldersGroup(world.db, { sale: sale.address, chatId: holders.id, title: 'Holders', inviteLink });
    return { sale, holders, inviteLink, person: await world.person('Buyer') };
  }

  test("a buyer's request to join is still approved", async () => {
    const { sale, holders, inviteLink, person } = await holdersGroup();
    await sale.buy(person.wallet, TOKEN);
    await linkWallet(world.db, person.id, person.wallet.publicKey.toBase58());
    await through(fault, 'approveChatJoinRequest', () => person.open(inviteLink));
    await holders.until('the buyer is in', () => holders.has(person));
  });

  test("a stranger's is still declined, and they are told once", async () => {
    const { holders, inviteLink, person } = await holdersGroup();
    await through(fault, 'declineChatJoinRequest', () => person.open(inviteLink));
    await holders.until('the request is gone', () => holders.chat.joinRequests.length === 0);
    expect(person.messages).toHaveLength(1);
  });

  test.each(['getChatMember', 'sendMessage'])('on %s, a member still gets their link and no error', async (method) => {
    const { people, sale } = await membersSale(world, 1);
    await world.settle();
    const [member] = people;
    const isTheirs = (called, params) => called === method && [params.user_id, params.chat_id].includes(member.id);
    await through(
      () => fault(isTheirs),
      method,
      () => tapJoin(member, sale),
    );
    await member.sees('one seat for each member');
    expect(member.messages).toHaveLength(1);
  });

  test('a seed phrase is still deleted', async () => {
    const person = world.telegram.person();
    const group = world.telegram.group(person);
    await through(fault, 'deleteMessage', () => person.send(PHRASE, { in: group }));
    await group.sees('I deleted the message');
    expect(group.chat.messages.filter(({ text }) => text === PHRASE)).toEqual([]);
  });
});

test('a crowd that chats and asks for help costs its group two messages, and the opening post is not held up', async () => {
  const saleStart = world.clock.now() + HOUR;
  const { group } = await saleInGroup(world, { times: { saleStart } });
  await world.reach(saleStart - 400);
  await world.reach(Math.ceil(world.clock.now() / 30) * 30);
  const before = group.messages.length;
  const chatter = ['very good project, strong team, great future, you will love this token', 'moon '.repeat(12).trim()];
  for (let index = 0; index < 30; index++) {
    const member = world.telegram.person();
    group.add(member);
    for (const text of [...chatter, PHRASE, '/help']) await member.send(text, { in: group });
  }
  await group.until('every phrase is gone', () => !group.chat.messages.some(({ text }) => text === PHRASE));
  await handled();
  await world.tick();
  expect(group.chat.messages.filter(({ text }) => chatter.includes(text))).toHaveLength(60);
  // A slow machine can cross into the next half minute, which has answers of its own.
  expect(group.messages.length - before).toBeLessThanOrEqual(4);
  await world.reach(saleStart);
  await group.sees('is open!');
});

test('a reminder that is held up for minutes still goes, until the start', async () => {
  const saleStart = world.clock.now() + HOUR;
  const { sale } = await saleInGroup(world, { times: { saleStart } });
  const people = Array.from({ length: 40 }, () => world.telegram.person());
  for (const person of people) {
    person.person.chat.opened = true;
    await setReminder(world.db, sale.address, person.id, true);
  }
  const refusals = world.telegram.network.flood.refusals;
  world.telegram.faults.setDown(true);
  await world.reach(saleStart - 600);
  await world.skip(240);
  world.telegram.faults.setDown(false);
  await world.skip(31);
  for (const person of people) await person.sees(/opens in 10 minutes/);
  expect(world.telegram.network.flood.refusals).toBe(refusals);
});
