import type { Keypair } from '@solana/web3.js';
import type { Api } from 'grammy';
import type { UserFromGetMe } from 'grammy/types';
import type { Logger } from 'pino';
import type { Clock } from './clock.ts';
import type { Links } from './links.ts';
import type { Cache } from './ops/cache.ts';
import type { Cluster } from './ops/cluster.ts';
import type { LimiterFactory } from './ops/limiter.ts';
import type { Metrics } from './ops/metrics.ts';
import type { WicketClient } from './sale/index.ts';
import type { Settings } from './settings.ts';
import type { Db } from './store/database.ts';
import type { SendBudget } from './botapi/budget.ts';

/** What every feature, route and job step is built from. */
export interface Services {
  settings: Settings;
  log: Logger;
  clock: Clock;
  db: Db;
  wicket: WicketClient;
  cluster: Cluster;
  operator: Keypair;
  /** For questions to Telegram. A message that is not a reply goes through the outbox. */
  api: Api;
  /** Telegram's flood limits, which `api` and the outbox both draw on. */
  sendBudget: SendBudget;
  me: UserFromGetMe;
  links: Links;
  cache: Cache;
  limiter: LimiterFactory;
  metrics: Metrics;
  /** Paths of same-origin module scripts that every page loads before its own. */
  pageScripts: string[];
}
