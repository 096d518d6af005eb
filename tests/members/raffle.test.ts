import { createHash, randomBytes } from 'node:crypto';
import { PublicKey } from '@solana/web3.js';
import { drawWinners, entrantsHash } from '../../bot/sale/index.ts';
import { findRaffle, scheduleRaffle } from '../../bot/store/raffles.ts';
import { members } from '../../bot/store/schema/members.ts';
import { workingChats } from '../../bot/telegram/chats/broadcast.ts';
import { HOUR } from '../support/community.ts';
import { scratchFile, wicket } from '../support/cli.ts';
import { openPanel, talk, tap } from '../support/wizard.ts';
import { PRICE, startWorld, TOKEN } from '../support/world.ts';
import { join, membersSale, seatedWallets, tapJoin, walletsOf } from './support.ts';

let world;
beforeAll(async () => (world = await startWorld()));
afterAll(() => world.close());

const sha256 = (text) => createHash('sha256').update(text).digest('hex');
const verify = (record, ...flags) =>
  wicket([
    'raffle',
    'verify',
    scratchFile('raffle.json', JSON.stringify(record)),
    '--url',
    world.chain.url,
    '--json',
    ...flags,
  ]);

async function enteredRaffle(count, seats) {
  const made = await membersSale(world, count, { seats });
  await scheduleRaffle(world.db, made.sale.address, world.clock.now() + 3600);
  for (const person of made.people) await join(person, made.sale);
  return made;
}

test('the draw is the documented one, whatever the order of the list', () => {
  const entrants = ['b', 'C', 'a', 'd'];
  const hash = sha256('C\na\nb\nd\n');
  const byLot = entrants.toSorted((x, y) => sha256(`${hash}:block:${x}`).localeCompare(sha256(`${hash}:block:${y}`)));
  expect(entrantsHash(entrants)).toBe(hash);
  expect(drawWinners(entrants.toReversed(), 2, 'block')).toEqual(byLot.slice(0, 2));
});

test('the hash and slot are announced first, the winners get the seats, and anyone can repeat the draw', async () => {
  const { seller, people, group, sale } = await membersSale(world, 6, { seats: 2 });
  const [late, ...entrants] = people;
  await openPanel(seller, 'Round one', 'Community', 'Raffle');
  await seller.press('In 1 hour');
  await group.sees(/go by raffle/);
  for (const person of entrants) expect(await join(person, sale)).toMatchObject({ title: 'You are in the raffle' });
  expect(await seatedWallets(sale)).toEqual([]);

  await world.skip(3600);
  const { text } = await group.sees(/entries have closed, with 5 entrants for 2 seats/);
  const [, hash, slot] = /entrants: (\w{64})\n.* slot (\d+)/.exec(text);
  expect(Number(slot)).toBeGreaterThan(await world.chain.connection.getSlot());
  expect(hash).toBe(sha256(walletsOf(entrants).join('\n') + '\n'));
  await tapJoin(late, sale);
  await late.sees(/raffle is being drawn/);

  await world.restart();
  group.mark();
  await world.skip(300);
  await group.sees(/the raffle is drawn/);
  const record = JSON.parse(Buffer.from((await group.seesFile(/raffle\.json/)).bytes).toString());
  await world.settle();
  expect(await seatedWallets(sale)).toEqual(record.winners.toSorted());
  for (const person of entrants) {
    await person.sees(record.winners.includes(walletsOf([person])[0]) ? /You have a seat/ : /was not drawn/);
  }

  const announced = ['--hash', hash, '--slot', slot, '--seats', '2'];
  expect(await verify(record, ...announced)).toMatchObject({ code: 0, json: { winners: record.winners } });
  const loser = record.entrants.find((wallet) => !record.winners.includes(wallet));
  const fewer = record.entrants.filter((wallet) => wallet !== loser);
  const forgeries = [
    [{ winners: [loser, record.winners[0]] }, /winners are not those of the draw/],
    [{ entrants: fewer }, /do not have the hash/],
    [{ entrants: fewer, hash: entrantsHash(fewer) }, /was announced/],
    [{ entrants: [...record.entrants, loser] }, /more than once/],
    [{ slot: record.slot - 1 }, /was announced/],
    [{ blockhash: loser }, /the draw is false/],
    [{ entrants: 'all' }, /not a raffle's record/],
  ];
  for (const [change, message] of forgeries) {
    expect(await verify({ ...record, ...change }, ...announced)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(message),
    });
  }
  expect((await verify({ ...record, slot: record.slot + 1e7 })).stderr).toMatch(/has not finalized slot/);
  expect(world.errors()).toEqual([]);
});

