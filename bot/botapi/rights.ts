import type { Api } from 'grammy';
import type { ChatFullInfo, ChatMember, ChatPermissions } from 'grammy/types';
import type { ChatUse } from '../store/chat-uses.ts';
import { isAdmin, isInChat } from './presence.ts';
import { isPassing, judge } from './verdict.ts';

/** Something that the bot may not do in a chat. The text `lacks-<name>` says what that costs, and the remedy. */
export type Lack =
  'presence' | 'post' | 'photos' | 'gifs' | 'files' | 'pin' | 'topics' | 'delete' | 'members' | 'invite';

/** A group's permissions bind everyone but its admins, on top of a member's own restrictions. */
export function isPermitted(chat: ChatFullInfo, member: ChatMember, permission: keyof ChatPermissions): boolean {
  if (chat.type === 'channel') return member.status === 'administrator' && member.can_post_messages === true;
  if (!isInChat(member) || isAdmin(member)) return isAdmin(member);
  return chat.permissions?.[permission] !== false && (member.status !== 'restricted' || member[permission] === true);
}

function lacksOf(chat: ChatFullInfo, bot: ChatMember, use: ChatUse): Lack[] {
  if (!isInChat(bot)) return ['presence'];
  const admin = bot.status === 'administrator' ? bot : undefined;
  if (use === 'holders') return admin?.can_invite_users ? [] : ['invite'];
  const isChannel = chat.type === 'channel';
  const mayPost = isPermitted(chat, bot, 'can_send_messages');
  const has: Partial<Record<Lack, boolean | undefined>> = {
    post: mayPost,
    photos: !mayPost || isPermitted(chat, bot, 'can_send_photos'),
    gifs: !mayPost || isPermitted(chat, bot, 'can_send_other_messages'),
    files: !mayPost || use !== 'members' || isPermitted(chat, bot, 'can_send_documents'),
    pin: isChannel ? admin?.can_edit_messages : admin?.can_pin_messages,
    topics: !chat.is_forum || admin?.can_manage_topics,
    delete: isChannel || admin?.can_delete_messages,
    members: use !== 'members' || admin !== undefined,
  };
  return (Object.keys(has) as Lack[]).filter((lack) => !has[lack]);
}

/** Asks Telegram what the bot may not do in a chat. It throws only if Telegram is away. */
export async function lacksIn(api: Api, botId: number, chatId: number, use: ChatUse): Promise<Lack[]> {
  try {
    const [chat, bot] = await Promise.all([api.getChat(chatId), api.getChatMember(chatId, botId)]);
    return lacksOf(chat, bot, use);
  } catch (error) {
    if (isPassing(error)) throw error;
    const verdict = judge(error);
    return verdict.kind === 'moved' ? lacksIn(api, botId, verdict.toId, use) : ['presence'];
  }
}
