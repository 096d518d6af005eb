import { sql } from 'drizzle-orm';
import { coAdmins } from '../../bot/store/schema/sales.ts';
import { addPost, postsOf } from '../../bot/store/announcements.ts';
import { setZone } from '../../bot/store/users.ts';
import { askForReceipts, catchUp, HOUR, saleInGroup, type Someone } from '../support/community.ts';
import { linkOf } from '../support/telegram.ts';
import { proveLink } from '../support/web.ts';
import { openPanel } from '../support/wizard.ts';
import { startWorld, TOKEN, type World } from '../support/world.ts';

let world: World;
beforeAll(async () => void (world = await startWorld()));
afterAll(() => world.close());
afterEach(() => expect(world.errors()).toEqual([]));

const rowsOf = async (query: ReturnType<typeof sql>) => (await world.db.execute(query)).rows;

/** Every table that has the id anywhere in a row, whoever made the table. */
async function tablesThatKnow({ id }: { id: number }) {
  const tables = await rowsOf(sql`select tablename from pg_tables where schemaname = 'public' order by 1`);
  const knowing = [];
  for (const { tablename } of tables) {
    const found = sql`select 1 from ${sql.identifier(tablename)} r where r::text ~ ${`(^|[^0-9-])${id}([^0-9]|$)`}`;
    if ((await rowsOf(found)).length > 0) knowing.push(tablename);
  }
  return knowing;
}

async function forget(person: Someone) {
  await person.send('/forgetme');
  await person.press('Delete my data');
  await person.sees('Your data is deleted');
  await catchUp(world);
}

test('no table has the id of a person who was seller, co-admin, member and buyer, and others keep their data', async () => {
  const { seller: ann, sale: own } = await saleInGroup(world);
  const saleStart = world.clock.now() + HOUR;
  const { group, sale: theirs } = await saleInGroup(world, {
    title: 'Club',
    admission: 'members',
    times: { saleStart },
  });
  const bob = await world.person('Bob');
  group.add(ann, bob);
  await askForReceipts(bob);
  await askForReceipts(ann);
  await setZone(world.db, ann.id, 'Europe/Berlin');
  await world.db.insert(coAdmins).values({ sale: theirs.address, userId: ann.id, name: 'Ann' });
  await ann.press('Remind me', { on: group.pinned });
  await ann.sees('I will write to you');
  await ann.press('Join', { on: group.pinned });
  await proveLink(linkOf((await ann.button(/./)).message, '/join/'), ann.wallet);
  await own.buy(ann.wallet, TOKEN);
  await catchUp(world);
  await openPanel(ann, 'Wif sale', 'Whitelist', 'Add wallets');
  await ann.send(bob.wallet.publicKey.toBase58());
  await ann.button(/^Add/);
  await ann.send('/newsale');
  await ann.sees('What kind of sale');
  await world.tick();
  expect(await tablesThatKnow(ann)).toEqual(
    expect.arrayContaining([
      'chores',
      'co_admins',
      'key_values',
      'members',
      'outbox',
      'reminders',
      'sales',
      'sign_requests',
      'subscribers',
      'users',
      'wallet_links',
    ]),
  );

  await forget(ann);
  await world.reach(saleStart);

  expect(await tablesThatKnow(ann)).toEqual([]);
  expect(await tablesThatKnow(bob)).toEqual(expect.arrayContaining(['subscribers', 'wallet_links']));
  expect(ann.messages.at(-1).text).toMatch(/Your data is deleted[^]*hash of your id until that sale ends/);
});

test("a forgotten seller's sale goes on to its end, as they were told, without their posts or a report", async () => {
  const saleEnd = world.clock.now() + HOUR;
  const { seller, group, sale } = await saleInGroup(world, { times: { saleEnd } });
  await addPost(world.db, { sale: sale.address, text: 'gm', firstAt: saleEnd - 60, every: null });
  await seller.send('/forgetme');
  expect((await seller.sees('You run a sale')).text).toContain('are on Solana, where nobody can delete them');
  await seller.press('Keep it');
  await seller.sees('Nothing was deleted');
  expect((await sale.row()).ownerId).toBe(seller.id);

  await forget(seller);
  const before = await world.chain.balance(sale.treasury);
  await sale.buy(await world.chain.wallet(), 100n * TOKEN);
  await world.settle();
  await world.reach(saleEnd);
  await catchUp(world);

  await group.sees('has ended');
  expect((await world.chain.balance(sale.treasury)) - before).toBe(100_000_000n);
  expect(await postsOf(world.db, sale.address)).toEqual([]);
  expect(await tablesThatKnow(seller)).toEqual([]);
});
