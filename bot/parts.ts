import type { Keypair } from '@solana/web3.js';
import type { Logger } from 'pino';
import type { Clock } from './clock.ts';
import { Links } from './links.ts';
import { Cache } from './ops/cache.ts';
import type { Cluster } from './ops/cluster.ts';
import type { LimiterFactory } from './ops/limiter.ts';
import { Metrics } from './ops/metrics.ts';
import { WicketClient } from './sale/index.ts';
import type { Settings } from './settings.ts';
import type { Db } from './store/database.ts';

/** What the lowest layer offers to all above it. */
export interface Parts {
  settings: Settings;
  log: Logger;
  clock: Clock;
  db: Db;
  wicket: WicketClient;
  cluster: Cluster;
  operator: Keypair;
  links: Links;
  cache: Cache;
  limiter: LimiterFactory;
  metrics: Metrics;
}
