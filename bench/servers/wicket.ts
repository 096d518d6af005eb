// The whole product, wired as `wicket serve` wires it, with counters that the benchmark can read.
import { PGlite } from '@electric-sql/pglite';
import { Keypair, PublicKey } from '@solana/web3.js';
import { drizzle } from 'drizzle-orm/pglite';
import pLimit from 'p-limit';
import { type App, startApp } from '../../bot/app.ts';
import { type Clock, systemClock } from '../../bot/clock.ts';
import { readList } from '../../bot/input/list/read.ts';
import { valueOf } from '../../bot/input/reading.ts';
import { chargedTo } from '../../bot/workflows/funds/spending.ts';
import { createLog, createScrub } from '../../bot/ops/log.ts';
import { type Env, readSettings } from '../../bot/settings.ts';
import { adoptPglite } from '../../bot/store/embedded.ts';
import { trackSale, wakeSale } from '../../bot/store/sales.ts';
import type { TelegramAccess } from '../../bot/botapi/client.ts';
import { cpuMs, expose } from '../rig/child.ts';
import { type Memory, watchMemory } from '../rig/memory.ts';

export interface WicketOptions {
  /** Of the embedded database. */
  folder: string;
  rpcUrl: string;
  operator: Uint8Array;
  telegram: TelegramAccess;
  /** Settings, as in the environment. */
  env?: Env;
  manualTicks?: boolean;
  /** Nothing falls due unless it is woken. */
  stoppedClock?: boolean;
}

const FEES_FUNDED = 1_000_000_000n;

let app: App;
let reportMemory: () => Promise<Memory>;
const counts = { queries: 0, loggedErrors: 0 };

function stopped(): Clock {
  const nowMs = systemClock.nowMs();
  return { now: () => Math.floor(nowMs / 1000), nowMs: () => nowMs };
}

async function start({ folder, rpcUrl, telegram, manualTicks, ...options }: WicketOptions): Promise<number> {
  const settings = readSettings({ PORT: '0', ...options.env });
  const operator = Keypair.fromSecretKey(options.operator);
  const write = (line: string): void => void (counts.loggedErrors++, process.stderr.write(line));
  const log = createLog('error', createScrub(settings, operator), { write });
  const client = await PGlite.create(folder);
  const db = drizzle(client, { logger: { logQuery: () => void counts.queries++ } });
  const database = { ...(await adoptPglite(client)), db };
  const clock = options.stoppedClock ? stopped() : systemClock;
  app = await startApp({ settings, log, clock, database, operator, rpcUrls: [rpcUrl], telegram, manualTicks });
  return app.port;
}

/** Ticks until nothing is due, with no wait between ticks. */
async function settle(): Promise<void> {
  while ((await app.jobs.tick('sales')) + (await app.jobs.tick('operator')) > 0) await app.jobs.drain();
  await app.jobs.tick();
  await app.jobs.drain();
}

async function track(addresses: string[]): Promise<void> {
  const { db, wicket } = app.services;
  await pLimit(16).map(addresses, async (address) => {
    const view = await wicket.getSale(new PublicKey(address));
    const owner = { seller: view.sale.seller.toBase58(), ownerId: 1, feesFunded: FEES_FUNDED };
    const mint = view.token.mint.toBase58();
    await trackSale(db, { address, mint, title: 'Wif sale', admission: 'list', createdAt: view.now, view, ...owner });
  });
  await settle();
}

async function wake(addresses: string[]): Promise<void> {
  for (const address of addresses) await wakeSale(app.services.db, address);
}

/** The operator adds the wallets of a file, at the sale's expense. */
async function importList(sale: string, file: Uint8Array): Promise<void> {
  const { db, wicket, operator } = app.services;
  const { wallets } = valueOf(await readList(file));
  const entries = wallets.map(({ address }) => ({ wallet: new PublicKey(address), tier: 0 }));
  await wicket.addWallets(await wicket.getSale(new PublicKey(sale)), operator, entries, chargedTo(db, sale));
}

/** `routed` counts the requests that were not answered from memory. */
async function counters(): Promise<typeof counts & { routed: number }> {
  const { values } = await app.services.metrics.requests.get();
  return { ...counts, routed: values.reduce((sum, { value }) => sum + value, 0) };
}

const api = {
  ...{ start, track, wake, settle, importList, counters, cpuMs },
  tick: () => app.jobs.tick().finally(() => app.jobs.drain()),
  watchMemory: async () => void (reportMemory = await watchMemory()),
  memory: () => reportMemory(),
};
export type WicketApi = typeof api;
expose(api);
