import { Composer } from 'grammy';
import type { ChatMember } from 'grammy/types';
import { isAdmin, isInChat } from '../../botapi/presence.ts';
import { moveChat, reviveChat, salesOfChat } from '../../store/chats.ts';
import type { Db } from '../../store/database.ts';
import { doubtMessage } from '../../store/outbox.ts';
import { wakeSale } from '../../store/sales.ts';
import { setBlocked } from '../../store/users.ts';
import { noteDeparture } from '../../workflows/members/departures.ts';
import { cardKey } from '../card/live.ts';
import type { BotContext, Feature } from '../feature.ts';
import { reportChatFailure } from '../outbox/chat-failure.ts';

const mayPin = (member: ChatMember): boolean =>
  member.status === 'administrator' && Boolean(member.can_pin_messages || member.can_edit_messages);

/** Gives a chat's cards the pin or the picture that the bot had no right to when it posted them. */
async function useNewRights(db: Db, chatId: number, before: ChatMember, after: ChatMember): Promise<void> {
  const gained = {
    ...(!mayPin(before) && mayPin(after) && { pinned: false }),
    ...(!isAdmin(before) && isAdmin(after) && { textOnly: false }),
  };
  if (!isInChat(before) || Object.keys(gained).length === 0) return;
  for (const chat of await salesOfChat(db, chatId)) {
    await doubtMessage(db, await cardKey(db, chat), gained);
    await wakeSale(db, chat.sale);
  }
}

/** Follows the bot's own standing in chats and topics, and their members' departures. */
export const chatChanges: Feature = (services) => {
  const { db, clock } = services;
  const handlers = new Composer<BotContext>();
  handlers.on('message:migrate_to_chat_id', (ctx) => moveChat(db, ctx.chatId, ctx.message.migrate_to_chat_id));
  handlers.on('message:migrate_from_chat_id', (ctx) => moveChat(db, ctx.message.migrate_from_chat_id, ctx.chatId));

  handlers.on('message:forum_topic_reopened', ({ chatId, message }) =>
    // Earlier releases recorded a closed topic as gone.
    reviveChat(
      db,
      ['topic-closed', 'topic-gone'],
      chatId,
      (message.is_topic_message && message.message_thread_id) || 0,
    ),
  );

  handlers.on('chat_member', ({ chatId, chatMember }) =>
    noteDeparture(services, chatId, chatMember.new_chat_member.user.id),
  );

  handlers.on('my_chat_member', async ({ chat, myChatMember }) => {
    const { old_chat_member: before, new_chat_member: after } = myChatMember;
    if (chat.type === 'private') return setBlocked(db, chat.id, !isInChat(after));
    if (!isInChat(after)) return reportChatFailure({ db, clock }, 'removed', chat.id);
    if (after.status !== 'restricted' || after.can_send_messages) await reviveChat(db, ['removed', 'muted'], chat.id);
    if (after.status === 'administrator' && after.can_manage_topics) await reviveChat(db, ['topic-closed'], chat.id);
    await useNewRights(db, chat.id, before, after);
  });

  return { handlers };
};
