// The receipt of a purchase that is made by scanning this page's QR code with a phone.
import type { ScanNews } from '../http/pages/protocol.ts';
import { all } from './dom.ts';
import { showNotice } from './notice.ts';
import { get } from './server.ts';
import { say } from './texts.ts';

const POLL_MS = 2500;

const root = all('[data-scans]')[0]?.dataset.scans;
const watch = [...crypto.getRandomValues(new Uint8Array(8))].map((byte) => byte.toString(16).padStart(2, '0')).join('');

/** Puts this page's name in its codes. */
export function nameCodes(): void {
  if (!root) return;
  for (const image of all<HTMLImageElement>('.qr img')) {
    const url = new URL(image.src);
    url.searchParams.set('watch', watch);
    image.src = url.href;
  }
}

/** Asks while a code is on show or a scan is unanswered, and calls `landed` after each transaction. */
export function watchScans(landed: () => unknown): void {
  let pending: string | undefined;
  let done: string | undefined;
  const ask = async (): Promise<void> => {
    const { news } = await get<{ news: ScanNews | null }>(`${root}/${watch}`, { done });
    if (!news) return void (pending = undefined);
    const { id, wallet, outcome } = news;
    if (outcome) {
      [pending, done] = [undefined, id];
      showNotice(
        outcome.tone,
        outcome.title,
        say('script-scanned', { outcome: outcome.description, wallet }),
        outcome.signature,
      );
      landed();
    } else if (pending !== id) {
      pending = id;
      showNotice('busy', say('script-scan-title'), say('script-scan'));
    }
  };
  const poll = async (): Promise<void> => {
    if (!document.hidden && (pending || all('.qr[open]').length > 0)) await ask().catch(() => undefined);
    setTimeout(() => void poll(), POLL_MS);
  };
  if (root) void poll();
}
