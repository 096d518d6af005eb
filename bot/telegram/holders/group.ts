import type { Services } from '../../services.ts';
import { currentChatId } from '../../store/chats.ts';
import { findHoldersGroup, type HoldersGroup, setHoldersGroup } from '../../store/holders.ts';
import { plain } from '../../texts/index.ts';

/** Makes a chat the sale's holders' group, with a link that only files a join request. */
export async function openGroup({ api, db }: Services, chat: Omit<HoldersGroup, 'inviteLink'>): Promise<HoldersGroup> {
  const link = await api.createChatInviteLink(chat.chatId, {
    name: plain('holders-link-name'),
    creates_join_request: true,
  });
  const group = { ...chat, inviteLink: link.invite_link };
  await setHoldersGroup(db, group);
  return group;
}

/** The sale's holders' group. One that has become a supergroup gets a new link, since the old may lead nowhere. */
export async function currentGroup(services: Services, sale: string): Promise<HoldersGroup | undefined> {
  const group = await findHoldersGroup(services.db, sale);
  if (!group) return undefined;
  const chatId = await currentChatId(services.db, group.chatId);
  return chatId === group.chatId ? group : openGroup(services, { ...group, chatId });
}
