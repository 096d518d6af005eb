import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Keypair } from '@solana/web3.js';
import { isNull } from 'drizzle-orm';
import { type App, type AppParts, startApp } from '../../bot/app.ts';
import { createLog, createScrub } from '../../bot/ops/log.ts';
import { createConnection } from '../../bot/rpc/index.ts';
import { WicketClient } from '../../bot/sale/index.ts';
import { type Env, readSettings } from '../../bot/settings.ts';
import { openEmbedded } from '../../bot/store/embedded.ts';
import { sales } from '../../bot/store/schema/sales.ts';
import { chainHelpers, SOL, startChain } from './chain.ts';
import { startTelegram } from './telegram.ts';
import { startDatabase } from './world-database.ts';
import { createSale, type SaleOptions } from './world-sales.ts';

export { SOL } from './chain.ts';
export { PRICE, type TestSale, TOKEN } from './world-sales.ts';

export interface WorldOptions extends Partial<
  Pick<AppParts, 'manualTicks' | 'extraFeatures' | 'extraRoutes' | 'pageScripts'>
> {
  /** Settings, as in the environment. */
  env?: Env;
  /** A node on this machine that has the program and a faucet. Time cannot be skipped there, only waited for. */
  rpcUrl?: string;
  /** The nodes that the bot talks to, given the chain's own: for a proxy with faults, say. */
  botRpc?: (url: string) => string[] | Promise<string[]>;
  floodLimits?: boolean;
  /** Seconds by which the local chain's clock is behind the bot's. */
  chainLag?: () => number;
  /** Keeps the chain, the chats and the database on disk, and takes them up at `time` with this operator. */
  saved?: { directory: string; time: number; operator: Keypair };
}

/** A clock that runs, and can be put forward. */
export function runningClock() {
  let aheadMs = 0;
  const nowMs = () => Date.now() + aheadMs;
  const now = () => Math.floor(nowMs() / 1000);
  const skip = (seconds: number) => void (aheadMs += seconds * 1000);
  return { now, nowMs, skip, set: (time: number) => skip(time - now()) };
}

/** Waits for a condition and gives its value. A condition that throws has not come true yet. */
export async function until<T>(what: string, condition: () => T | Promise<T>, timeoutMs = 90_000) {
  for (const deadline = Date.now() + timeoutMs; ; await sleep(50)) {
    let cause;
    try {
      const value = await condition();
      if (value) return value;
    } catch (error) {
      cause = error;
    }
    if (Date.now() > deadline) throw new Error(`Gave up waiting until ${what}.`, { cause });
  }
}

/** The whole product in this process. The chain, Telegram and the database outlive the bot, which can be restarted. */
export async function startWorld(options: WorldOptions = {}) {
  const { rpcUrl, floodLimits = false, chainLag = () => 0, saved, ...extras } = options;
  const clock = runningClock();
  if (saved) clock.set(saved.time);
  const folder = (name: string) => saved && join(saved.directory, name);
  const chain = rpcUrl
    ? { ...chainHelpers({ connection: createConnection([rpcUrl]) }), url: rpcUrl, stop: async () => {} }
    : await startChain({ clock: { ...clock, now: () => clock.now() - chainLag() }, directory: folder('chain') });
  const telegram = await startTelegram({ nowMs: clock.nowMs, floodLimits, directory: folder('telegram') });
  const database = saved ? await openEmbedded(saved.directory) : await startDatabase();
  const { db } = database;
  const operator = saved?.operator ?? (await chain.wallet(SOL));
  const rpcUrls = (await options.botRpc?.(chain.url)) ?? [chain.url];
  const env = { PORT: '0', UPDATES_PER_MINUTE: '100000', LOG_LEVEL: 'info', ...options.env };
  const wicket = new WicketClient(chain.connection, { programId: readSettings(env).PROGRAM_ID });
  const logs: { level: number; msg: string }[] = [];
  let app: App | undefined;

  function write(line: string) {
    logs.push(JSON.parse(line));
    if (process.env.WICKET_LOG) process.stderr.write(line);
  }

  async function start() {
    const settings = readSettings(env);
    const log = createLog(settings.LOG_LEVEL, createScrub(settings, operator), { write });
    app = await startApp({ ...extras, settings, log, clock, database, operator, rpcUrls, telegram });
    env.PORT = String(app.port);
  }

  async function stop() {
    await app?.stop();
    app = undefined;
  }

  /** Runs ticks until nothing is due. Nothing is woken, so it shows whether due times are right. */
  async function tick() {
    for (let round = 0; app && (await app.jobs.tick()) > 0; round++) {
      await app.jobs.drain();
      if (round > 500) throw new Error('Some job step is always due.');
    }
    await app?.jobs.drain();
  }

  async function reach(time: number) {
    if (rpcUrl) await chain.reach(time);
    else clock.set(Math.max(time, clock.now()));
    await until('the clock is there', () => clock.now() >= time);
    await tick();
  }

  async function person(name: string, lamports = 100n * SOL) {
    return Object.assign(telegram.person(name), { wallet: await chain.wallet(lamports) });
  }

  await start();
  return {
    clock,
    chain,
    telegram,
    database,
    db,
    operator,
    /** A client of its own, which works while the bot is stopped. */
    wicket,
    url: `http://127.0.0.1:${env.PORT}`,
    logs,
    errors: () => logs.filter(({ level }) => level >= 50),
    get services() {
      return app!.services;
    },
    get jobs() {
      return app!.jobs;
    },
    start,
    stop,
    restart: () => stop().then(start),
    tick,
    /** Has every sale looked at now, and runs ticks until nothing is due. */
    async settle() {
      await db.update(sales).set({ dueAt: 0 }).where(isNull(sales.closedAt));
      await tick();
    },
    reach,
    skip: (seconds: number) => reach(clock.now() + seconds),
    until,
    person,
    createSale: async (sale: Partial<SaleOptions> = {}) =>
      createSale(
        { db, chain, wicket, operator: operator.publicKey },
        { ...sale, seller: sale.seller ?? (await person('Seller')) },
      ),
    async close() {
      await stop();
      await Promise.all([telegram.close(), chain.stop(), database.close()]);
    },
  };
}

export type World = Awaited<ReturnType<typeof startWorld>>;
