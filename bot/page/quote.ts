import type { LiveQuote } from '../http/pages/protocol.ts';
import { all } from './dom.ts';
import { amountInput } from './live.ts';
import { get } from './server.ts';
import { walletAddress } from './wallets.ts';

const TYPING_PAUSE_MS = 200;
let timer: number | undefined;

/** The code must never ask for another amount than the one in the form. */
function showQr(amount: string | null): void {
  for (const image of all<HTMLImageElement>('.qr img')) {
    image.hidden = amount === null;
    if (amount !== null) image.src = image.src.replace(/\/buy\/[^/?]+/, `/buy/${amount}`);
  }
}

async function showQuote(input: HTMLInputElement, form: HTMLFormElement): Promise<void> {
  const typed = input.value;
  const quote = await get<LiveQuote>(form.dataset.quote ?? '', { wallet: walletAddress(), amount: typed }).catch(
    () => null,
  );
  if (input.value !== typed || !input.isConnected) return;
  // Without a quote the button stays usable: the server checks the order anyway, and the wallet shows its cost.
  for (const place of all('.quote')) place.innerHTML = quote?.html ?? '';
  for (const button of all<HTMLButtonElement>('form .primary')) button.disabled = quote?.amount === null;
  showQr(quote?.amount ?? null);
}

/** Until the new quote is there, the old one cannot be acted on. */
export function amountChanged(): void {
  const input = amountInput();
  const form = input?.form;
  if (!input || !form) return;
  for (const button of all<HTMLButtonElement>('form .primary')) button.disabled = true;
  clearTimeout(timer);
  timer = window.setTimeout(() => void showQuote(input, form), TYPING_PAUSE_MS);
}
