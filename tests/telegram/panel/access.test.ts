import { eq } from 'drizzle-orm';
import { savePreview, updateChore } from '../../../bot/store/chores.ts';
import { sales } from '../../../bot/store/schema/sales.ts';
import { panelButton } from '../../../bot/telegram/panel/item.ts';
import { panelItems } from '../../../bot/telegram/panel/items.ts';
import { labelsOf, linkOf, type TestPerson } from '../../support/telegram.ts';
import { proveLink, signLink } from '../../support/web.ts';
import { offeredLink, openPanel, talk, tap } from '../../support/wizard.ts';
import type { World } from '../../support/world.ts';
import { addresses, useWorld } from './setup.ts';

const ANOTHER_WALLET = { status: 403, message: expect.stringMatching(/^This link is for the wallet/) };

const stage = useWorld();

const dataOf = (sale: string, item: string) => panelButton(sale, item, { label: item }).callback_data;

async function invitation(open: (...labels: string[]) => Promise<object>) {
  return linkOf(await open('Settings', 'Co-admins', 'Invite'), /start=admin/);
}

async function follow(world: World, name: string, url: string) {
  const person = await world.person(name);
  await person.open(url);
  return Object.assign(person, { answer: (await person.sees(/co-admin|invitation/)).text });
}

async function askToAttach(person: TestPerson, address: string) {
  await person.send('/sales');
  await person.press('Attach a sale');
  await talk(person, [/Which sale/, address]);
}

test('every item refuses someone who does not manage the sale', async () => {
  const { world, sale } = await stage();
  const stranger = await world.person('Stranger');
  await stranger.send('/sales');
  const message = await stranger.sees(/no sales yet/);
  for (const item of ['main', ...panelItems.map(({ id }) => id)]) {
    expect(await stranger.pressData(message, dataOf(sale.address, item))).toMatchObject({
      text: 'You do not manage this sale.',
      alert: true,
    });
  }
  expect(stranger.messages).toHaveLength(1);
});

