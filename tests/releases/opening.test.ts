// Every release's saved data must open whole, and its sales must run to their end.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PublicKey } from '@solana/web3.js';
import { Person } from '../../bot/sandbox/telegram/people/person.ts';
import { openEmbedded } from '../../bot/store/embedded.ts';
import { findSale } from '../../bot/store/sales.ts';
import { TestPerson } from '../support/telegram.ts';
import { SOL, startWorld, TOKEN } from '../support/world.ts';
import { accountsOf, keyOf, RELEASES, rowsOf } from './contents.ts';

describe.each(readdirSync(RELEASES))('what release %s saved', (version) => {
  const { time, sellerId, sales, rows } = JSON.parse(readFileSync(join(RELEASES, version, 'contents.json'), 'utf8'));
  let directory;
  beforeEach(() => {
    directory = mkdtempSync(join(tmpdir(), 'wicket-release-'));
    execFileSync('tar', ['-xzf', join(RELEASES, version, 'data.tar.gz'), '-C', directory]);
  });
  afterEach(() => rmSync(directory, { recursive: true }));

  async function inWorld(options, story) {
    const world = await startWorld({ ...options, saved: { directory, time, operator: keyOf('operator') } });
    try {
      await story(world);
      expect(world.errors()).toEqual([]);
    } finally {
      await world.close();
    }
  }

  test('keeps every row of the database through the migrations', async () => {
    const database = await openEmbedded(directory);
    const migrated = await rowsOf(database.db);
    await database.close();
    expect(rows.sales).toHaveLength(4);
    for (const [table, saved] of Object.entries(rows)) {
      expect([table, migrated[table]?.length]).toEqual([table, saved.length]);
      for (const row of saved) expect(migrated[table]).toContainEqual(expect.objectContaining(row));
    }
  });

  test('decodes every account as it was', () =>
    inWorld({ manualTicks: true }, async ({ wicket }) => {
      for (const saved of Object.values(sales)) {
        expect(await accountsOf(wicket, new PublicKey(saved.sale.address))).toMatchObject(saved);
      }
    }));

  test('goes on with the conversation, and runs every sale to its end', () =>
    inWorld({}, async (world) => {
      const { wicket, chain, telegram } = world;
      const seller = new TestPerson(telegram.network, new Person(telegram.network, sellerId));
      await seller.send('5');
      await seller.sees(/may one wallet buy/);

      const [first, second] = [keyOf('First buyer'), keyOf('Second buyer')];
      const views = {};
      for (const [name, { sale }] of Object.entries(sales))
        views[name] = await wicket.getSale(new PublicKey(sale.address));
      const { instant, collecting, vesting, raffled } = views;
      await wicket.send(
        second,
        wicket.draftPurchase(instant, await wicket.getBuyer(instant.sale, second.publicKey), 10n * TOKEN),
      );
      for (const seconds of [2 * 3600, 20, 600]) await world.skip(seconds);
      await world.until(
        'the raffle has a winner',
        async () => (await wicket.getSale(raffled.sale.address)).ledger.tickets === 1,
      );
      for (let day = 0; day < 4; day++) await world.skip(86_400);
      await world.settle();

      const held = ({ mint, program }, owner) => chain.tokenBalance({ address: mint, program }, owner);
      const buyersHold = (token) => Promise.all([first, second].map(({ publicKey }) => held(token, publicKey)));
      expect(await buyersHold(instant.token)).toEqual([40n * TOKEN, 10n * TOKEN]);
      expect(await chain.balance(instant.sale.treasury)).toBe(SOL + 55_000_000n);
      expect(await held(instant.token, instant.sale.treasury)).toBe(300n * TOKEN);
      for (const { token, paymentToken, sale } of [collecting, vesting]) {
        expect(await buyersHold(token)).toEqual([50n * TOKEN, 50n * TOKEN]);
        expect(await held(paymentToken, sale.treasury)).toBe(100n * TOKEN);
      }
      expect(await buyersHold(vesting.paymentToken)).toEqual([100n * TOKEN, 100n * TOKEN]);
      for (const { sale } of Object.values(views)) {
        expect((await findSale(world.db, sale.address.toBase58())).totals.final).toBe(true);
        await wicket.send(
          keyOf('Seller'),
          await wicket.draftSellerAction(await wicket.getSale(sale.address), { kind: 'close' }),
        );
        expect(await wicket.findSale(sale.address)).toBeNull();
      }
    }));
});
