import { type ConversationData, conversations, type VersionedState } from '@grammyjs/conversations';
import { Composer, type Context, type MiddlewareFn, type Transformer } from 'grammy';
import type { Services } from '../services.ts';
import type { Db } from '../store/database.ts';
import { finishUpdate } from '../store/updates.ts';
import { deleteValue, getValue, setValue } from '../store/values.ts';
import type { BotContext, BotConversation } from './feature.ts';

/** Raise this when the calls that dialog/conversation.ts makes change, since a log of the old ones cannot be replayed. */
const VERSION = 1;
const KEPT_SECONDS = 7 * 86_400;

export const conversationKey = (chatId: number): string => `conversation:${chatId}`;

/** Starts a conversation in place of any that is under way. The arguments must be plain JSON. */
export async function enterAfresh(ctx: BotContext, name: string, ...args: unknown[]): Promise<void> {
  await ctx.conversation.exitAll();
  await ctx.conversation.enter(name, ...args);
}

const openingUpdates = new WeakMap<BotConversation, number>();

/** A command is never an answer, and neither is an edit or a block. The conversation goes on waiting. */
const passOnNonAnswers =
  (conversation: BotConversation): MiddlewareFn<Context> =>
  async (ctx, next) => {
    if (!openingUpdates.has(conversation)) openingUpdates.set(conversation, ctx.update.update_id);
    const isCommand = ctx.message?.entities?.some(({ type, offset }) => type === 'bot_command' && offset === 0);
    const isAnswer = Boolean(ctx.callbackQuery ?? ctx.message) && !isCommand;
    if (!isAnswer && openingUpdates.get(conversation) !== ctx.update.update_id) await conversation.skip({ next: true });
    await next();
  };

/**
 * Conversations of private chats, kept in the database. A turn that throws is not saved. One that is saved finishes
 * its update in the same transaction.
 */
export function storedConversations({ db, clock }: Services, transformers: Transformer[]): Composer<BotContext> {
  const failed = new WeakSet<Context>();
  const keyOf = (ctx: Context): string | undefined =>
    ctx.chat?.type === 'private' ? conversationKey(ctx.chat.id) : undefined;

  async function save(ctx: Context, change: (tx: Db, key: string) => Promise<void>): Promise<void> {
    const key = keyOf(ctx);
    if (!key || failed.has(ctx)) return;
    await db.transaction(async (tx) => {
      await change(tx, key);
      await finishUpdate(tx, ctx.update.update_id);
    });
  }

  const plugin = conversations<BotContext, Context>({
    storage: {
      type: 'context',
      version: VERSION,
      adapter: {
        read: (ctx) => (keyOf(ctx) ? getValue<VersionedState<ConversationData>>(db, keyOf(ctx)!) : undefined),
        write: (ctx, state) => save(ctx, (tx, key) => setValue(tx, key, state, clock.now() + KEPT_SECONDS)),
        delete: (ctx) => save(ctx, deleteValue),
      },
    },
    plugins: (conversation) => [
      (ctx, next) => {
        ctx.api.config.use(...transformers);
        return next();
      },
      passOnNonAnswers(conversation),
    ],
  });

  return new Composer<BotContext>(plugin, (ctx, next) =>
    next().catch((error: unknown) => {
      failed.add(ctx);
      throw error;
    }),
  );
}
