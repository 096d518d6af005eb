import { LRUCache } from 'lru-cache';
import type { Logger } from 'pino';
import type { RpcCall } from '../rpc/index.ts';
import type { Metrics } from './metrics.ts';

const REPEAT_MS = 5 * 60_000;

/** Counts every call, and logs each kind of trouble in the provider's own words, even if another try gets past it. */
export function watchCalls(metrics: Metrics, log: Logger): (call: RpcCall) => void {
  const logged = new LRUCache<string, true>({ max: 1000, ttl: REPEAT_MS });
  return ({ method, host, outcome, trouble }) => {
    metrics.rpcCalls.inc({ method, outcome });
    if (!trouble || outcome === 'behind') return;
    const kind = `${host} ${method} ${outcome}`;
    if (logged.has(kind)) return;
    logged.set(kind, true);
    log.warn({ host, method, outcome }, `The RPC node ${trouble}`);
  };
}
