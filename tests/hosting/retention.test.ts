import { sql } from 'drizzle-orm';
import { findMessage, enqueue } from '../../bot/store/outbox.ts';
import { coAdmins } from '../../bot/store/schema/sales.ts';
import { forgottenSales } from '../../bot/store/schema/sellers.ts';
import { askForReceipts, catchUp, saleInGroup } from '../support/community.ts';
import { linkOf } from '../support/telegram.ts';
import { proveLink } from '../support/web.ts';
import { offeredLink, openPanel, signOffer, talk } from '../support/wizard.ts';
import { startWorld, TOKEN, type World } from '../support/world.ts';

const DAY = 86_400;
let world: World;
beforeEach(async () => void (world = await startWorld({ env: { RETENTION_DAYS: '10', SALES_PER_USER: '1' } })));
afterEach(async () => {
  const errors = world.errors();
  await world.close();
  expect(errors).toEqual([]);
});

async function tablesThatKnow({ id }: { id: number }) {
  const rowsOf = async (query: ReturnType<typeof sql>) => (await world.db.execute(query)).rows;
  const knowing = [];
  for (const { tablename } of await rowsOf(
    sql`select tablename from pg_tables where schemaname = 'public' order by 1`,
  )) {
    const found = sql`select 1 from ${sql.identifier(tablename)} r where r::text ~ ${`(^|[^0-9-])${id}([^0-9]|$)`}`;
    if ((await rowsOf(found)).length > 0) knowing.push(tablename);
  }
  return knowing;
}

async function forget(person) {
  await person.send('/forgetme');
  await person.press('Delete my data');
  await person.sees('Your data is deleted');
}

test("a closed sale's people are deleted after the period that /privacy names, and an open sale's are not", async () => {
  const { seller, group, sale } = await saleInGroup(world, { admission: 'members' });
  const { seller: other, sale: open } = await saleInGroup(world, { times: { saleEnd: null } });
  const [ann, helper] = [await world.person('Ann'), await world.person('Helper')];
  group.add(ann);
  await ann.send('/privacy');
  await ann.sees(/10 days after a sale has closed/);
  await world.db.insert(coAdmins).values({ sale: sale.address, userId: helper.id, name: 'Helper' });
  await askForReceipts(ann);
  await ann.press('Join', { on: group.pinned });
  await proveLink(linkOf((await ann.button(/./)).message, '/join/'), ann.wallet);
  await catchUp(world);
  await sale.buy(ann.wallet, TOKEN);
  await catchUp(world);
  await enqueue(world.db, { key: `once:${open.address}`, chatId: other.id, text: 'Once' });
  await openPanel(seller, / · /, 'Start, stop', 'End the sale');
  await signOffer(world, seller);
  await catchUp(world);
  await sale.act({ kind: 'close' });
  await catchUp(world);

  await world.skip(9 * DAY);
  expect(await tablesThatKnow(ann)).toEqual(expect.arrayContaining(['members', 'outbox']));
  expect(await tablesThatKnow(seller)).toEqual(expect.arrayContaining(['outbox', 'sales']));
  const said = [ann, seller, group].map(({ messages }) => messages.length);
  await world.skip(DAY + 3600);
  await catchUp(world);

  expect(await tablesThatKnow(ann)).toEqual(['subscribers', 'wallet_links']);
  expect(await tablesThatKnow(seller)).toEqual([]);
  expect(await tablesThatKnow(helper)).toEqual([]);
  expect([ann, seller, group].map(({ messages }) => messages.length)).toEqual(said);
  expect((await fetch(world.services.links.sale(sale.address))).status).toBe(200);
  expect((await open.row()).ownerId).toBe(other.id);
  expect(await findMessage(world.db, `once:${open.address}`)).toBeDefined();
});

test('/forgetme frees no room for a sale: the old one counts until it closes, and can be attached again', async () => {
  const seller = await world.person('Seller');
  const sale = await world.createSale({ seller });
  await forget(seller);
  await seller.send('/newsale');
  await seller.sees(/from before you had me forget you/);
  // The record of that reply, kept for Telegram's flood limits, goes within minutes.
  await world.skip(600);
  expect(await tablesThatKnow(seller)).toEqual([]);

  await seller.send('/sales');
  await seller.press('Attach a sale');
  await talk(seller, [/Which sale/, sale.address]);
  await proveLink(await offeredLink(seller), seller.wallet);
  await seller.sees(/is attached/);
  expect(await world.db.$count(forgottenSales)).toBe(0);

  await forget(seller);
  await sale.act({ kind: 'end' });
  await world.settle();
  await sale.act({ kind: 'close' });
  await world.settle();
  await seller.send('/newsale');
  await seller.sees(/What kind of sale/);
  await world.skip(3600);
  expect(await world.db.$count(forgottenSales)).toBe(0);
});

test("/forgetme does not lift the block on a blocked seller's sale", async () => {
  const seller = await world.person('Seller');
  const sale = await world.createSale({ seller });
  world.services.settings.BLOCKED = new Set([String(seller.id)]);
  await forget(seller);
  expect((await sale.row()).ownerId).toBe(seller.id);
});
