import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import { readableChat } from '../access.ts';
import { changeMembership } from '../delivery.ts';
import { badRequest } from '../errors.ts';
import type { Chat } from '../model.ts';
import { findMessage, hasRight, isAdmin, isMember, type Network } from '../network.ts';
import { wireChat, wireMember, wireMessage, wirePermissions } from '../wire.ts';
import { chatId, flag, integer, type Method, method } from './method.ts';

function chatWithMemberList(network: Network, id: number | string): Chat {
  const chat = readableChat(network, id);
  if (chat.type === 'channel' && !isAdmin(chat, network.bot.id)) throw badRequest('member list is inaccessible');
  return chat;
}

function chatToInviteTo(network: Network, id: number | string): Chat {
  const chat = readableChat(network, id);
  if (!hasRight(chat, network.bot.id, 'can_invite_users'))
    throw badRequest('not enough rights to manage chat invite link');
  return chat;
}

const memberIds = (chat: Chat): number[] => Object.keys(chat.members).map(Number);

const decideJoinRequest = (approve: boolean): Method =>
  method({ chat_id: chatId, user_id: integer }, (network, { chat_id, user_id: userId }) => {
    const chat = chatToInviteTo(network, chat_id);
    const request = chat.joinRequests.find((other) => other.userId === userId);
    if (!request) throw badRequest(isMember(chat, userId) ? 'USER_ALREADY_PARTICIPANT' : 'HIDE_REQUESTER_MISSING');
    chat.joinRequests = chat.joinRequests.filter((other) => other !== request);
    const link = chat.inviteLinks.find(({ invite_link }) => invite_link === request.link);
    if (approve) changeMembership(network, chat, { by: network.bot.id, userId, to: { status: 'member' }, link });
    return true;
  });

const linkOptions = {
  name: z.string().max(32).optional(),
  expire_date: integer.optional(),
  member_limit: integer.optional(),
  creates_join_request: flag,
};

export const chatMethods = {
  getChat: method({ chat_id: chatId }, (network, { chat_id }) => {
    const chat = readableChat(network, chat_id);
    const pinned = findMessage(chat, chat.pinned.at(-1));
    const isGroup = chat.type === 'group' || chat.type === 'supergroup';
    const permissions = isGroup ? wirePermissions(chat.permissions, true) : undefined;
    return {
      ...wireChat(chat),
      permissions,
      has_hidden_members: chat.hiddenMembers,
      pinned_message: pinned && wireMessage(network, pinned),
    };
  }),

  getChatMember: method({ chat_id: chatId, user_id: integer }, (network, { chat_id, user_id }) => {
    const chat = (user_id === network.bot.id ? readableChat : chatWithMemberList)(network, chat_id);
    if (!network.state.users[user_id]) throw badRequest('member not found');
    const isSeen = user_id === network.bot.id || isAdmin(chat, user_id) || isAdmin(chat, network.bot.id);
    if (chat.hiddenMembers && !isSeen) throw badRequest('CHAT_ADMIN_REQUIRED');
    // Telegram hides an anonymous administrator from a bot that is not an administrator itself.
    const hidden = hasRight(chat, user_id, 'is_anonymous') && !isAdmin(chat, network.bot.id);
    return hidden ? { status: 'left', user: network.user(user_id) } : wireMember(network, chat, user_id);
  }),

  getChatAdministrators: method({ chat_id: chatId }, (network, { chat_id }) => {
    const chat = chatWithMemberList(network, chat_id);
    if (chat.type === 'private') throw badRequest('there are no administrators in the private chat');
    const visible = (id: number): boolean => isAdmin(chat, network.bot.id) || !hasRight(chat, id, 'is_anonymous');
    return memberIds(chat)
      .filter((id) => isAdmin(chat, id) && visible(id))
      .map((id) => wireMember(network, chat, id));
  }),

  getChatMemberCount: method({ chat_id: chatId }, (network, { chat_id }) => {
    const chat = readableChat(network, chat_id);
    return memberIds(chat).filter((id) => isMember(chat, id)).length;
  }),

  leaveChat: method({ chat_id: chatId }, (network, { chat_id }) => {
    const { id } = network.bot;
    changeMembership(network, readableChat(network, chat_id), { by: id, userId: id, to: { status: 'left' } });
    return true;
  }),

  createChatInviteLink: method({ chat_id: chatId, ...linkOptions }, (network, { chat_id, ...options }) => {
    const chat = chatToInviteTo(network, chat_id);
    if (options.member_limit && options.creates_join_request) {
      throw badRequest("member limit can't be specified for links requiring administrator approval");
    }
    const link = {
      ...options,
      invite_link: `https://t.me/+${randomBytes(12).toString('base64url')}`,
      creator: network.bot,
      creates_join_request: options.creates_join_request ?? false,
      is_primary: false,
      is_revoked: false,
    };
    chat.inviteLinks.push(link);
    return link;
  }),

  revokeChatInviteLink: method({ chat_id: chatId, invite_link: z.string() }, (network, params) => {
    const { inviteLinks } = chatToInviteTo(network, params.chat_id);
    const link = inviteLinks.find(({ invite_link }) => invite_link === params.invite_link);
    if (!link) throw badRequest('INVITE_HASH_EXPIRED');
    return Object.assign(link, { is_revoked: true });
  }),

  approveChatJoinRequest: decideJoinRequest(true),
  declineChatJoinRequest: decideJoinRequest(false),
};
