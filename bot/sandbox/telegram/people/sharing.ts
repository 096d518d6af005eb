import type { KeyboardButtonRequestChat } from 'grammy/types';
import { changeMembership } from '../delivery.ts';
import { NotPossible } from '../errors.ts';
import { granted } from '../markup.ts';
import type { Chat, Rights } from '../model.ts';
import { hasRight, isMember, membership, type Network } from '../network.ts';
import { rightsIn, wireChat } from '../wire.ts';

const holds = (chat: Chat, userId: number, rights?: Rights): boolean =>
  granted(rights).every((right) => !rightsIn(chat).includes(right) || hasRight(chat, userId, right));

/** The chats that a person's app offers for a `request_chat` button. */
export function chatsToShare(network: Network, userId: number, request: KeyboardButtonRequestChat): Chat[] {
  const matches = (wanted: boolean | undefined, actual: unknown): boolean => (wanted ?? !!actual) === !!actual;
  return Object.values(network.state.chats).filter(
    (chat) =>
      chat.type !== 'private' &&
      !chat.migratedTo &&
      isMember(chat, userId) &&
      request.chat_is_channel === (chat.type === 'channel') &&
      matches(request.chat_is_forum, chat.topics) &&
      matches(request.chat_has_username, chat.username) &&
      (!request.chat_is_created || membership(chat, userId).status === 'creator') &&
      (!request.user_administrator_rights || hasRight(chat, userId, 'can_manage_chat')) &&
      holds(chat, userId, request.user_administrator_rights),
  );
}

/** Brings the bot into a chat, and gives it any of `rights` that it lacks. */
export function bringBot(network: Network, chat: Chat, by: number, rights?: Rights): void {
  const userId = network.bot.id;
  if (granted(rights).length === 0) {
    if (!isMember(chat, userId)) changeMembership(network, chat, { by, userId, to: { status: 'member' } });
  } else if (!holds(chat, userId, rights)) {
    if (!hasRight(chat, by, 'can_promote_members')) throw new NotPossible('You may not add administrators there.');
    const all = [...granted(membership(chat, userId).rights), ...granted(rights)];
    const to = { status: 'administrator' as const, rights: Object.fromEntries(all.map((right) => [right, true])) };
    changeMembership(network, chat, { by, userId, to });
  }
}

/** Follows an invite link: joins at once, or files a join request if the link asks for one. */
export function followInvite(network: Network, userId: number, url: string): { chatId: number; joined: boolean } {
  const chat = Object.values(network.state.chats).find(({ inviteLinks }) =>
    inviteLinks.some(({ invite_link }) => invite_link === url),
  );
  const link = chat?.inviteLinks.find(({ invite_link }) => invite_link === url);
  const expired = link?.is_revoked || (link?.expire_date ?? Infinity) <= network.now();
  if (!chat || !link || expired || membership(chat, userId).status === 'kicked') {
    throw new NotPossible('This invite link has expired.');
  }

  if (isMember(chat, userId)) return { chatId: chat.id, joined: true };
  if (!link.creates_join_request) {
    changeMembership(network, chat, { by: userId, userId, to: { status: 'member' }, link });
    return { chatId: chat.id, joined: true };
  }
  const date = network.now();
  chat.joinRequests = [...chat.joinRequests.filter((other) => other.userId !== userId), { userId, date, link: url }];
  if (hasRight(chat, network.bot.id, 'can_invite_users')) {
    const request = { chat: wireChat(chat), from: network.user(userId), user_chat_id: userId, date, invite_link: link };
    network.updates.push({ chat_join_request: request } as Parameters<Network['updates']['push']>[0]);
  }
  network.changed();
  return { chatId: chat.id, joined: false };
}
