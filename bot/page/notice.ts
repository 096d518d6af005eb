import { Dropped } from './confirm.ts';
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

function show(tone: string, title: string, ...lines: HTMLElement[]): void {
  place?.replaceChildren(element('div', { className: `message ${tone}` }, element('strong', {}, title), ...lines));
  place?.scrollIntoView({ block: 'nearest' });
}

/** Progress, a receipt or an error, at the top of the panel. */
export function showNotice(tone: 'busy' | 'good' | 'bad', title: string, text?: string, signature?: string): void {
  show(tone, title, ...(text ? [element('p', {}, text)] : []), ...(signature ? [signatureLine(signature)] : []));
}

/** A transaction for a multisig to import. */
export function showImportable(summary: string, text: string): void {
  const copy = element('button', { type: 'button', className: 'chip' }, 'Copy');
  copy.dataset.copy = text;
  const steps = 'In Squads, import this text as a base58 transaction, then approve and execute it.';
  const lines = [summary, steps].map((line) => element('p', {}, line));
  show('busy', 'Propose it in your multisig', ...lines, element('code', { className: 'importable' }, text), copy);
}

interface Failure {
  code?: unknown;
  message?: string;
  cause?: unknown;
}

/** The user's own refusal has code 4001, or under Mobile Wallet Adapter one of three codes on the error's cause. */
export function isRejection(error: unknown): boolean {
  const { code, cause } = (error ?? {}) as Failure;
  return (
    [4001, -1, -3, 'ERROR_ASSOCIATION_CANCELLED'].some((known) => known === code) || (!!cause && isRejection(cause))
  );
}

/** Wallets reject with an `Error` or with a bare object. */
export function showFailure(error: unknown, signature?: string): void {
  const { message = 'The wallet gave no reason.' } = (error ?? {}) as Failure;
  if (isRejection(error)) showNotice('bad', 'Cancelled in the wallet', 'Nothing was sent.');
  else if (error instanceof Dropped) showNotice('bad', 'The network dropped the transaction', message);
  else showNotice('bad', signature ? 'Not confirmed' : 'That did not work', message, signature);
}
