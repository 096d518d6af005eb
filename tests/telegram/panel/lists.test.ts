import { randomBytes } from 'node:crypto';
import { Keypair } from '@solana/web3.js';
import bs58 from 'bs58';
import { PNG } from 'pngjs';
import { updateChore } from '../../../bot/store/chores.ts';
import { chores } from '../../../bot/store/schema/sellers.ts';
import { labelsOf } from '../../support/telegram.ts';
import { signOffer, talk, tap } from '../../support/wizard.ts';
import { TOKEN } from '../../support/world.ts';
import { addresses, useWorld } from './setup.ts';

const stage = useWorld();
const LIST = { admission: 'list', upcoming: true };
const ADD = ['Whitelist', 'Add wallets'];

test('a pasted list is previewed with each line that is not taken, and then added and preloaded', async () => {
  const { seller, sale, open } = await stage(LIST);
  const [present, first, second, greedy] = addresses(4);
  await sale.add([present]);
  await open(...ADD);
  await seller.send(
    ['wallet,limit', `${first},40`, 'nonsense,1', `${second},`, `${present},`, `${first},40`, `${greedy},101`].join(
      '\n',
    ),
  );
  const preview = await seller.sees(/I read 4 wallets, and can add 2/);
  expect(preview.text).toMatch(
    /1 on the whitelist already.*1 repeated.*takes up to 0\.\d+ SOL.*2 lines are not taken\nLine 3: .*\nLine 7: A personal limit/s,
  );
  expect((await sale.view()).ledger.tickets).toBe(1);

  const { button } = await seller.button('Add 2 wallets');
  await seller.press('Add 2 wallets');
  await seller.sees(/added 2 wallets/);
  const { tickets } = await sale.snapshot();
  const preloadOf = (wallet: object) => tickets.find(({ buyer }) => buyer.equals(wallet))?.preloaded;
  expect([first, second, greedy].map(preloadOf)).toEqual([40n * TOKEN, 100n * TOKEN, undefined]);
  await seller.pressData(preview, button.callback_data);
  expect(preview.text).toMatch(/has been added/);
});

test('a file is fetched inside the conversation without spoiling its replay, also across a restart', async () => {
  const { world, seller, open } = await stage(LIST);
  await open(...ADD);
  await seller.sendFile('list.png', PNG.sync.write(new PNG({ width: 8, height: 8 })), { asPhoto: true });
  await seller.sees(/cannot read a picture/);
  await seller.sendFile('list.bin', new Uint8Array(64));
  await seller.sees(/⚠️.*Which wallets/s);
  await world.restart();
  await seller.sendFile('list.txt', addresses(3).join('\r\n'));
  await seller.sees(/I read 3 wallets, and can add 3/);
});

test('many problems come as a file', async () => {
  const { seller, open } = await stage(LIST);
  const ethereum = Array.from({ length: 25 }, () => `0x${randomBytes(20).toString('hex')}`);
  await open(...ADD);
  await seller.sendFile('list.txt', [...addresses(2), ...ethereum].join('\n'));
  await seller.sees(/25 lines are not taken.*file that follows/s);
  const rows = (await seller.seesFile('lines-not-taken.csv')).bytes.toString().trim().split('\n');
  expect([rows.length, rows[25]]).toEqual([26, expect.stringMatching(/^27,.*Ethereum/)]);
});

test('a file with a private key is deleted, and nothing is taken from it', async () => {
  const { world, seller, sale, open } = await stage(LIST);
  await open(...ADD);
  await seller.sendFile('list.txt', [...addresses(2), bs58.encode(Keypair.generate().secretKey)].join('\n'));
  await seller.sees(/holds a private key.*I deleted the message/s);
  expect(seller.person.chat.messages.filter(({ document }) => document)).toEqual([]);
  expect((await world.db.select().from(chores)).filter((chore) => chore.sale === sale.address)).toEqual([]);
});

test('a list that outgrows the sale is offered the seats, budget and fees that it needs', async () => {
  const { world, seller, sale, open } = await stage({ ...LIST, seats: 2 });
  await open(...ADD);
  await seller.sendFile('list.txt', addresses(120).join('\n'));
  await talk(seller, [/no seat for 118 of them/, tap('Grow the whitelist to 120 seats')]);
  await signOffer(world, seller);
  for (const purse of ['Top up the budget', 'Top up bot fees']) {
    await seller.press('Back to your list');
    expect(labelsOf(await seller.sees(/can add 120/))).not.toContain('Add 120 wallets');
    await seller.press(purse);
    await signOffer(world, seller);
  }
  await seller.press('Back to your list');
  await talk(seller, [/vault is 11,800 WIF short/, tap('Add 120 wallets')]);
  await seller.sees(/added 120 wallets/);
  expect((await sale.view()).ledger.tickets).toBe(120);
});

test('an import that runs out of budget waits for a top-up, and can be stopped instead', async () => {
  const { world, seller, sale, open } = await stage(LIST);
  const stall = async (count: number) => {
    await open(...ADD);
    await seller.send(addresses(count).join('\n'));
    await seller.button(`Add ${count} wallets`);
    await world.stop();
    await sale.act({ kind: 'refundBudget' });
    const [waiting] = (await world.db.select().from(chores)).filter((chore) => chore.sale === sale.address);
    await updateChore(world.db, waiting.id, { kind: 'import', dueAt: 0 });
    await world.start();
    return seller.sees(/adding your list has to wait.*budget/s);
  };
  const progress = await stall(3);
  await seller.press('Top up the budget', { on: progress });
  await talk(seller, [/It lacks/, tap(/SOL$/)]);
  await signOffer(world, seller);
  await seller.until('the import is done', () => progress.text.includes('added 3 wallets'));

  const second = await stall(2);
  await seller.press('Stop adding', { on: second });
  await seller.until('the import has stopped', () => second.text.includes('stopped adding'));
  expect((await sale.view()).ledger.tickets).toBe(3);
});
