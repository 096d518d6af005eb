import { element, settings } from './dom.ts';

const place = document.getElementById('notice');

function signatureLine(signature: string): HTMLElement {
  const href = settings.explorer?.replace('SIGNATURE', signature);
  const shown = href ? element('a', { href, target: '_blank', rel: 'noreferrer' }, signature) : signature;
  return element('p', { className: 'note' }, 'Transaction ', element('code', {}, shown));
}

export function clearNotice(): void {
  place?.replaceChildren();
}

/** Progress, a receipt or an error, at the top of the panel. */
export function showNotice(tone: 'busy' | 'good' | 'bad', title: string, text?: string, signature?: string): void {
  const lines = [...(text ? [element('p', {}, text)] : []), ...(signature ? [signatureLine(signature)] : [])];
  place?.replaceChildren(element('div', { className: `message ${tone}` }, element('strong', {}, title), ...lines));
  place?.scrollIntoView({ block: 'nearest' });
}

/** Wallets reject with an `Error` or with a bare object, and mark the user's own refusal with code 4001. */
export function showFailure(error: unknown, signature?: string): void {
  const { code, message = 'The wallet gave no reason.' } = (error ?? {}) as { code?: unknown; message?: string };
  if (code === 4001) showNotice('bad', 'Cancelled in the wallet', 'Nothing was sent.');
  else showNotice('bad', signature ? 'Not confirmed' : 'That did not work', message, signature);
}
