import { z } from 'zod';
import { isLoopback } from '../../loopback.ts';
import { badRequest, conflict } from '../errors.ts';
import { flag, integer, json, method, text } from './method.ts';

const allowed_updates = json(z.array(z.string())).optional();

/** Telegram's rules, except that a loopback address may use plain HTTP and any port. */
function checkWebhookUrl(url: string): void {
  if (!URL.canParse(url)) throw badRequest('invalid webhook URL specified');
  const parsed = new URL(url);
  if (isLoopback(parsed)) return;
  if (parsed.protocol !== 'https:') throw badRequest('bad webhook: An HTTPS URL must be provided for webhook');
  if (!['', '80', '88', '8443'].includes(parsed.port)) {
    throw badRequest('bad webhook: Webhook can be set up only on ports 80, 88, 443 or 8443');
  }
}

export const receivingMethods = {
  getUpdates: method(
    { offset: integer.default(0), limit: integer.default(100), timeout: integer.default(0), allowed_updates },
    ({ state, updates }, params, { signal }) => {
      if (state.webhook) {
        throw conflict(
          "can't use getUpdates method while webhook is active; use deleteWebhook to delete the webhook first",
        );
      }
      state.allowedUpdates = params.allowed_updates ?? state.allowedUpdates;
      return updates.poll(params.offset, Math.min(Math.max(params.limit, 1), 100), params.timeout, signal);
    },
  ),

  setWebhook: method(
    { url: z.string(), secret_token: text, allowed_updates, drop_pending_updates: flag },
    ({ state, updates }, { url, secret_token: secret, ...params }) => {
      if (url) checkWebhookUrl(url);
      if (secret && secret.length > 256) throw badRequest('secret token is too long');
      if (secret && !/^[\w-]+$/.test(secret)) throw badRequest('secret token contains unallowed characters');
      if (params.drop_pending_updates) state.pending = [];
      state.allowedUpdates = params.allowed_updates ?? state.allowedUpdates;
      state.webhook = url ? { url, secret } : undefined;
      if (url) updates.endPoll('terminated by setWebhook request');
      updates.wake();
      return true;
    },
  ),

  deleteWebhook: method({ drop_pending_updates: flag }, ({ state }, params) => {
    if (params.drop_pending_updates) state.pending = [];
    state.webhook = undefined;
    return true;
  }),

  getWebhookInfo: method({}, ({ state, updates }) => ({
    url: state.webhook?.url ?? '',
    has_custom_certificate: false,
    pending_update_count: state.pending.length,
    last_error_date: updates.lastWebhookError?.date,
    last_error_message: updates.lastWebhookError?.message,
    allowed_updates: state.allowedUpdates.length > 0 ? state.allowedUpdates : undefined,
  })),
};
