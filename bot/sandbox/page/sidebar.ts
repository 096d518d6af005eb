import type { ChatsView } from '../protocol.ts';
import { avatar, button, type Child, draw, h } from './dom.ts';
import { session, sit } from './session.ts';

const READ_KEY = 'wicket.sandbox.read';

/** The newest revision that each person has seen in each chat, by the chat's title. */
const read = JSON.parse(sessionStorage.getItem(READ_KEY) ?? '{}') as Record<string, number>;

const isUnread = (name: string, title: string, revision: number): boolean => revision > (read[`${name}/${title}`] ?? 0);

function entry(title: string, current: boolean, unread: boolean, choose: () => void, detail?: Child): HTMLElement {
  const label = h('div', {}, h('b', {}, title), detail);
  const element = button(`row${unread ? ' unread' : ''}`, choose, avatar(title), label);
  return Object.assign(element, { ariaPressed: String(current), ariaLabel: title });
}

export function drawSidebar({ people, chats, open }: ChatsView): void {
  const { as } = session;
  read[`${as}/${open.title}`] = open.revision;
  sessionStorage.setItem(READ_KEY, JSON.stringify(read));
  const botTitle = chats[0]?.title ?? '';
  const chatId = open.type === 'private' ? undefined : open.id;

  const cast = people.map(({ name, revision }) => ({ name, unread: isUnread(name, botTitle, revision) }));
  draw('people', [as, chatId, cast], () =>
    cast.map(({ name, unread }) => entry(name, name === as, unread, () => sit({ as: name, chatId }))),
  );
  const list = chats.map(({ id, title, preview, revision }) => ({
    id,
    title,
    preview,
    unread: isUnread(as, title, revision),
  }));
  draw('chats', [as, open.id, list], () =>
    list.map(({ id, title, preview, unread }) =>
      entry(title, id === open.id, unread, () => sit({ as, chatId: id }), h('small', {}, preview)),
    ),
  );
}
