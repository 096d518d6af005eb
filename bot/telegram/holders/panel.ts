import type { ChatMember } from 'grammy/types';
import { currentChatId } from '../../store/chats.ts';
import { dropHoldersGroup, findHoldersGroup } from '../../store/holders.ts';
import { plain, t } from '../../texts/index.ts';
import { checkChat, pickerKey } from '../chats/attach.ts';
import { lackLines } from '../chats/lack-lines.ts';
import { accepted, ask, refused, type Screen, type Verdict } from '../dialog/question.ts';
import { lines } from '../lines.ts';
import { type Panel, panelButton, type PanelItem } from '../panel/item.ts';
import { openGroup } from './group.ts';

const mayInvite = (member: ChatMember): boolean =>
  member.status === 'creator' || (member.status === 'administrator' && member.can_invite_users);

/** The link files join requests that nobody will answer any more. The bot may have left, so failing is no matter. */
async function retireGroup({ services: { db, api }, sale }: Panel): Promise<void> {
  const group = await findHoldersGroup(db, sale.address);
  if (!group) return;
  await dropHoldersGroup(db, sale.address);
  await api.revokeChatInviteLink(await currentChatId(db, group.chatId), group.inviteLink).catch(() => undefined);
}

async function adopt(panel: Panel, picked: number): Promise<Verdict<true>> {
  const { services, sale, userId } = panel;
  const { api, me } = services;
  const check = await checkChat(services, { chatId: picked, userId });
  if (!check.ok) return { kind: 'declined', html: check.problem };
  const { chatId, title } = check;
  if (!mayInvite(await api.getChatMember(chatId, userId))) return refused('holders-you-cannot-invite');
  if (!mayInvite(await api.getChatMember(chatId, me.id))) return refused('holders-cannot-invite');
  const chat = await api.getChat(chatId);
  if (chat.username && !chat.join_by_request) return refused('holders-is-public');

  await retireGroup(panel);
  await openGroup(services, { sale: sale.address, chatId, title });
  return accepted(true);
}

async function overview({ services, sale }: Panel): Promise<Screen> {
  const group = await findHoldersGroup(services.db, sale.address);
  const items = group ? ['holders-set', 'holders-drop'] : ['holders-set'];
  const lacks = group ? await lackLines(services, group.chatId, 'holders') : [];
  return {
    text: group
      ? lines(t('holders-is', { chat: group.title, link: services.links.inChat('holders', sale.address) }), ...lacks)
      : t('holders-none'),
    buttons: [
      items.map((item) => panelButton(sale.address, item)),
      [panelButton(sale.address, 'community', { label: plain('chats-back') })],
    ],
  };
}

const show: PanelItem = { id: 'holders', menu: 'community', afterClose: true, open: overview };

const set: PanelItem<{ done: true }> = {
  id: 'holders-set',
  afterClose: true,
  open: (panel, { done }) =>
    done
      ? overview(panel)
      : ask<true, { done: true }>({
          id: 'holders-chat',
          attachments: true,
          prompt: { text: t('holders-ask'), keys: [[pickerKey('chat-pick-group', false, { can_invite_users: true })]] },
          read: (_, { sharedChat }) =>
            sharedChat === undefined ? refused('holders-use-key') : adopt(panel, sharedChat),
          keep: () => ({ done: true }),
        }),
};

const drop: PanelItem = {
  id: 'holders-drop',
  afterClose: true,
  async open(panel) {
    await retireGroup(panel);
    return overview(panel);
  },
};

export const holdersItems = [show, set, drop];
