import { once } from 'node:events';
import { Redis } from 'ioredis';
import type { Logger } from 'pino';

/** Commands fail at once while Redis is away, so that callers fall back on memory instead of waiting. */
export async function connectRedis(url: string, log: Logger): Promise<Redis> {
  const redis = new Redis(url, {
    keyPrefix: 'wicket:',
    enableOfflineQueue: false,
    maxRetriesPerRequest: 0,
    connectTimeout: 3000,
    commandTimeout: 250,
    socketTimeout: 2000,
    retryStrategy: (attempt) => Math.min(attempt * 200, 3000),
  });
  let reported = false;
  redis.on('ready', () => (reported = false));
  redis.on('error', (err) => {
    if (!reported) log.warn({ err }, 'Redis is away: rate limits and the cache are local until it is back');
    reported = true;
  });
  await once(redis, 'ready').catch(() => undefined);
  return redis;
}
