// Saves this version's database, chain and chats with sales under way: node --import tsx tests/releases/save.ts
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { assetPath } from '../../bot/assets.ts';
import { scheduleRaffle } from '../../bot/store/raffles.ts';
import { join as joinSale } from '../members/support.ts';
import { beginSale, talk } from '../support/wizard.ts';
import { PRICE, SOL, startWorld, TOKEN } from '../support/world.ts';
import { accountsOf, keyOf, RELEASES, rowsOf } from './contents.ts';

const DAY = 86_400;
const { version } = JSON.parse(readFileSync(assetPath('package.json'), 'utf8'));
const directory = mkdtempSync(join(tmpdir(), 'wicket-release-'));
const start = Math.floor(Date.now() / 1000);
const world = await startWorld({ saved: { directory, time: start, operator: keyOf('operator') } });
await world.chain.fund(world.operator.publicKey, SOL);

async function person(name) {
  await world.chain.fund(keyOf(name).publicKey);
  return Object.assign(world.telegram.person(name), { wallet: keyOf(name) });
}

const [seller, first, second] = [await person('Seller'), await person('First buyer'), await person('Second buyer')];
await seller.send('/start');
const group = world.telegram.group(seller, { members: [first, second] });
const common = { seller, chats: [group] };

const instant = await world.createSale({
  ...common,
  title: 'Instant',
  mint: { token2022: true },
  tiers: [
    { name: 'early', seats: 2, price: PRICE, limit: 100n * TOKEN, minimum: TOKEN },
    { name: 'public', seats: 3, price: { payment: 3n, tokens: 2n }, limit: 50n * TOKEN },
  ],
  publicTier: 1,
  badges: { window: DAY, thresholds: [1n, 2n, 3n], name: 'WIF', uri: 'https://example.com/badges/' },
  times: { saleEnd: start + DAY },
});
await instant.add([first.wallet.publicKey]);
await instant.register(second.wallet);
await world.settle();
await instant.buy(first.wallet, 40n * TOKEN);

const dollar = await world.chain.createMint({ name: 'Dollar', symbol: 'USD' });
const escrowed = async (title, saleEnd) => {
  const escrow = { softCap: TOKEN, vesting: { initialBps: 2500, cliff: DAY, duration: DAY } };
  const sale = await world.createSale({
    ...common,
    title,
    escrow,
    paymentMint: dollar.address,
    deposit: 100n * TOKEN,
    times: { saleEnd },
  });
  for (const { wallet } of [first, second]) {
    await world.chain.mintTo(dollar, wallet.publicKey, 100n * TOKEN);
    await sale.buy(wallet, 100n * TOKEN);
  }
  return sale;
};
const collecting = await escrowed('Collecting', start + DAY);
const vesting = await escrowed('Vesting', start + 3600);

const times = { saleStart: start + DAY, saleEnd: start + 2 * DAY };
const raffled = await world.createSale({ ...common, title: 'Raffled', admission: 'members', seats: 1, times });
await scheduleRaffle(world.db, raffled.address, start + 3 * 3600);
for (const member of [first, second]) await joinSale(member, raffled);
await first.send(`/start remind_${raffled.address}`);
await world.settle();
await world.skip(3600);

await world.chain.mintTo(instant.mint, seller.wallet.publicKey, 1000n * TOKEN);
await beginSale(seller);
await talk(seller, [/What does one .* cost/, '0.002']);
await seller.sees(/How many seats/);
await world.settle();
await world.stop();

const sales = {};
for (const [name, sale] of Object.entries({ instant, collecting, vesting, raffled }))
  sales[name] = await accountsOf(world.wicket, sale.key);
const contents = { time: world.clock.now() + 1, sellerId: seller.id, sales, rows: await rowsOf(world.db) };
await world.close();

const folder = join(RELEASES, version);
mkdirSync(folder, { recursive: true });
writeFileSync(join(folder, 'contents.json'), JSON.stringify(contents, null, 1));
execFileSync('tar', ['-czf', join(folder, 'data.tar.gz'), '-C', directory, '.']);
rmSync(directory, { recursive: true });
console.log(`Saved ${folder}`);
