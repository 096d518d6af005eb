import { type Context, GrammyError, type MiddlewareFn, type Transformer } from 'grammy';
import { LRUCache } from 'lru-cache';
import { isBlocked } from '../ops/blocked.ts';
import type { Services } from '../services.ts';
import { enqueue } from '../store/outbox.ts';
import { RANKS } from '../store/schema/outbox.ts';
import { deleteValue } from '../store/values.ts';
import { plain, t } from '../texts/index.ts';
import { conversationKey } from './conversations.ts';
import { postponementOf } from './updates/postponing.ts';

const ignore = (): undefined => undefined;

/** An edit that changes nothing, and an answer to a press that comes too late or cannot go, are no failures. */
export const forgiveHarmless: Transformer = async (call, method, payload, signal) => {
  const response = await call(method, payload, signal);
  if (response.ok) return response;
  const isCosmetic = method === 'answerCallbackQuery' && (response.error_code === 429 || response.error_code >= 500);
  const harmless = isCosmetic || /message is not modified|query is too old/.test(response.description);
  return harmless ? ({ ok: true, result: true } as unknown as typeof response) : response;
};

/** A button spins until its press is answered, so a press that its handler left unanswered gets an empty answer. */
export function pressAnswering(): { transformer: Transformer; middleware: MiddlewareFn<Context> } {
  const answered = new LRUCache<string, true>({ max: 10_000 });
  return {
    transformer(call, method, payload, signal) {
      if (method === 'answerCallbackQuery' && 'callback_query_id' in payload) {
        answered.set(String(payload.callback_query_id), true);
      }
      return call(method, payload, signal);
    },
    async middleware(ctx, next) {
      await next();
      if (ctx.callbackQuery && !answered.has(ctx.callbackQuery.id)) await ctx.answerCallbackQuery().catch(ignore);
    },
  };
}

/** Logs a handler's failure and tells the person. The outbox carries the word, as Telegram may be what failed. */
export const tellFailures =
  ({ db, log, clock, metrics }: Services): MiddlewareFn<Context> =>
  async (ctx, next) => {
    try {
      await next();
      metrics.updates.inc({ outcome: 'handled' });
    } catch (err) {
      const postponement = postponementOf(ctx, err, clock.now());
      if (postponement) throw postponement;
      metrics.updates.inc({ outcome: 'failed' });
      log.error({ err, update: ctx.update.update_id }, 'A handler failed');
      if (ctx.callbackQuery) await ctx.answerCallbackQuery(plain('handler-failed')).catch(ignore);
      if (!ctx.chat || (err instanceof GrammyError && err.error_code === 403)) return;
      if (ctx.chat.type !== 'private' && !ctx.message?.text) return;
      const cannotReplay = err instanceof Error && err.message.startsWith('Bad replay');
      if (cannotReplay) await deleteValue(db, conversationKey(ctx.chat.id));
      await enqueue(db, {
        key: `failed:${ctx.update.update_id}:${clock.now()}`,
        chatId: ctx.chat.id,
        threadId: ctx.msg?.is_topic_message ? ctx.msg.message_thread_id : undefined,
        rank: RANKS.reply,
        text: t(cannotReplay ? 'conversation-reset' : 'handler-failed'),
        staleAfter: clock.now() + (ctx.chat.type === 'private' ? 86_400 : 60),
      });
    }
  };

/** Limits what one person can ask of the bot, and says so once a minute. */
export function limitPeople({ limiter, settings }: Services): MiddlewareFn<Context> {
  const requests = limiter({ name: 'updates', uses: settings.UPDATES_PER_MINUTE, seconds: 60 });
  const notices = limiter({ name: 'update-notices', uses: 1, seconds: 60 });
  return async (ctx, next) => {
    const isRequest = ctx.callbackQuery ?? ctx.inlineQuery ?? ctx.message?.text ?? ctx.message?.document;
    if (!ctx.from || !isRequest) return next();
    const seconds = await requests(ctx.from.id);
    if (seconds === 0) return next();
    if (ctx.callbackQuery) await ctx.answerCallbackQuery(plain('too-fast', { seconds }));
    else if (ctx.chat?.type === 'private' && !(await notices(ctx.from.id))) await ctx.reply(t('too-fast', { seconds }));
  };
}

/**
 * Someone whom the host refuses gets nothing in groups, inline or through a deep link. In private they can still
 * reach their tickets and data and wind a sale up: the wizard and the panel refuse the rest themselves.
 */
export const refuseBlocked =
  ({ settings }: Services): MiddlewareFn<Context> =>
  async (ctx, next) => {
    const isRequest = ctx.callbackQuery ?? ctx.inlineQuery ?? ctx.chatJoinRequest ?? ctx.message?.text;
    if (!isRequest || !isBlocked(settings, ctx.from?.id, ctx.chatId)) return next();
    if (ctx.chat?.type !== 'private') return;
    await (/^\/start (?!tickets$)/.test(ctx.message?.text ?? '') ? ctx.reply(t('person-blocked')) : next());
  };
