import { badRequest, forbidden } from './errors.ts';
import type { Chat, Content } from './model.ts';
import { hasRight, isPermitted, membership, type Network } from './network.ts';

/** How long a join request lets the bot write to someone who never opened it, in seconds. */
const JOIN_REQUEST_CONTACT = 300;

function findChat(network: Network, id: number | string): Chat {
  const { chats } = network.state;
  const chat =
    typeof id === 'number'
      ? chats[id]
      : Object.values(chats).find(({ type, username }) => type !== 'private' && `@${username}` === id);
  if (!chat) throw badRequest('chat not found');
  return chat;
}

/** A chat that the bot may look into. */
export function readableChat(network: Network, id: number | string): Chat {
  const chat = findChat(network, id);
  if (chat.type === 'private') return chat;
  const status = chat.members[network.bot.id]?.status;
  if (!status && !chat.username) throw badRequest('chat not found');
  if (chat.migratedTo) {
    throw badRequest('group chat was upgraded to a supergroup chat', { migrate_to_chat_id: chat.migratedTo });
  }
  if (status === 'kicked') throw forbidden(`bot was kicked from the ${chat.type} chat`);
  if (!status || status === 'left') throw forbidden(`bot is not a member of the ${chat.type} chat`);
  return chat;
}

const askedToJoinLately = (network: Network, userId: number): boolean =>
  Object.values(network.state.chats).some((chat) =>
    chat.joinRequests.some(
      (request) => request.userId === userId && request.date > network.now() - JOIN_REQUEST_CONTACT,
    ),
  );

/** A chat that the bot may post in. */
export function writableChat(network: Network, id: number | string): Chat {
  const chat = readableChat(network, id);
  const { status } = membership(chat, network.bot.id);
  if (chat.type === 'private') {
    if (chat.deactivated) throw forbidden('user is deactivated');
    if (status === 'kicked') throw forbidden('bot was blocked by the user');
    if (!chat.opened && !askedToJoinLately(network, chat.id)) {
      throw forbidden("bot can't initiate conversation with a user");
    }
  }
  if (chat.type === 'channel' && !hasRight(chat, network.bot.id, 'can_post_messages')) {
    throw badRequest('need administrator rights in the channel chat');
  }
  return chat;
}

/** Each kind of content has a permission of its own, so a group can allow text and forbid photos. */
export function checkContent({ bot }: Network, chat: Chat, content: Partial<Content>): void {
  const [permission, kind] = content.photo
    ? (['can_send_photos', 'photos'] as const)
    : content.animation
      ? (['can_send_other_messages', 'animations'] as const)
      : content.document
        ? (['can_send_documents', 'documents'] as const)
        : (['can_send_messages', 'text messages'] as const);
  if (!isPermitted(chat, bot.id, permission)) throw badRequest(`not enough rights to send ${kind} to the chat`);
}

export const isTopicClosedTo = (chat: Chat, userId: number, threadId: number | undefined): boolean =>
  Boolean(threadId ? chat.topics?.[threadId]?.closed : chat.generalClosed) &&
  !hasRight(chat, userId, 'can_manage_topics');

/** Refuses a topic that the bot cannot post in. The General topic is reached by naming none. */
export function checkTopic(network: Network, chat: Chat, threadId: number | undefined): void {
  if (threadId && !chat.topics?.[threadId]) throw badRequest('message thread not found');
  if (isTopicClosedTo(chat, network.bot.id, threadId)) throw badRequest('TOPIC_CLOSED');
}
