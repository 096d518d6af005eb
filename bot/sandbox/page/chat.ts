import type { ChatView, MessageView } from '../protocol.ts';
import { avatar, button, byId, draw, h } from './dom.ts';
import { renderMessage } from './message.ts';
import { act, session } from './session.ts';
import { formatTime } from './time.ts';

const log = byId('messages');
const shown = new Map<number, { revision: number; element: HTMLElement }>();
let shownSeat = '';

/** Whether the reader is at the newest message, and should stay there as more arrive and photos load. */
let following = true;
let lastScrollTop = 0;
const follow = (): void => void (following && log.scrollTo({ top: log.scrollHeight }));
log.addEventListener('scroll', () => {
  const atEnd = log.scrollHeight - log.scrollTop - log.clientHeight < 40;
  following = atEnd || (following && log.scrollTop >= lastScrollTop);
  lastScrollTop = log.scrollTop;
});
log.addEventListener('load', follow, true);
new ResizeObserver(follow).observe(log);

function emptyChat(chat: ChatView): HTMLElement {
  if (chat.type !== 'private')
    return h('p', { className: 'service' }, chat.closed ? 'Nothing to see here' : 'No messages yet');
  return h(
    'div',
    { className: 'welcome' },
    h('img', { src: '/sandbox/icon.svg', alt: '', width: 48, height: 48 }),
    h('p', {}, `${session.as} has not talked to the bot yet.`),
    button('primary', () => act({ type: 'send', chatId: chat.id, text: '/start' }), 'Start'),
  );
}

const dayOf = (message?: MessageView): string | undefined => message && new Date(message.date * 1000).toDateString();

/** Keeps the element of an unchanged message, so that a refresh neither moves the view nor swallows a tap. */
function elementOf(message: MessageView, chat: ChatView): HTMLElement {
  const old = shown.get(message.id);
  if (old?.revision === message.revision) return old.element;
  const element = renderMessage(message, chat);
  shown.set(message.id, { revision: message.revision, element });
  return element;
}

function drawMessages(chat: ChatView): void {
  const seat = `${session.as} ${chat.id}`;
  if (seat !== shownSeat) shown.clear();
  const newest = chat.messages.at(-1);
  if (seat !== shownSeat || (newest?.own && !shown.has(newest.id))) following = true;
  if (chat.messages.length === 0 && (seat !== shownSeat || shown.size > 0)) log.replaceChildren(emptyChat(chat));
  shownSeat = seat;
  if (chat.messages.length === 0) return shown.clear();

  const elements = chat.messages.flatMap((message, index) => {
    const element = elementOf(message, chat);
    if (dayOf(message) === dayOf(chat.messages[index - 1])) return [element];
    return [h('p', { className: 'service' }, formatTime(message.date, 'wD')), element];
  });
  const wanted = new Set<Element>(elements);
  for (const child of [...log.children]) if (!wanted.has(child)) child.remove();
  elements.forEach(
    (element, index) => log.children[index] === element || log.insertBefore(element, log.children[index] ?? null),
  );
  follow();
}

export function drawChat(chat: ChatView): void {
  const { title, subtitle, pinned } = chat;
  draw('chat-head', [title, subtitle], () => [
    avatar(title),
    h('div', {}, h('h3', {}, title), h('small', {}, subtitle)),
  ]);
  draw('pinned', pinned, () => [
    pinned &&
      button(
        '',
        () => shown.get(pinned.id)?.element.scrollIntoView(),
        h('b', {}, 'Pinned message'),
        h('span', {}, pinned.text),
      ),
  ]);
  drawMessages(chat);
}
