import { Composer } from 'grammy';
import type { ChatMember } from 'grammy/types';
import { salesOfChat } from '../../store/chats.ts';
import { doubtMessage } from '../../store/outbox.ts';
import { wakeSale } from '../../store/sales.ts';
import { cardKey } from '../card/live.ts';
import type { BotContext, Feature } from '../feature.ts';

const mayPin = (member: ChatMember): boolean =>
  member.status === 'administrator' && Boolean(member.can_pin_messages || member.can_edit_messages);

/** Pins the cards of a chat that gives the bot the right only after they were posted. */
export const latePinning: Feature = ({ db }) => {
  const handlers = new Composer<BotContext>();
  handlers.on('my_chat_member', async (ctx, next) => {
    const { old_chat_member: before, new_chat_member: after } = ctx.myChatMember;
    const wasThere = before.status !== 'left' && before.status !== 'kicked';
    if (wasThere && !mayPin(before) && mayPin(after)) {
      for (const chat of await salesOfChat(db, ctx.chatId)) {
        await doubtMessage(db, await cardKey(db, chat), { pinned: false });
        await wakeSale(db, chat.sale);
      }
    }
    await next();
  });
  return { handlers };
};
