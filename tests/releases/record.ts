// Records the transactions with which this version's client finishes sales that are under way, and the accounts
// before and after: node --import tsx tests/releases/record.ts
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { PublicKey, SYSVAR_CLOCK_PUBKEY, VersionedTransaction } from '@solana/web3.js';
import { assetPath } from '../../bot/assets.ts';
import { createConnection } from '../../bot/rpc/index.ts';
import { instructions, WicketClient } from '../../bot/sale/index.ts';
import { makeSale, TOKEN, wallets } from '../sale/fixture.ts';
import { startChain, testClock } from '../support/chain.ts';
import { keyOf, RELEASES } from './contents.ts';

const DAY = 86_400;
const { version } = JSON.parse(readFileSync(assetPath('package.json'), 'utf8'));
const saved = JSON.parse(readFileSync(join(RELEASES, version, 'contents.json'), 'utf8'));
const directory = mkdtempSync(join(tmpdir(), 'wicket-release-'));
execFileSync('tar', ['-xzf', join(RELEASES, version, 'data.tar.gz'), '-C', directory]);
const chain = await startChain({ directory: join(directory, 'chain'), clock: testClock(saved.time) });

/** Sales in SOL, which the saved ones lack, each with a listed and two self-registered buyers. */
async function underWay(terms, mint = {}) {
  const times = { saleEnd: saved.time + 3600 };
  const sale = await makeSale(chain, { deposit: 100n * TOKEN, times, ...terms }, mint);
  const buyers = await wallets(chain, 3);
  await sale.wicket.addWallets(await sale.view(), sale.operator, [{ wallet: buyers[0].publicKey, tier: 0 }]);
  for (const [index, buyer] of buyers.entries()) await sale.buy(buyer, BigInt(31 + 9 * index) * TOKEN);
  return { ...sale, address: sale.draft.address, buyers };
}

const vesting = { initialBps: 2000, cliff: 0, duration: 2 * DAY };
const halfTallied = await underWay({ escrow: { softCap: 1_000_000_000n }, times: { saleEnd: saved.time + 60 } });
const withFee = await underWay({ escrow: { vesting } }, { extensions: { transferFee: { basisPoints: 100 } } });
const failing = await underWay({ escrow: { softCap: 5_000_000_000n }, deposit: 1000n * TOKEN });
const paused = await underWay({ escrow: {} });
await paused.act({ kind: 'pause', paused: true });
chain.clock.skip(60);
const { view, tickets } = await halfTallied.snapshot();
await halfTallied.wicket.send(halfTallied.operator, [instructions.tally(view.sale, [tickets[0].address])]);

const [before, sent] = [{}, new Map()];
async function accountAt(address) {
  const account = await chain.connection.getAccountInfo(new PublicKey(address));
  return account && { ...account, data: account.data.toString('base64'), rentEpoch: undefined, space: undefined };
}

async function note(wire) {
  for (const key of VersionedTransaction.deserialize(Buffer.from(wire, 'base64')).message.staticAccountKeys) {
    if (!(key.toBase58() in before)) before[key.toBase58()] = await accountAt(key);
  }
  const { data } = await chain.connection.getAccountInfo(SYSVAR_CLOCK_PUBKEY);
  sent.set(wire, { slot: Number(data.readBigUInt64LE(0)), time: chain.clock.now(), wire });
}

async function transport(url, body) {
  const { method, params } = JSON.parse(body);
  if (method === 'sendTransaction' && !sent.has(params[0])) await note(params[0]);
  const response = await fetch(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body });
  return { status: response.status, body: await response.text() };
}

const wicket = new WicketClient(createConnection([chain.url], { transport }));
const stored = Object.values(saved.sales).map(({ sale }) => ({
  address: new PublicKey(sale.address),
  seller: keyOf('Seller'),
}));
const sales = [...stored, halfTallied, withFee, failing, paused];
const [instant] = stored;

async function asBuyer({ address }, buyer, method, ...more) {
  const current = await wicket.getSale(address);
  await wicket.send(
    buyer,
    await wicket[method](current, await wicket.getBuyer(current.sale, buyer.publicKey), ...more),
  );
}
const asSeller = async ({ address, seller }, action) =>
  wicket.send(seller, await wicket.draftSellerAction(await wicket.getSale(address), action));
async function sweepAll() {
  for (const { address } of sales) await wicket.sweep(address, keyOf('operator'), { concurrency: 1 });
}

await asBuyer(instant, keyOf('Second buyer'), 'draftPurchase', 10n * TOKEN);
await asBuyer(instant, keyOf('First buyer'), 'draftBadge');
await asSeller(paused, { kind: 'pause', paused: false });
for (const sale of [withFee, paused]) await asBuyer(sale, (await wallets(chain, 1))[0], 'draftPurchase', 7n * TOKEN);
await sweepAll();
chain.clock.skip(3600);
for (const sale of [withFee, withFee, failing, failing]) await asBuyer(sale, sale.buyers[1], 'draftClaim');
for (let day = 0; day < 4; day++) {
  await sweepAll();
  chain.clock.skip(DAY);
  if (day === 0) await asBuyer(withFee, withFee.buyers[0], 'draftClaim');
}
await sweepAll();
for (const sale of sales) await asSeller(sale, { kind: 'close' });

const addresses = Object.keys(before).filter((address) => !before[address]?.executable);
const accounts = {};
for (const address of addresses) accounts[address] = { before: before[address], after: await accountAt(address) };
await chain.stop();
rmSync(directory, { recursive: true });

const file = assetPath(`tests/fixtures/transactions/${version}.json`);
mkdirSync(dirname(file), { recursive: true });
writeFileSync(
  file,
  JSON.stringify({ sales: sales.map(({ address }) => address), accounts, transactions: [...sent.values()] }),
);
console.log(`Saved ${file}`);
