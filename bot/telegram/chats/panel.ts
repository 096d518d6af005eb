import { chatsOfSale, type SaleChat } from '../../store/chats.ts';
import { plain, t } from '../../texts/index.ts';
import { accepted, ask, refused, type Screen } from '../dialog/question.ts';
import { type Panel, panelButton, type PanelItem } from '../panel/item.ts';
import { sections } from '../sections.ts';
import { attachChat, chatPicker } from './attach.ts';
import { detachChat } from './detach.ts';
import { lackLines } from './lack-lines.ts';

/** A longer list would outgrow one message. */
const PAGE_SIZE = 15;
/** The room that a page has for the rights that the bot lacks. Chats beyond it get one line each. */
const LACKS_CHARACTERS = 1600;

const argOf = ({ chatId, threadId }: SaleChat): string => `${chatId}/${threadId}`;

async function chatLines({ services, sale }: Panel, chats: SaleChat[]): Promise<string[]> {
  const use = sale.admission === 'members' ? 'members' : 'announcing';
  const lacks = await Promise.all(
    chats.map(async ({ chatId, failure }) => (failure === 'removed' ? [] : lackLines(services, chatId, use))),
  );
  let room = LACKS_CHARACTERS;
  return chats.flatMap(({ title, failure }, index) => {
    const own = lacks[index] ?? [];
    room -= own.join('').length;
    const line = t('chats-line', { chat: title, failure: failure ?? 'none' });
    return room >= 0 || own.length === 0 ? [line, ...own] : [`${line} ${t('lacks-several', { count: own.length })}`];
  });
}

async function chatList(panel: Panel, page = 0, notice: string[] = []): Promise<Screen> {
  const { services, sale } = panel;
  const all = await chatsOfSale(services.db, sale.address);
  const chats = all.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE);
  const lines = await chatLines(panel, chats);
  const heading = t(all.length > 0 ? 'chats-heading' : 'chats-none', { title: sale.title });
  const more = panelButton(sale.address, 'chats', { arg: String(page + 1), label: plain('chats-more') });
  const removal = (chat: SaleChat) =>
    panelButton(sale.address, 'chat-remove', { arg: argOf(chat), label: plain('chats-remove', { chat: chat.title }) });
  return {
    text: sections(notice, [heading, ...lines], [t('chats-topic-hint')]),
    buttons: [
      [panelButton(sale.address, 'chat-add')],
      ...chats.map((chat) => [removal(chat)]),
      ...(all.length > (page + 1) * PAGE_SIZE ? [[more]] : []),
      [panelButton(sale.address, 'community', { label: plain('chats-back') })],
    ],
  };
}

const list: PanelItem = { id: 'chats', menu: 'community', open: (panel) => chatList(panel, Number(panel.arg) || 0) };

const add: PanelItem<{ title: string }> = {
  id: 'chat-add',
  open(panel, { title }) {
    if (title !== undefined) return chatList(panel, 0, [t('chats-added', { chat: title, title: panel.sale.title })]);
    return ask<string, { title: string }>({
      id: 'chat',
      attachments: true,
      prompt: { text: t('chats-ask'), keys: chatPicker() },
      async read(_, { sharedChat: chatId }) {
        if (chatId === undefined) return refused('chats-use-keys');
        const check = await attachChat(panel.services, { sale: panel.sale.address, chatId, userId: panel.userId });
        return check.ok ? accepted(check.title) : { kind: 'declined', html: check.problem };
      },
      keep: (added) => ({ title: added }),
    });
  },
};

const remove: PanelItem = {
  id: 'chat-remove',
  async open(panel) {
    const chat = (await chatsOfSale(panel.services.db, panel.sale.address)).find((other) => argOf(other) === panel.arg);
    if (chat) await detachChat(panel.services, chat, panel.sale.title);
    return chatList(panel, 0, chat ? [t('chats-removed', { chat: chat.title })] : []);
  },
};

export const chatItems = [list, add, remove];