test('an invitation makes one co-admin, who cannot sign or name others', async () => {
  const { world, seller, sale, open } = await stage();
  const url = await invitation(open);
  const admin = await follow(world, 'Ada <b>', url);
  expect(admin.answer).toMatch(/You are now a co-admin/);
  await seller.sees('Ada <b> is now a co-admin');
  expect((await follow(world, 'Late', url)).answer).toMatch(/has been used/);

  const settings = await openPanel(admin, 'Test sale', 'Settings');
  expect(labelsOf(settings)).not.toContain('Co-admins');
  await admin.pressData(settings, dataOf(sale.address, 'admin-invite'));
  expect(settings.text).toMatch(/Only the sale's owner/);
  await openPanel(admin, 'Test sale', 'Start, stop', 'End the sale');
  await expect(signLink(await offeredLink(admin), admin.wallet, world.chain.connection)).rejects.toMatchObject(
    ANOTHER_WALLET,
  );
  expect((await sale.view()).sale.schedule.saleEnd).toBeGreaterThan(world.clock.now());
});

test('an invitation expires', async () => {
  const { world, open } = await stage({ times: {} });
  const url = await invitation(open);
  world.clock.skip(86_401);
  expect((await follow(world, 'Late', url)).answer).toMatch(/expired/);
});

test('a co-admin who is removed loses their buttons, and the question they were answering', async () => {
  const { world, sale, open } = await stage();
  const admin = await follow(world, 'Ada', await invitation(open));
  const panel = await openPanel(admin, 'Test sale');
  await openPanel(admin, 'Test sale', 'Settings', 'Title');
  expect((await open('Settings', 'Co-admins', 'Remove Ada')).text).toMatch(/Co-admins: none/);

  await talk(admin, [/called/, 'Hijacked']);
  await admin.sees('You do not manage this sale.');
  expect((await admin.press('Refresh', { on: panel })).text).toBe('You do not manage this sale.');
  expect((await sale.row()).title).toBe('Test sale');
});

test("a sale made elsewhere is attached by its seller's wallet and no other", async () => {
  const { world, seller, sale, open } = await stage();
  await world.stop();
  await world.db.delete(sales).where(eq(sales.address, sale.address));
  await world.start();
  await askToAttach(seller, sale.mint.address.toBase58());
  await talk(seller, [/⚠️.*Which sale/s, sale.address]);
  const url = await offeredLink(seller);
  await expect(proveLink(url, await world.chain.wallet())).rejects.toMatchObject(ANOTHER_WALLET);
  expect(await sale.row()).toBeUndefined();

  expect((await proveLink(url, seller.wallet)).title).toBe('The sale is attached');
  await seller.sees('Wif sale is attached');
  expect(await sale.row()).toMatchObject({
    ownerId: seller.id,
    admission: 'open',
    feesFunded: sale.terms.operatorFees,
  });
  expect((await open()).text).toMatch(/Wif sale · Sale open/);
  await askToAttach(seller, sale.address);
  await talk(seller, [/manage this sale already/, tap('Cancel')]);
});

test('the wallet can move its sale to another Telegram account', async () => {
  const { world, seller, sale, open } = await stage();
  const admin = await follow(world, 'Ada', await invitation(open));
  const unused = await invitation(open);
  const successor = await world.person('New account');
  await askToAttach(successor, sale.address);
  await proveLink(await offeredLink(successor), seller.wallet);

  await seller.sees(/you no longer manage it/);
  expect(await sale.row()).toMatchObject({
    ownerId: successor.id,
    title: 'Test sale',
    feesFunded: sale.terms.operatorFees,
  });
  expect((await follow(world, 'Late', unused)).answer).toMatch(/has been used/);
  await admin.send('/sales');
  await admin.sees(/no sales yet/);
});

test('a long list of sales has pages', async () => {
  const { world, seller, sale } = await stage();
  for (let count = 0; count < 8; count++) await world.createSale({ seller, mint: sale.mint });
  await seller.send('/sales');
  const list = await seller.sees('Your sales');
  expect(labelsOf(list).slice(8)).toEqual(['Next', 'Attach a sale']);
  await seller.press('Next');
  expect(labelsOf(list).slice(1)).toEqual(['Previous', 'Attach a sale']);
});

describe('a list that waits for a top-up is dropped when its sender', () => {
  async function waitingList() {
    const staged = await stage({ admission: 'list', upcoming: true, budget: 0n });
    const { world, sale, open } = staged;
    const admin = await follow(world, 'Ada', await invitation(open));
    const rows = addresses(2).map((wallet, line) => [line, wallet.toBase58(), 0]);
    const list = { rows, problems: [], duplicates: 0 };
    const { id } = await savePreview(world.db, { sale: sale.address, userId: admin.id }, list, world.clock.now());
    await updateChore(world.db, id, { kind: 'import', dueAt: 0 });
    return { ...staged, admin, progress: await admin.sees(/adding your list has to wait/) };
  }

  async function expectNobodyAdded({ world, sale, admin, progress }: Awaited<ReturnType<typeof waitingList>>) {
    await world.chain.fund((await sale.view()).sale.budget);
    await world.skip(400);
    expect((await sale.view()).ledger.tickets).toBe(0);
    await admin.until('the import has stopped', () => progress.text.includes('stopped adding'));
  }

  test('is removed as a co-admin', async () => {
    const staged = await waitingList();
    await staged.open('Settings', 'Co-admins', 'Remove Ada');
    await expectNobodyAdded(staged);
  });

  test('loses the sale to another account', async () => {
    const staged = await waitingList();
    const heir = await staged.world.person('Heir');
    await askToAttach(heir, staged.sale.address);
    await proveLink(await offeredLink(heir), staged.seller.wallet);
    await expectNobodyAdded(staged);
  });
});
