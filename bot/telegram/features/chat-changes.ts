import { Composer } from 'grammy';
import type { ChatMember } from 'grammy/types';
import { moveChat, reviveChat } from '../../store/chats.ts';
import { setBlocked } from '../../store/users.ts';
import type { BotContext, Feature } from '../feature.ts';
import { reportChatFailure } from '../outbox/chat-failure.ts';

const isOut = (member: ChatMember): boolean =>
  member.status === 'left' || member.status === 'kicked' || (member.status === 'restricted' && !member.is_member);

/** Follows the bot's own standing in chats. Later features see these updates too. */
export const chatChanges: Feature = ({ db, clock }) => {
  const handlers = new Composer<BotContext>();

  handlers.on('message:migrate_to_chat_id', async (ctx, next) => {
    await moveChat(db, ctx.chatId, ctx.message.migrate_to_chat_id);
    await next();
  });

  handlers.on('message:migrate_from_chat_id', async (ctx, next) => {
    await moveChat(db, ctx.message.migrate_from_chat_id, ctx.chatId);
    await next();
  });

  handlers.on('my_chat_member', async (ctx, next) => {
    const member = ctx.myChatMember.new_chat_member;
    if (ctx.chat.type === 'private') await setBlocked(db, ctx.chatId, isOut(member));
    else if (isOut(member)) await reportChatFailure({ db, clock }, 'removed', ctx.chatId);
    else if (member.status !== 'restricted' || member.can_send_messages) await reviveChat(db, ctx.chatId);
    await next();
  });

  return { handlers };
};
