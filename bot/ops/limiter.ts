import type { Redis } from 'ioredis';
import { RateLimiterMemory, RateLimiterRedis, RateLimiterRes } from 'rate-limiter-flexible';

/** Counts one use by `key`. Gives 0 when it is allowed, and otherwise the seconds to wait. */
export type Limiter = (key: string | number) => Promise<number>;

export type LimiterFactory = (limit: { name: string; uses: number; seconds: number }) => Limiter;

/** Limits that replicas share through Redis, and keep each for themselves without it. */
export function limiterFactory(redis?: Redis): LimiterFactory {
  return ({ name, uses, seconds }) => {
    const options = { keyPrefix: `limit:${name}`, points: uses, duration: seconds };
    const local = new RateLimiterMemory(options);
    const limiter = redis
      ? new RateLimiterRedis({ ...options, storeClient: redis, insuranceLimiter: local, inMemoryBlockOnConsumed: uses })
      : local;
    return (key) =>
      limiter.consume(key).then(
        () => 0,
        (refusal: unknown) => {
          if (refusal instanceof RateLimiterRes) return Math.max(1, Math.ceil(refusal.msBeforeNext / 1000));
          throw refusal;
        },
      );
  };
}
