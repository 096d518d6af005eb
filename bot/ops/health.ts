import { SYSVAR_CLOCK_PUBKEY } from '@solana/web3.js';
import { sql } from 'drizzle-orm';
import type { Redis } from 'ioredis';
import type { Parts } from '../parts.ts';
import { stuckSales } from '../store/stuck.ts';
import { LOW_OPERATOR_LAMPORTS } from './checks.ts';
import { withDeadline } from './deadline.ts';

export interface Health {
  /** `degraded` still serves buyers or cannot be cured by a restart, so a balancer should keep the replica. */
  status: 'ok' | 'degraded' | 'down';
  checks: Record<string, 'ok' | 'failing'>;
}

interface Watched {
  api: { getMe(): Promise<unknown> };
  jobs: { secondsBehind(): number; stuckFor(): number[] };
  receiver: { isConnected(): boolean };
  redis?: Redis;
}

const VITAL = ['database', 'jobs'];
const MAX_SECONDS_BEHIND = 30;
const TIMEOUT_MS = 3000;
const REUSE_MS = 2000;
const KEYS_OF_A_SALE = 10;

const verdictOf = (check: PromiseLike<unknown>): Promise<'ok' | 'failing'> =>
  withDeadline(TIMEOUT_MS, check).then(
    (result) => (result === false ? 'failing' : 'ok'),
    () => 'failing',
  );

/** The operator's lamports, read in the way that a sale is read, and with as many keys. */
async function readOperator({ wicket, operator }: Parts): Promise<number> {
  const others = Array.from({ length: KEYS_OF_A_SALE - 1 }, () => SYSVAR_CLOCK_PUBKEY);
  const [account] = await wicket.connection.getMultipleAccountsInfo([operator.publicKey, ...others]);
  return account?.lamports ?? 0;
}

async function isMoving({ db, clock, metrics }: Parts, { jobs }: Watched): Promise<boolean> {
  const { count, since } = await stuckSales(db);
  const pieces = jobs.stuckFor();
  metrics.stuck.set(count + pieces.length);
  metrics.stuckSeconds.set(Math.max(since === null ? 0 : clock.now() - since, ...pieces));
  return count + pieces.length === 0;
}

async function examine(services: Parts, watched: Watched): Promise<Health> {
  const { db, metrics } = services;
  const balance = readOperator(services);
  const probes: Record<string, PromiseLike<unknown>> = {
    database: db.execute(sql`select 1`),
    jobs: Promise.resolve(watched.jobs.secondsBehind() <= MAX_SECONDS_BEHIND),
    work: isMoving(services, watched),
    rpc: balance.then((lamports) => metrics.operatorBalance.set(lamports)),
    operator: balance.then((lamports) => lamports >= LOW_OPERATOR_LAMPORTS),
    telegram: watched.api.getMe().then(() => watched.receiver.isConnected()),
    ...(watched.redis && { redis: watched.redis.ping() }),
  };
  const verdicts = await Promise.all(
    Object.entries(probes).map(async ([name, probe]) => [name, await verdictOf(probe)] as const),
  );
  const failing = verdicts.filter(([, verdict]) => verdict === 'failing').map(([name]) => name);
  const status = failing.some((name) => VITAL.includes(name)) ? 'down' : failing.length > 0 ? 'degraded' : 'ok';
  return { status, checks: Object.fromEntries(verdicts) };
}

/** Anyone may ask, so an answer is reused for a moment and gives no detail. */
export function watchHealth(services: Parts, watched: Watched): () => Promise<Health> {
  let last: { health: Promise<Health>; atMs: number } | undefined;
  return () => {
    const nowMs = services.clock.nowMs();
    if (!last || nowMs - last.atMs >= REUSE_MS) last = { health: examine(services, watched), atMs: nowMs };
    return last.health;
  };
}
