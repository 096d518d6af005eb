import type { ChatSummary } from '../protocol.ts';
import { avatar, button, byId, type Child, h } from './dom.ts';

const TOAST_MS = 3500;
let toastTimer: number | undefined;

export function toast(text: string): void {
  byId('toast').textContent = text;
  clearTimeout(toastTimer);
  toastTimer = window.setTimeout(() => byId('toast').replaceChildren(), TOAST_MS);
}

export const showError = (error: unknown): void => toast(error instanceof Error ? error.message : String(error));

export const copy = (text: string): Promise<void> =>
  navigator.clipboard.writeText(text).then(() => toast('Copied'), showError);

/** Shows a dialog until `finish` is called or it is dismissed. */
function ask<T>(dismissLabel: string, content: (finish: (answer: T) => void) => Child[]): Promise<T | undefined> {
  return new Promise((resolve) => {
    const finish = (answer?: T): void => {
      dialog.remove();
      resolve(answer);
    };
    const dismiss = button('quiet', () => finish(), dismissLabel);
    const dialog = h('dialog', { onclose: () => finish() }, ...content(finish), dismiss);
    document.body.append(dialog);
    dialog.showModal();
  });
}

export const showAlert = (text: string): Promise<unknown> => ask('OK', () => [h('p', {}, text)]);

export const pickChat = (chats: ChatSummary[]): Promise<number | undefined> =>
  ask<number>('Cancel', (finish) => [
    h('h3', {}, 'Choose a chat'),
    chats.length === 0 && h('p', {}, 'None of your chats fits.'),
    ...chats.map(({ id, title }) => button('row', () => finish(id), avatar(title), h('b', {}, title))),
  ]);
