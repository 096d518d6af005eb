import type { Keypair } from '@solana/web3.js';
import type { Api } from 'grammy';
import type { UserFromGetMe } from 'grammy/types';
import type { Redis } from 'ioredis';
import type { Logger } from 'pino';
import { allJobs } from './all-jobs.ts';
import { SendBudget } from './botapi/budget.ts';
import { createApi, type TelegramAccess } from './botapi/client.ts';
import type { Clock } from './clock.ts';
import type { WebParts } from './http/feature.ts';
import { webFeatures } from './http/features.ts';
import { operationRoutes } from './http/operations.ts';
import { createSite, listen } from './http/server.ts';
import { Links } from './links.ts';
import { Cache } from './ops/cache.ts';
import { requireBot, requireCluster, requireProgram, TelegramAwayError } from './ops/checks.ts';
import { requireSameDeployment } from './ops/continuity.ts';
import { watchHealth } from './ops/health.ts';
import { limiterFactory } from './ops/limiter.ts';
import { Metrics } from './ops/metrics.ts';
import { connectRedis } from './ops/redis.ts';
import { watchCalls } from './ops/rpc-watch.ts';
import { Teardown } from './ops/teardown.ts';
import type { Parts } from './parts.ts';
import { fulfil } from './purposes.ts';
import { createConnection } from './rpc/index.ts';
import { WicketClient } from './sale/index.ts';
import type { Job } from './schedule/job.ts';
import { openLeases } from './schedule/leases.ts';
import { Jobs } from './schedule/runner.ts';
import type { Services } from './services.ts';
import type { Settings } from './settings.ts';
import type { Database, Db } from './store/database.ts';
import { getValue, setValue } from './store/values.ts';
import { createBot } from './telegram/bot.ts';
import { chatQuestions } from './telegram/chats/questions.ts';
import type { Feature } from './telegram/feature.ts';
import { features } from './telegram/features.ts';
import { tell } from './telegram/notices/index.ts';
import { updateHandling } from './telegram/updates/handling.ts';
import { createIntake } from './telegram/updates/intake.ts';
import { startReceiving } from './telegram/updates/receiving.ts';
import { Sales } from './workflows/sales/shared.ts';

/** What differs between a real deployment, the sandbox and a test. Whoever passes the database closes it. */
export interface AppParts {
  settings: Settings;
  log: Logger;
  clock: Clock;
  database: Database;
  operator: Keypair;
  rpcUrls: string[];
  telegram: TelegramAccess;
  /** Served ahead of the guards. */
  extraRoutes?: WebParts['routes'];
  pageScripts?: string[];
  /** Tried ahead of the product's own. */
  extraFeatures?: Feature[];
  /** Leaves it to the caller to tick. Updates are still handled as they come. */
  manualTicks?: boolean;
}

export interface App {
  services: Services;
  jobs: Jobs;
  port: number;
  /** Takes no more updates or requests, and finishes those in hand. */
  stop(): Promise<void>;
}

/** A wallet or a proxy would give up on an answer that took much longer. */
const LONGEST_QUEUE_MS = 40_000;

/** The bot's name is remembered, so that a restart while Telegram is down still serves buyers. */
async function identifyBot(api: Api, db: Db): Promise<UserFromGetMe> {
  const key = `bot:${api.token.split(':')[0]}`;
  try {
    const me = await requireBot(api);
    await setValue(db, key, me);
    return me;
  } catch (error) {
    const known = error instanceof TelegramAwayError ? await getValue<UserFromGetMe>(db, key) : undefined;
    if (known) return known;
    throw error;
  }
}

async function createServices(parts: AppParts, port: number, redis?: Redis): Promise<Services> {
  const { settings, log, clock, operator, pageScripts = [] } = parts;
  const { db } = parts.database;
  const metrics = new Metrics();
  const connection = createConnection(parts.rpcUrls, {
    rate: settings.RPC_RATE,
    longestQueueMs: LONGEST_QUEUE_MS,
    onCall: watchCalls(metrics, log),
  });
  const wicket = new WicketClient(connection, {
    programId: settings.PROGRAM_ID,
    minPriorityFee: BigInt(settings.MIN_PRIORITY_FEE ?? 0),
    maxPriorityFee: BigInt(settings.MAX_PRIORITY_FEE),
  });
  const cluster = await requireCluster(connection);
  await requireProgram(connection, wicket.programId);
  const sendBudget = new SendBudget(db, clock);
  const api = createApi(parts.telegram, { budget: sendBudget });
  const me = await identifyBot(api, db);
  const links = new Links(settings.PUBLIC_URL ?? `http://127.0.0.1:${port}`, me.username);
  const shared = { cache: new Cache(clock, redis), limiter: limiterFactory(redis) };
  const lowest: Parts = { settings, log, clock, db, wicket, cluster, operator, links, metrics, ...shared };
  const services: Services = {
    ...lowest,
    ...{ api, sendBudget, me, pageScripts },
    sales: new Sales(lowest),
    chats: chatQuestions({ ...lowest, api, me }),
    tell: (tx, kind, facts) => tell(services, tx, kind, facts),
    fulfil: (request, wallet) => fulfil(services, request, wallet),
  };
  return services;
}

async function assemble(parts: AppParts, teardown: Teardown): Promise<App> {
  const { settings, log } = parts;
  const redis = settings.REDIS_URL ? await connectRedis(settings.REDIS_URL, log) : undefined;
  teardown.add(() => redis?.disconnect());
  const leases = await openLeases(parts.database, log);
  teardown.add(() => leases.close());
  const listener = await listen(settings.HOST, settings.PORT);
  teardown.add(() => listener.close());

  const services = await createServices(parts, listener.port, redis);
  await requireSameDeployment(services);
  const { bot, commands } = createBot(services, [...(parts.extraFeatures ?? []), ...features]);
  const updates: Job = { ...updateHandling(services, bot), lane: 'chat' };
  const jobs = new Jobs(services, leases, [updates, ...allJobs.map((job) => job(services))]);
  teardown.add(() => jobs.stop());
  const intake = createIntake(services, () => void jobs.tick(updates.name));
  const receiver = startReceiving(services, commands, intake, leases);
  teardown.add(() => receiver.stop());

  const operations = operationRoutes(
    services,
    watchHealth(services, { api: services.api, jobs, receiver, redis }),
    intake,
  );
  listener.serve(createSite(services, webFeatures, parts.extraRoutes ? [operations, parts.extraRoutes] : [operations]));
  if (!parts.manualTicks) jobs.start();
  return { services, jobs, port: listener.port, stop: () => teardown.run() };
}

/** Starts the bot, the site and the jobs. If it cannot, it leaves nothing open and throws a line that says why. */
export async function startApp(parts: AppParts): Promise<App> {
  const teardown = new Teardown();
  return assemble(parts, teardown).catch(async (error: unknown) => {
    await teardown.run();
    throw error;
  });
}
