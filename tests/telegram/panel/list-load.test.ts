// What one person's lists can cost the server.
import { setImmediate as giveWay } from 'node:timers/promises';
import { Keypair } from '@solana/web3.js';
import bs58 from 'bs58';
import { fromJson, toJson } from '../../../bot/store/json.ts';
import { chores } from '../../../bot/store/schema/sellers.ts';
import { MOST_PROBLEMS } from '../../../bot/input/index.ts';
import { parseList } from '../../../bot/telegram/panel/lists/parse.ts';
import { parseApart } from '../../../bot/telegram/panel/lists/thread.ts';
import { HOURLY } from '../../../bot/telegram/panel/quota.ts';
import { addresses, useWorld } from './setup.ts';

const stage = useWorld();
const LIST = { admission: 'list', upcoming: true };
const ADD = ['Whitelist', 'Add wallets'];

test('a long list is read while other work goes on, to the same result', async () => {
  const lines = addresses(300).map((wallet, at) => `${wallet},${at}.5,${at % 2 ? 'OG' : ''}`);
  const content = Buffer.from(['wallet,limit,tier', ...lines, 'nonsense,1,'].join('\n'));
  const job = { content, options: { decimals: 6, tiers: ['Public', 'og'] }, usualTier: 0 };
  const reading = parseApart(job);
  expect(await Promise.race([reading, giveWay('others had a turn')])).toBe('others had a turn');
  const parsed = await reading;
  expect(parsed).toEqual(await parseList(job));
  expect(parsed.reading.value.rows[1]).toEqual([3, lines[1].split(',')[0], 1, '1500000']);
});

test('a secret in a long file is still noticed', async () => {
  const { seller, open } = await stage(LIST);
  await open(...ADD);
  await seller.sendFile('list.txt', [...addresses(300), bs58.encode(Keypair.generate().secretKey)].join('\n'));
  await seller.sees(/holds a private key.*I deleted the message/);
});

test('of 200,000 bad lines all are counted, and a thousand are stored and sent', async () => {
  const { world, seller, sale, open } = await stage(LIST);
  await open(...ADD);
  await seller.sendFile('list.txt', `${addresses(1)}\n${'x\n'.repeat(200_000)}`);
  await seller.sees(/200,000 lines are not taken.*the first 1,000/s);
  const rows = (await seller.seesFile('lines-not-taken.csv')).bytes.toString().trim().split('\n');
  expect(rows).toHaveLength(MOST_PROBLEMS + 1);
  const { list } = (await world.db.select().from(chores)).find((chore) => chore.sale === sale.address)!;
  expect(toJson(list).length).toBeLessThan(100_000);
});

test('seats are counted across the stretches of a list, and wallets without one are capped too', async () => {
  const { seller, open } = await stage({ ...LIST, seats: 700 });
  await open(...ADD);
  await seller.sendFile('list.txt', addresses(1800).join('\n'));
  await seller.sees(/I read 1,800 wallets, and can add 700.*1,100 lines are not taken\nLine 701:.*no seat for 1,100/s);
});

test('a list is stored in the text that the last release wrote and read', () => {
  const list = { rows: [[1, 'wallet', 0, '5']], problems: [{ line: 2, message: 'No.' }], duplicates: 1 };
  expect(chores.list.mapFromDriverValue(toJson(list))).toEqual(list);
  expect(fromJson(chores.list.mapToDriverValue(list))).toEqual(list);
});

test("uploads past the hour's limit are refused with the wait, and a paste and another person's are not", async () => {
  const { seller, open } = await stage(LIST);
  await open(...ADD);
  for (let count = 0; count < HOURLY.upload; count++) {
    await seller.sendFile('list.bin', new Uint8Array(64));
    await seller.sees(/not text/);
  }
  await seller.sendFile('list.txt', addresses(2).join('\n'));
  await seller.sees(/20 uploads in an hour.*Try again in \d+ minutes/);
  await seller.send(addresses(1).join());
  await seller.sees(/I read 1 wallet/);

  const other = await stage(LIST);
  await other.open(...ADD);
  await other.seller.sendFile('list.txt', addresses(2).join('\n'));
  await other.seller.sees(/I read 2 wallets/);
});

test("exports past the hour's limit are refused", async () => {
  const { open } = await stage();
  for (let count = 0; count < HOURLY.export; count++) expect((await open('Export buyers')).text).toMatch(/nobody/);
  expect((await open('Export buyers')).text).toMatch(/20 exports in an hour/);
});
