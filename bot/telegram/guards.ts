import { type Context, GrammyError, type MiddlewareFn, type Transformer } from 'grammy';
import { LRUCache } from 'lru-cache';
import type { Services } from '../services.ts';
import { enqueue } from '../store/outbox.ts';
import { deleteValue } from '../store/values.ts';
import { conversationKey } from './conversations.ts';
import { plain, t } from './text.ts';

const ignore = (): undefined => undefined;

/** An edit that changes nothing, and an answer that comes too late for its button, are no failures. */
export const forgiveHarmless: Transformer = async (call, method, payload, signal) => {
  const response = await call(method, payload, signal);
  const harmless = !response.ok && /message is not modified|query is too old/.test(response.description);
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
