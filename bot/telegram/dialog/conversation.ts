import { createConversation } from '@grammyjs/conversations';
import { Composer, type Context } from 'grammy';
import type { Services } from '../../services.ts';
import { fromJson, toJson } from '../../store/json.ts';
import { plain } from '../../texts/index.ts';
import { enterAfresh } from '../conversations.ts';
import type { BotContext, BotConversation, FeatureParts } from '../feature.ts';
import { findDialog, type Flow, type Opening } from './flow.ts';
import { dialogPress } from './keyboard.ts';
import { type Turn, Turns } from './turn.ts';

const NAME = 'dialog';

/** Begins a flow in place of any that is under way. With `inPlace`, it takes over the pressed button's message. */
export const openDialog = (ctx: BotContext, opening: Opening, inPlace = false): Promise<void> =>
  enterAfresh(ctx, NAME, toJson(opening), inPlace);

function isMove(ctx: Context): boolean {
  const { text, document, photo, video, chat_shared: shared } = ctx.message ?? {};
  return Boolean(dialogPress.read(ctx) ?? document ?? photo ?? video ?? shared ?? (text && !/^\/[a-z]/i.test(text)));
}

/** Gives the id of the message. A failure is left to end the step: one that is caught here would hang the chat. */
async function send(
  ctx: Context,
  { preface, text, keyboard, inPlace }: Extract<Turn, { kind: 'reply' }>,
): Promise<number | undefined> {
  if (preface) await ctx.reply(preface, { reply_markup: { remove_keyboard: true } });
  if (!inPlace || !('inline_keyboard' in keyboard))
    return (await ctx.reply(text, { reply_markup: keyboard })).message_id;
  await ctx.editMessageText(text, { reply_markup: keyboard });
  return ctx.msgId;
}

/**
 * The one conversation behind every flow. Its calls are the same whatever is asked, so no release can spoil a
 * replay, and it rewinds after each answer, so nothing that was typed stays in its log.
 */
function converse(turns: Turns) {
  /** Gives whether the dialog goes on. The place is stored last, so an answer counts only once its reply has gone. */
  async function play(conversation: BotConversation, ctx: Context, turn: Turn): Promise<boolean> {
    if (turn.kind === 'over') return conversation.halt({ next: true });
    if (turn.kind === 'stale') await ctx.answerCallbackQuery(plain('dialog-stale'));
    if (turn.kind !== 'reply') return true;
    const messageId = await send(ctx, turn);
    await conversation.external(() => turns.save(ctx.chatId!, turn.dialog, messageId));
    return turn.dialog !== undefined;
  }

  return async (conversation: BotConversation, first: Context, opening?: string, inPlace = false): Promise<void> => {
    const begun = await conversation.external(() =>
      opening ? turns.open(first, fromJson<Opening>(opening), inPlace) : turns.advance(first),
    );
    if (!(await play(conversation, first, begun))) return;
    const waiting = conversation.checkpoint();
    const ctx = await conversation.waitUntil(isMove, { next: true });
    const turn = await conversation.external(() => turns.advance(ctx));
    if (await play(conversation, ctx, turn)) await conversation.rewind(waiting);
  };
}

export function dialogs(services: Services, flows: Flow[]): FeatureParts {
  const turns = new Turns(services, flows);
  const handlers = new Composer<BotContext>();
  const privately = handlers.chatType('private');
  privately.command('cancel', async (ctx, next) => {
    await turns.cancel(ctx.chatId);
    await next();
  });
  // The plugin discards a conversation of another version without notice. The dialog is still there, so it goes on.
  privately.filter(isMove, async (ctx, next) => {
    const isOrphan = Object.keys(ctx.conversation.active()).length === 0 && (await findDialog(services.db, ctx.chatId));
    await (isOrphan ? ctx.conversation.enter(NAME) : next());
  });
  return { conversations: [createConversation(converse(turns), NAME)], handlers };
}
