import { Dropped } from './confirm.ts';
import { element, settings } from './dom.ts';
import { say } from './texts.ts';

const place = document.getElementById('notice');

function signatureLine(signature: string): HTMLElement {
  const href = settings.explorer?.replace('SIGNATURE', signature);
  const shown = href ? element('a', { href, target: '_blank', rel: 'noreferrer' }, signature) : signature;
  return element('p', { className: 'note' }, say('script-transaction'), ' ', element('code', {}, shown));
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
  const copy = element('button', { type: 'button', className: 'chip' }, say('script-copy'));
  copy.dataset.copy = text;
  const steps = say('script-propose');
  const lines = [summary, steps].map((line) => element('p', {}, line));
  show('busy', say('script-propose-title'), ...lines, element('code', { className: 'importable' }, text), copy);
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
  const { message = say('script-no-reason') } = (error ?? {}) as Failure;
  if (isRejection(error)) showNotice('bad', say('script-cancelled-title'), say('script-cancelled'));
  else if (error instanceof Dropped) showNotice('bad', say('script-dropped-title'), message);
  else showNotice('bad', say(signature ? 'script-unconfirmed-title' : 'script-failed-title'), message, signature);
}