test('with seats for all there is no draw', async () => {
  const { people, group, sale } = await enteredRaffle(2, 3);
  await world.skip(3600);
  await group.sees(/a seat for every entrant. Seats still free: 1/);
  await world.settle();
  expect(await seatedWallets(sale)).toEqual(walletsOf(people));
});

test('a slot that no chat heard of in time decides nothing', async () => {
  const { group, sale } = await enteredRaffle(3, 1);
  const committedSlot = async () => (await findRaffle(world.db, sale.address)).record?.slot;
  await world.settle();
  world.telegram.faults.setDown(true);
  await world.skip(3600);
  await world.until('the entries to close', committedSlot);
  const unheard = await committedSlot();
  await world.clock.skip(300);
  world.telegram.faults.setDown(false);

  const { text } = await group.sees(/entries have closed/);
  expect(Number(/slot (\d+)/.exec(text)[1])).toBeGreaterThan(unheard);
  expect(await seatedWallets(sale)).toEqual([]);
  await world.skip(300);
  await group.sees(/the raffle is drawn/);
  await world.settle();
  expect(await seatedWallets(sale)).toHaveLength(1);
});

test('no draw is made while the bot cannot post in any chat, and one is announced when it can', async () => {
  const { group, sale } = await enteredRaffle(3, 1);
  await world.settle();
  group.kickBot();
  await world.until('the chat has failed', async () => (await workingChats(world.db, sale.address)).length === 0);
  await world.skip(3600);
  await world.skip(300);
  expect(await findRaffle(world.db, sale.address)).toMatchObject({ stage: 'committed' });

  group.addBot();
  await world.until('the chat works', async () => (await workingChats(world.db, sale.address)).length === 1);
  await world.skip(300);
  await group.sees(/entries have closed/);
  await world.skip(300);
  await group.sees(/the raffle is drawn/);
});

test('a raffle that no chat can hear of ends with its sale, and the entrants are told', async () => {
  const { people, group, sale } = await enteredRaffle(2, 1);
  group.kickBot();
  await world.until('the chat has failed', async () => (await workingChats(world.db, sale.address)).length === 0);
  await world.skip(3600);
  await sale.act({ kind: 'cancel' });
  await world.skip(300);
  for (const person of people) await person.sees(/could not give .* ended/);
  expect(await findRaffle(world.db, sale.address)).toMatchObject({ stage: 'over', dueAt: null });
});

test('a seat that is promised to a member who waits for the budget is not raffled', async () => {
  const { people, group, sale } = await membersSale(world, 3, { seats: 2, budget: 0n });
  const [early, ...entrants] = people;
  await join(early, sale);
  await scheduleRaffle(world.db, sale.address, world.clock.now() + 3600);
  for (const person of entrants) await join(person, sale);
  await world.skip(3600);
  expect((await group.sees(/entries have closed/)).text).toMatch(/2 entrants for 1 seat/);
});

test('the command that is posted with a draw of 1,000 seats verifies it', async () => {
  const { group, sale } = await membersSale(world, 0, { seats: 1000, budget: 0n });
  await scheduleRaffle(world.db, sale.address, world.clock.now() + 3600);
  const wallets = Array.from({ length: 1001 }, () => new PublicKey(randomBytes(32)).toBase58());
  await world.db.insert(members).values(wallets.map((wallet) => ({ sale: sale.address, wallet, state: 'entered' })));
  await world.skip(3600);
  await group.sees(/entries have closed/);
  group.mark();
  await world.skip(300);
  const { message, bytes } = await group.seesFile(/raffle\.json/);
  await sale.act({ kind: 'cancel' });

  const flags = /--hash .*/.exec(message.text)[0].split(' ');
  expect(await verify(JSON.parse(bytes.toString()), ...flags)).toMatchObject({ code: 0 });
});

test('the panel refuses a close at which nobody could have entered, or no winner could be seated', async () => {
  const now = world.clock.now();
  const { seller, sale } = await membersSale(world, 0, {
    tiers: [{ name: 'Members', seats: 2, price: PRICE, limit: TOKEN, closesAt: now + 10 * HOUR }],
    times: { registrationStart: now + 2 * HOUR, saleStart: now + 9 * HOUR },
  });
  await openPanel(seller, 'Round one', 'Community', 'Raffle');
  await talk(
    seller,
    [/When do entries close/, tap('In 1 hour')],
    [/before registration opens/, tap('In 1 day')],
    [/too late to seat the winners/, 'in 5 hours'],
  );
  await seller.sees(/Seats go by raffle/);
  expect((await findRaffle(world.db, sale.address)).closesAt).toBeGreaterThanOrEqual(now + 5 * HOUR);
});
