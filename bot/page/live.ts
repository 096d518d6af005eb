import type { Live } from '../http/pages/protocol.ts';
import { all, settings } from './dom.ts';
import { nameCodes } from './scans.ts';
import { get } from './server.ts';
import { setClock, showTimes } from './times.ts';
import { showWallets, walletAddress } from './wallets.ts';

const RETRY_MS = 8000;

const shown = new Map<string, string>();
let timer: number | undefined;
let latest = 0;

export const amountInput = (): HTMLInputElement | undefined => all<HTMLInputElement>('input[name=amount]')[0];

/** The HTML is the server's own, with every stranger's text escaped. What was open, focused or selected stays so. */
function replace(region: HTMLElement, html: string): void {
  const before = amountInput();
  const focus = before === document.activeElement ? [before.selectionStart, before.selectionEnd] : undefined;
  const wasOpen = region.querySelector('details')?.open ?? false;
  region.innerHTML = html;
  region.querySelector('details')?.toggleAttribute('open', wasOpen);
  const input = amountInput();
  if (!focus || !input || !region.contains(input)) return;
  input.focus({ preventScroll: true });
  input.setSelectionRange(focus[0] ?? null, focus[1] ?? null);
}

/** Refreshing is put off while nobody is looking. */
export function refreshIn(delayMs: number | null): void {
  clearTimeout(timer);
  if (delayMs === null) return;
  timer = window.setTimeout(() => (document.hidden ? refreshIn(1000) : void refresh()), delayMs);
}

/** Brings the page up to date, for the connected wallet if there is one. It keeps the typed amount unless told not to. */
export async function refresh({ keepAmount = true } = {}): Promise<void> {
  const turn = ++latest;
  const typed = amountInput()?.value;
  const live = await get<Live>(settings.live ?? '', {
    wallet: walletAddress(),
    amount: keepAmount ? typed : undefined,
  }).catch(() => null);
  if (turn !== latest) return;
  if (!live) return refreshIn(RETRY_MS);
  // A button that is replaced between press and release gets no click.
  if (amountInput()?.value !== typed || all('[data-region] button:active').length > 0) return refreshIn(500);
  for (const region of all('[data-region]')) {
    const name = region.dataset.region ?? '';
    const html = live.regions[name];
    if (html === undefined || html === shown.get(name)) continue;
    shown.set(name, html);
    replace(region, html);
    if (name !== 'panel') continue;
    showWallets();
    nameCodes();
  }
  setClock(live.nowMs);
  showTimes();
  refreshIn(live.refreshMs);
}
