import type {
  Chat as WireChat,
  ChatAdministratorRights,
  ChatMember,
  ChatPermissions,
  Message,
  User,
} from 'grammy/types';
import { type Chat, type ChatMessage, fileIdOf } from './model.ts';
import { findMessage, hasRight, membership, type Network } from './network.ts';

/** The sender that Telegram names for every anonymous administrator of every group. */
export const ANONYMOUS_ADMIN: User = {
  id: 1087968824,
  is_bot: true,
  first_name: 'Group',
  username: 'GroupAnonymousBot',
};

const COMMON_RIGHTS = [
  'is_anonymous',
  'can_manage_chat',
  'can_delete_messages',
  'can_manage_video_chats',
  'can_restrict_members',
  'can_promote_members',
  'can_change_info',
  'can_invite_users',
  'can_post_stories',
  'can_edit_stories',
  'can_delete_stories',
  'can_send_welcome_messages',
] as const;

/** The rights that an administrator can have in this kind of chat. */
export const rightsIn = (chat: Chat): (keyof ChatAdministratorRights)[] => [
  ...COMMON_RIGHTS,
  ...(chat.type === 'channel'
    ? (['can_post_messages', 'can_edit_messages'] as const)
    : (['can_pin_messages', 'can_manage_topics'] as const)),
];

const PERMISSIONS = ['can_send_messages', 'can_send_photos', 'can_send_documents', 'can_send_other_messages'] as const;

/** The permissions that this server enforces, with `usual` for those that are not named. */
export const wirePermissions = (named: ChatPermissions | undefined, usual: boolean): ChatPermissions =>
  Object.fromEntries(PERMISSIONS.map((permission) => [permission, named?.[permission] ?? usual]));

export function wireChat({ id, type, title, username, topics }: Chat): WireChat {
  if (type === 'private') return { id, type, first_name: title, username };
  if (type === 'group') return { id, type, title };
  return type === 'channel' ? { id, type, title, username } : { id, type, title, username, is_forum: topics && true };
}

export function wireMember(network: Network, chat: Chat, userId: number): ChatMember {
  const user = network.user(userId);
  const { status, permissions } = membership(chat, userId);
  switch (status) {
    case 'creator':
      return { status, user, is_anonymous: hasRight(chat, userId, 'is_anonymous') };
    case 'administrator': {
      const rights = Object.fromEntries(rightsIn(chat).map((right) => [right, hasRight(chat, userId, right)]));
      return { status, user, can_be_edited: false, ...rights } as ChatMember;
    }
    case 'restricted':
      return { status, user, is_member: true, ...wirePermissions(permissions, false), until_date: 0 } as ChatMember;
    case 'kicked':
      return { status, user, until_date: 0 };
    default:
      return { status, user };
  }
}

function sender(network: Network, chat: Chat, message: ChatMessage): Partial<Message> {
  if (chat.type === 'channel') return { sender_chat: wireChat(chat) };
  if (message.anonymous) return { from: ANONYMOUS_ADMIN, sender_chat: wireChat(chat) };
  return { from: network.user(message.from), via_bot: message.inlineId ? network.bot : undefined };
}

function body(network: Network, message: ChatMessage): Partial<Message> {
  const { text, entities, photo, animation, service } = message;
  if (service) return service;
  const someEntities = entities.length > 0 ? entities : undefined;
  const file = network.state.files[fileIdOf(message) ?? ''];
  if (!file) return { text, entities: someEntities };

  const identity = { file_id: file.id, file_unique_id: file.id.slice(0, 16), file_size: file.size };
  const picture = { ...identity, width: 1280, height: 720 };
  const document = { ...identity, file_name: file.name, mime_type: file.mimeType };
  // An animation is given as a document too.
  const media = photo
    ? { photo: [picture] }
    : { document, ...(animation && { animation: { ...picture, duration: 1 } }) };
  return { ...media, caption: text || undefined, caption_entities: someEntities };
}

/** A message as the Bot API presents it. */
export function wireMessage(network: Network, message: ChatMessage): Message {
  const chat = network.chat(message.chatId);
  const repliedTo = findMessage(chat, message.replyTo);
  return {
    message_id: message.id,
    date: message.date,
    edit_date: message.editDate,
    chat: wireChat(chat),
    ...sender(network, chat, message),
    ...(message.threadId && { message_thread_id: message.threadId, is_topic_message: true }),
    ...(repliedTo && { reply_to_message: wireMessage(network, { ...repliedTo, replyTo: undefined }) }),
    ...body(network, message),
    ...(message.buttons.length > 0 && { reply_markup: { inline_keyboard: message.buttons } }),
  } as Message;
}
