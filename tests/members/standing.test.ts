import { drawWinners } from '../../bot/sale/index.ts';
import { addSaleChat } from '../../bot/store/chats.ts';
import { forgetPerson } from '../../bot/store/forget.ts';
import { findRaffle, scheduleRaffle } from '../../bot/store/raffles.ts';
import { HOUR } from '../support/community.ts';
import { labelsOf } from '../support/telegram.ts';
import { answerOf, proveLink } from '../support/web.ts';
import { PRICE, startWorld, TOKEN } from '../support/world.ts';
import { join, membersSale, proofLinkFor, seatedWallets, tapJoin, walletsOf } from './support.ts';

let world;
beforeAll(async () => (world = await startWorld()));
afterEach(() => expect(world.errors()).toEqual([]));
afterAll(() => world.close());

describe('asking Telegram who is a member', () => {
  const refuseOnce = (code, description) => (group, member) => {
    group.addBot('member');
    world.telegram.faults.failNext(
      (method, { user_id }) => method === 'getChatMember' && user_id === member.id,
      code,
      description,
    );
  };

  test.each([
    ['its members are hidden', (group) => ((group.chat.hiddenMembers = true), group.addBot('member'))],
    ['the bot was removed', (group) => group.kickBot()],
    ['the member list is inaccessible', refuseOnce(400, 'Bad Request: member list is inaccessible')],
    ['Telegram does not show the member', refuseOnce(400, 'Bad Request: PARTICIPANT_ID_INVALID')],
  ])('when %s, the member is not blamed and the seller is told', async (_, spoil) => {
    const { seller, people, group, sale } = await membersSale(world, 1);
    spoil(group, people[0]);
    await tapJoin(people[0], sale);
    await people[0].sees('I cannot check whether you are a member');
    await seller.sees(/will not tell me who is in Community. Make me an admin/);
    group.addBot('admin');
    expect(await proofLinkFor(people[0], sale)).toContain('/join/');
  });

  test('an admin bot that is told of no such participant takes it for a stranger', async () => {
    const { sale } = await membersSale(world, 0);
    const stranger = await world.person('Stranger');
    world.telegram.faults.failNext('getChatMember', 400, 'Bad Request: PARTICIPANT_ID_INVALID');
    await tapJoin(stranger, sale);
    await stranger.sees('for members of its group');
  });

  test('a ban from the group outweighs a subscription to the channel', async () => {
    const { seller, people, group, sale } = await membersSale(world, 2);
    const channel = world.telegram.group(seller, { type: 'channel', members: people });
    await addSaleChat(world.db, { sale: sale.address, chatId: channel.id, title: 'News' });
    group.kick(people[0]);
    people[1].leave(group);
    await tapJoin(people[0], sale);
    await people[0].sees('You have been removed');
    expect(await proofLinkFor(people[1], sale)).toContain('/join/');
  });
});

describe('a raffle', () => {
  async function entered(count, seats) {
    const made = await membersSale(world, count, { seats });
    await scheduleRaffle(world.db, made.sale.address, world.clock.now() + HOUR);
    for (const person of made.people) await join(person, made.sale);
    return made;
  }
  const recordOf = async (sale) => (await findRaffle(world.db, sale.address)).record;

  test('drops the entry of someone who is banned or leaves before its list is published', async () => {
    const { people, group, sale } = await entered(4, 1);
    group.kick(people[0]);
    people[1].leave(group);
    await people[0].sees(/lost its place.*removed/);
    await people[1].sees(/lost its place.*If you come back/);
    await world.skip(HOUR);
    await group.sees('entries have closed');
    expect((await recordOf(sale)).entrants).toEqual(walletsOf(people.slice(2)));
  });

  test('gives the seats of those banned unseen to the next lowest lots', async () => {
    const { people, group, sale } = await entered(5, 2);
    group.addBot('member');
    await world.skip(HOUR);
    await group.sees('entries have closed');
    for (const person of people.slice(0, 2)) group.kick(person);
    await world.skip(300);
    await group.sees('the raffle is drawn');
    await world.settle();
    const { entrants, blockhash } = await recordOf(sale);
    const line = drawWinners(entrants, 5, blockhash).filter((wallet) => walletsOf(people.slice(2)).includes(wallet));
    expect(await seatedWallets(sale)).toEqual(line.slice(0, 2).sort());
  });

  test('that needs no draw does not seat them either', async () => {
    const { people, group, sale } = await entered(2, 3);
    group.addBot('member');
    group.kick(people[0]);
    await world.skip(HOUR);
    await people[1].sees('You have a seat');
    expect(await seatedWallets(sale)).toEqual(walletsOf([people[1]]));
  });

  test('whose close passed before the sale was signed stays a raffle, and the seller is told', async () => {
    const { seller, people, group, sale } = await membersSale(world, 1);
    await scheduleRaffle(world.db, sale.address, world.clock.now() - 60);
    await seller.sees(/would have closed before members could enter, so entries now close/);
    await group.sees('go by raffle');
    expect(await join(people[0], sale)).toMatchObject({ title: 'You are in the raffle' });
  });

  test('for which no time is left seats nobody until the seller decides', async () => {
    const now = world.clock.now();
    const { seller, people, sale } = await membersSale(world, 1, {
      times: { saleStart: now + 200, saleEnd: now + 400 },
    });
    await scheduleRaffle(world.db, sale.address, now - 60);
    await seller.sees('I have frozen registration');
    await tapJoin(people[0], sale);
    await people[0].sees('not admitting members');
  });
});

test('beside a public round the card offers Join and not Register, and a public ticket gets its remedy', async () => {
  const tier = { seats: 5, price: PRICE, limit: TOKEN };
  const tiers = [
    { name: 'Members', ...tier },
    { name: 'Public', ...tier },
  ];
  const { people, group, sale } = await membersSale(world, 1, { tiers, publicTier: 1, allowRegistration: true });
  const labels = labelsOf(await group.until('the card', () => group.pinned));
  expect([labels[0], labels.filter((label) => /register/i.test(label))]).toEqual(['Join', []]);
  await sale.register(people[0].wallet);
  await expect(join(people[0], sale)).rejects.toThrow(/ticket of another round.*Unregister it/);
});

test('the page shows the seat', async () => {
  const { people, sale } = await membersSale(world, 1);
  const link = await proofLinkFor(people[0], sale);
  await proveLink(link, people[0].wallet);
  await world.settle();
  const { regions, refreshMs } = await answerOf(fetch(`${link.replace('/join/', '/sign/')}/live`));
  expect([regions.panel, refreshMs]).toEqual([expect.stringContaining('You have a seat'), null]);
});

test('being forgotten does not reset the limit on joins', async () => {
  const { people, sale } = await membersSale(world, 1);
  const [member] = people;
  for (let seats = 0; seats < 3; seats++) {
    await join(member, sale);
    await member.sees('You have a seat');
    const view = await sale.view();
    const buyer = await world.wicket.getBuyer(view.sale, member.wallet.publicKey);
    await world.wicket.send(member.wallet, await world.wicket.draftUnregister(view, buyer));
    await tapJoin(member, sale);
    await member.sees(/one seat for each member|too often/);
    await forgetPerson(world.db, member.id);
  }
  await tapJoin(member, sale);
  await member.sees('too often');
});
