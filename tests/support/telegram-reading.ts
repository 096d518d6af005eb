import type { Chat, ChatMessage } from '../../bot/sandbox/telegram/index.ts';
import type { Network } from '../../bot/sandbox/telegram/network.ts';

/** A string matches any text that contains it. */
export type Pattern = string | RegExp;

const PATIENCE_MS = Number(process.env.TELEGRAM_WAIT_MS ?? 60_000);
const MESSAGES_SHOWN = 12;

export const matches = (pattern: Pattern, text: string) =>
  typeof pattern === 'string' ? text.includes(pattern) : text.search(pattern) >= 0;

export const labelsOf = (message: ChatMessage) => message.buttons.flat().map(({ text }) => text);

/** The button with exactly this label, or else the first that matches. */
export function buttonOf(message: ChatMessage, label: Pattern) {
  const buttons = message.buttons.flat();
  return buttons.find(({ text }) => text === label) ?? buttons.find(({ text }) => matches(label, text));
}

/** The first link of a message, on a button or in its text, whose address matches. */
export function linkOf(message: ChatMessage, pattern: Pattern = /./): string {
  const inText = message.entities.map(({ type, url, offset, length }) =>
    type === 'url' ? message.text.slice(offset, offset + length) : url,
  );
  const link = [...message.buttons.flat().map(({ url }) => url), ...inText].find((url) => url && matches(pattern, url));
  if (!link) throw new Error(`No link ${pattern} in the message: ${message.text}`);
  return link;
}

/** The end of a chat as text, for a failure message. */
export function transcript(network: Network, chat: Chat): string {
  const lines = chat.messages.slice(-MESSAGES_SHOWN).map((message) => {
    const file = network.state.files[message.photo ?? message.document ?? ''];
    const text = [file && `(${file.kind} ${file.name})`, message.text].filter(Boolean).join(' ');
    const rows = message.buttons.map((row) => row.map((button) => `[${button.text}]`).join(' '));
    return [`${network.user(message.from).first_name}: ${text}`, ...rows].join('\n').replaceAll('\n', '\n    ');
  });
  const keys = chat.keyboard?.rows.flat().map((key) => `[${key.text ?? key}]`);
  return [`--- ${chat.title} ---`, ...lines, ...(keys ? [`keyboard: ${keys.join(' ')}`] : [])].join('\n');
}

/** Waits until `find` gives something truthy. Failing that, the error shows the chat. */
export async function waitFor<T>(
  network: Network,
  what: string,
  find: () => T | undefined,
  chatId?: () => number,
  patienceMs = PATIENCE_MS,
): Promise<T> {
  const error = new Error();
  const found = await network.until(() => find() || undefined, patienceMs);
  if (found) return found;
  error.message = `Waited in vain for ${what}\n${chatId ? transcript(network, network.chat(chatId())) : ''}`;
  error.stack = error.stack?.replace(/^.*/, () => `Error: ${error.message}`);
  throw error;
}
