import type { Api } from 'grammy';
import pg from 'pg';
import { pino } from 'pino';
import { requireBot } from '../checks.ts';
import type { Health } from '../health.ts';
import { reasonOf } from '../log.ts';
import { connectRedis } from '../redis.ts';
import { ok, type Verdict, warning } from './finding.ts';

const TIMEOUT_MS = 10_000;
/** Telegram keeps a webhook's last error for good, however long ago it was put right. */
const RECENT_SECONDS = 3600;

export async function checkBot(api: Api, now: number): Promise<Verdict> {
  const me = await requireBot(api);
  const { last_error_date: failedAt = 0, last_error_message: failure } = await api.getWebhookInfo();
  const problems = [
    me.has_main_web_app && "It has a Mini App, which Telegram's rules allow for TON only: remove it in @BotFather.",
    !me.can_join_groups && 'It cannot be added to groups: send /setjoingroups to @BotFather.',
    !me.supports_inline_queries && 'Sales cannot be shared inline: send /setinline to @BotFather.',
    failedAt > now - RECENT_SECONDS && `Its webhook failed within the hour: ${failure}.`,
  ].filter(Boolean);
  return problems.length > 0 ? warning(`@${me.username}. ${problems.join(' ')}`) : ok(`@${me.username}.`);
}

/** Changes nothing: migrations run when Wicket starts. */
export async function checkDatabase(connectionString: string): Promise<Verdict> {
  const client = new pg.Client({ connectionString, connectionTimeoutMillis: TIMEOUT_MS });
  try {
    await client.connect();
    const { rows } = await client.query<{ server_version: string }>('show server_version');
    return ok(`PostgreSQL ${rows[0]?.server_version}.`);
  } catch (error) {
    throw new Error(`Cannot use the database (${reasonOf(error)}). Check DATABASE_URL.`, { cause: error });
  } finally {
    await client.end();
  }
}

export async function checkRedis(url: string): Promise<Verdict> {
  const redis = await connectRedis(url, pino({ enabled: false }));
  const isReady = redis.status === 'ready';
  redis.disconnect();
  return isReady ? ok('It answers.') : warning('Redis does not answer, so replicas share no limits. Check REDIS_URL.');
}

/** Asks the way a buyer's wallet would, through whatever proxy stands in front. */
export async function checkPublicUrl(origin: string): Promise<Verdict> {
  const response = await fetch(`${origin}/healthz`, {
    redirect: 'manual',
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch((error: unknown) => {
    throw new Error(`${origin} does not answer (${reasonOf(error)}). Start Wicket, and check DNS and the proxy.`);
  });
  const health = (await response.json().catch(() => null)) as Partial<Health> | null;
  if (!health?.checks) {
    throw new Error(
      `${origin} answers ${response.status}, but not as Wicket. Start Wicket, and point the proxy at it.`,
    );
  }
  const failing = Object.keys(health.checks).filter((name) => health.checks?.[name] !== 'ok');
  if (health.status === 'down') throw new Error(`Wicket answers at ${origin}, but is down: ${failing.join(', ')}.`);
  if (failing.length > 0) return warning(`Wicket answers at ${origin}, with trouble: ${failing.join(', ')}.`);
  return origin.startsWith('https:')
    ? ok(`Wicket answers at ${origin}.`)
    : warning(`Wicket answers at ${origin}, which no phone can reach. Use a public https address for a real sale.`);
}
