import { createHash } from 'node:crypto';
import { drawWinners, entrantsHash } from '../../bot/sale/index.ts';
import { findRaffle, scheduleRaffle } from '../../bot/store/raffles.ts';
import { scratchFile, wicket } from '../support/cli.ts';
import { openPanel } from '../support/wizard.ts';
import { startWorld } from '../support/world.ts';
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
