import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { serveOnLoopback } from '../../bot/sandbox/loopback.ts';
import { openEmbedded } from '../../bot/store/embedded.ts';
import { auditedSale } from '../support/world-audit.ts';
import { runThroughCrashes } from '../support/world-crashes.ts';
import { startSurroundings, type Surroundings } from '../support/world-process.ts';
import { until } from '../support/world.ts';

let around: Surroundings;
beforeEach(async () => void (around = await startSurroundings()));
afterEach(() => around.close());

function openDatabase() {
  mkdirSync(join(around.folder, 'live'), { recursive: true });
  return openEmbedded(join(around.folder, 'live'));
}

test('sales end on exact balances through kill -9, on the embedded database', async () => {
  await runThroughCrashes(around, openDatabase);
}, 600_000);

test('SIGTERM lets work and requests in hand finish, and the next process takes up the rest', async () => {
  const database = await openDatabase();
  const sale = await auditedSale(around, database.db);
  await database.close();

  let release = () => {};
  let held: Promise<void> | undefined;
  let isProbed = false;
  const node = await serveOnLoopback(async (request) => {
    const { method, params } = await request.clone().json();
    if (method === 'sendTransaction') held ??= new Promise((resolve) => (release = resolve));
    // Only the health check names an account twice.
    const isProbe = method === 'getMultipleAccounts' && new Set(params[0]).size < params[0].length;
    if (isProbe && held) isProbed = true;
    if (method === 'sendTransaction' || isProbe) await held;
    return around.chain.local.handle(request);
  });
  const first = await around.spawn({ RPC_URL: node.url }).ready();

  await until('a transaction is under way', () => Boolean(held));
  const inHand = fetch(`${first.url}/healthz`);
  await until('the request is being served', () => isProbed);
  const exited = first.signal('SIGTERM');
  release();
  expect((await inHand).status).toBe(200);
  expect(await exited).toBe(0);
  expect((await sale.snapshot()).tickets.some(({ preloaded }) => preloaded > 0n)).toBe(true);
  await node.stop();

  const second = await around.spawn().ready();

  const rival = around.spawn();
  expect(await rival.exited).toBe(1);
  expect(rival.output).toMatch(/^error: Another Wicket is using .*DATABASE_URL\.\n$/);

  await sale
    .opened()
    .then(() => sale.buyAll(second.url))
    .then(sale.end)
    .then(sale.swept);
  await sale.expectExactBalances();
  expect(await second.signal('SIGINT')).toBe(0);
}, 600_000);
