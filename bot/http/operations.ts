import type { Update } from 'grammy/types';
import { Hono } from 'hono';
import { WEBHOOK_PATH } from '../links.ts';
import type { Health } from '../ops/health.ts';
import type { Services } from '../services.ts';
import type { WebEnv } from './feature.ts';
import { isSameSecret, limitBodies } from './guards.ts';

const MAX_UPDATE_BYTES = 1024 * 1024;

/** Routes for machines. They are exempt from the limit per address, so that a crowd cannot shut them out. */
export function operationRoutes(
  { settings, metrics }: Services,
  health: () => Promise<Health>,
  intake: (updates: Update[]) => Promise<void>,
): Hono<WebEnv> {
  const routes = new Hono<WebEnv>();

  routes.get('/healthz', async (c) => {
    const report = await health();
    return c.json(report, report.status === 'down' ? 503 : 200, { 'cache-control': 'no-store' });
  });

  routes.get('/metrics', async (c) => {
    if (!settings.METRICS_TOKEN) return c.json({ message: 'Metrics are off. Set METRICS_TOKEN to read them.' }, 404);
    if (!isSameSecret(c.req.header('authorization'), `Bearer ${settings.METRICS_TOKEN}`)) {
      return c.json({ message: 'Send METRICS_TOKEN as a bearer token.' }, 401, { 'www-authenticate': 'Bearer' });
    }
    // The health checks are what reads the operator's balance.
    await health();
    return c.body(await metrics.registry.metrics(), 200, { 'content-type': metrics.registry.contentType });
  });

  if (settings.mode === 'webhook') {
    routes.post(WEBHOOK_PATH, limitBodies(MAX_UPDATE_BYTES), async (c) => {
      if (!isSameSecret(c.req.header('x-telegram-bot-api-secret-token'), settings.WEBHOOK_SECRET)) {
        return c.json({ message: 'The secret token is wrong.' }, 401);
      }
      const update = await c.req.json<Update | null>().catch(() => null);
      if (!update || !Number.isSafeInteger(update.update_id)) return c.json({ message: 'That is not an update.' }, 400);
      await intake([update]);
      return c.body(null, 200);
    });
  }
  return routes;
}
