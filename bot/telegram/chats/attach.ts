import { GrammyError } from 'grammy';
import type { ChatAdministratorRights, KeyboardButton } from 'grammy/types';
import { isAdmin } from '../../botapi/presence.ts';
import { isPermitted } from '../../botapi/rights.ts';
import { judge } from '../../botapi/verdict.ts';
import { isBlocked } from '../../ops/blocked.ts';
import type { Services } from '../../services.ts';
import { addSaleChat, currentChatId, moveChat } from '../../store/chats.ts';
import { plain, t } from '../../texts/index.ts';

/** A `problem` is HTML that says what to do. An `unanswered` check says nothing about the chat. */
export type ChatCheck = { ok: true; chatId: number; title: string } | { ok: false; problem: string; unanswered?: true };

const refused = (key: string, chat = ''): ChatCheck => ({ ok: false, problem: t(key, { chat }) });

export type Asker = Pick<Services, 'api' | 'me' | 'db' | 'settings'>;

async function askRights({ api, me }: Asker, chatId: number, userId: number): Promise<ChatCheck> {
  const chat = await api.getChat(chatId);
  if (chat.type === 'private') return refused('chat-is-private');
  const { title } = chat;
  const bot = await api.getChatMember(chatId, me.id);
  if (!isPermitted(chat, bot, 'can_send_messages')) return refused('chat-cannot-post', title);
  const person = await api.getChatMember(chatId, userId);
  if (!isAdmin(person)) return refused(isAdmin(bot) ? 'chat-not-admin' : 'chat-admin-unseen');
  const mayNotPost = chat.type === 'channel' && person.status === 'administrator' && !person.can_post_messages;
  return mayNotPost ? refused('chat-you-cannot-post', title) : { ok: true, chatId, title };
}

/** Asks Telegram whether this person administers the chat, and whether the bot can post in it. */
export async function checkChat(services: Asker, asked: { chatId: number; userId: number }): Promise<ChatCheck> {
  const chatId = await currentChatId(services.db, asked.chatId);
  if (isBlocked(services.settings, chatId, asked.chatId)) return refused('chat-blocked');
  try {
    return await askRights(services, chatId, asked.userId);
  } catch (error) {
    if (!(error instanceof GrammyError)) throw error;
    const verdict = judge(error);
    if (verdict.kind === 'moved') {
      await moveChat(services.db, chatId, verdict.toId);
      return checkChat(services, asked);
    }
    if (verdict.kind === 'throttled' || verdict.kind === 'unreachable') {
      return { ok: false, problem: t('chat-try-again'), unanswered: true };
    }
    return refused(verdict.kind === 'chat-failed' ? 'chat-bot-absent' : 'chat-admin-unseen');
  }
}

/** Announces a sale in a chat or forum topic from now on. The caller has made sure that this person manages the sale. */
export async function attachChat(
  services: Services,
  { sale, threadId = 0, ...asked }: { sale: string; chatId: number; threadId?: number; userId: number },
): Promise<ChatCheck> {
  const check = await checkChat(services, asked);
  if (!check.ok) return check;
  const title = threadId ? plain('chat-topic', { chat: check.title, topic: String(threadId) }) : check.title;
  await addSaleChat(services.db, { sale, chatId: check.chatId, threadId, title });
  return { ...check, title };
}

/** A reply key that picks a chat in which both the person and the bot have these rights. */
export function pickerKey(label: string, isChannel: boolean, needed: Partial<ChatAdministratorRights>): KeyboardButton {
  // Telegram reads a right that is left out as false.
  const rights = { can_manage_chat: true, ...needed } as ChatAdministratorRights;
  return {
    text: plain(label),
    request_chat: {
      request_id: isChannel ? 2 : needed.can_manage_topics ? 3 : 1,
      chat_is_channel: isChannel,
      chat_is_forum: needed.can_manage_topics,
      user_administrator_rights: rights,
      bot_administrator_rights: rights,
    },
  };
}

const GROUP_RIGHTS = { can_pin_messages: true };

/** Reply keys that list the person's chats and add the bot to the one they pick, with the rights that it uses there. */
export const chatPicker = (): KeyboardButton[][] => [
  [
    pickerKey('chat-pick-group', false, GROUP_RIGHTS),
    pickerKey('chat-pick-channel', true, { can_post_messages: true, can_edit_messages: true }),
  ],
  // Only a forum's admins have this right to give, so asking every group for it would hide the others.
  [pickerKey('chat-pick-forum', false, { ...GROUP_RIGHTS, can_manage_topics: true })],
];
