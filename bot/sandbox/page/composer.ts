import type { KeyboardButton } from 'grammy/types';
import type { ChatView } from '../protocol.ts';
import { toBase64 } from './api.ts';
import { button, byId, draw, h } from './dom.ts';
import { act, events, session } from './session.ts';

const TYPING_PAUSE_MS = 250;

const draft = byId<HTMLTextAreaElement>('draft');
const file = byId<HTMLInputElement>('file');
const topic = byId<HTMLSelectElement>('topic');
const suggestions = byId('suggestions');
let typingTimer: number | undefined;

const openChatId = (): number => session.chatId ?? session.view?.chats[0]?.id ?? 0;
const place = (): { chatId: number; threadId?: number } => ({
  chatId: openChatId(),
  threadId: Number(topic.value) || undefined,
});
const mention = (): string => `@${session.view?.botUsername} `;
const isInlineQuery = (): boolean => draft.value.toLowerCase().startsWith(mention().toLowerCase());

function setDraft(text: string): void {
  draft.value = text;
  suggest();
}

async function send(text: string): Promise<void> {
  setDraft('');
  if (!(await act({ type: 'send', ...place(), text }))) setDraft(text);
}

const suggestion = (title: string, detail: string | undefined, choose: () => unknown): HTMLElement =>
  button('row', choose, h('b', {}, title), h('span', {}, detail));

function suggestCommands(typed: string): void {
  const chat = session.view?.open;
  const suffix = chat?.type === 'private' ? '' : mention().trim();
  const commands = (chat?.commands ?? []).filter(({ command }) => `/${command}`.startsWith(typed));
  const inline = !typed && suggestion(mention().trim(), 'Share a sale here', () => startInlineQuery(''));
  suggestions.replaceChildren(
    ...commands.map(({ command, description }) =>
      suggestion(`/${command}`, description, () => send(`/${command}${suffix}`)),
    ),
    ...(inline ? [inline] : []),
  );
}

async function suggestResults(): Promise<void> {
  const [typed, chatId] = [draft.value, openChatId()];
  const query = typed.slice(mention().length);
  const { results = [], startButton } = (await act({ type: 'inline', chatId, query })) ?? {};
  if (draft.value !== typed) return;
  const choice = (title: string, detail: string | undefined, action: Parameters<typeof act>[0]): HTMLElement =>
    suggestion(title, detail, () => {
      setDraft('');
      return act(action);
    });
  suggestions.replaceChildren(
    ...(startButton ? [choice(startButton.text, undefined, { type: 'link', url: startButton.url })] : []),
    ...results.map(({ id, title, description }) =>
      choice(title, description, { type: 'choose', chatId, query, resultId: id }),
    ),
  );
  if (!suggestions.hasChildNodes()) suggestions.append(h('p', { className: 'row' }, 'No results'));
}

function suggest(): void {
  clearTimeout(typingTimer);
  draft.rows = Math.min(6, draft.value.split('\n').length);
  if (isInlineQuery()) typingTimer = window.setTimeout(() => void suggestResults(), TYPING_PAUSE_MS);
  else if (/^\/\w*$/.test(draft.value)) suggestCommands(draft.value);
  else suggestions.replaceChildren();
}

export function startInlineQuery(query: string): void {
  setDraft(mention() + query);
  draft.focus();
}

async function upload(): Promise<void> {
  const chosen = file.files?.[0];
  if (!chosen) return;
  const bytes = toBase64(new Uint8Array(await chosen.arrayBuffer()));
  file.value = '';
  if (await act({ type: 'upload', ...place(), name: chosen.name, bytes, caption: draft.value })) setDraft('');
}

function replyKey(key: KeyboardButton): HTMLElement {
  if (typeof key === 'object' && 'request_chat' in key) {
    return button('key', () => act({ type: 'share', requestId: key.request_chat.request_id }), key.text);
  }
  const text = typeof key === 'string' ? key : key.text;
  return button('key', () => send(text), text);
}

export function drawComposer({ closed, keyboard, topics }: ChatView): void {
  topic.hidden = topics.length === 0;
  draw('topic', topics, () => topics.map(({ id, name }) => h('option', { value: String(id) }, name)));
  byId('composer').hidden = closed !== undefined;
  Object.assign(byId('closed'), { hidden: closed === undefined, textContent: closed });
  draw('keyboard', keyboard, () => keyboard.map((row) => h('div', { className: 'keys' }, ...row.map(replyKey))));
}

export function startComposer(): void {
  const form = byId<HTMLFormElement>('composer');
  form.onsubmit = (event) => {
    event.preventDefault();
    if (draft.value.trim()) void send(draft.value);
  };
  draft.oninput = suggest;
  draft.onkeydown = (event) => {
    if (event.key === 'Escape') suggestions.replaceChildren();
    if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    form.requestSubmit();
  };
  file.onchange = upload;
  byId('menu').onclick = () => (suggestions.hasChildNodes() ? suggestions.replaceChildren() : suggestCommands(''));
  events.addEventListener('seat', () => setDraft(''));
}
