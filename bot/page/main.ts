import { runAction, TOTALS_MS } from './actions.ts';
import { on, settings } from './dom.ts';
import { amountInput, refresh, refreshIn } from './live.ts';
import { offerMobileWallet } from './mobile.ts';
import { clearNotice, showFailure } from './notice.ts';
import { amountChanged } from './quote.ts';
import { nameCodes, watchScans } from './scans.ts';
import { get } from './server.ts';
import { say } from './texts.ts';
import { showCountdowns, showTimes } from './times.ts';
import { disconnect, showWallets, useVault, walletAddress, watchWallets } from './wallets.ts';

async function copy(button: HTMLElement): Promise<void> {
  await navigator.clipboard.writeText(button.dataset.copy ?? '');
  button.textContent = say('script-copied');
  setTimeout(() => (button.textContent = say('script-copy')), 1500);
}

/** Where the clipboard is refused, as in some apps' browsers, the address is selected instead. */
const selectBeside = ({ previousElementSibling: address }: HTMLElement): unknown =>
  address && getSelection()?.selectAllChildren(address);

on('click', '[data-copy]', (button) => copy(button).catch(() => selectBeside(button)));
on('click', '[data-disconnect]', disconnect);
on('click', '[data-action]', ({ dataset }) =>
  runAction(dataset.action ?? '', { byTransaction: dataset.proof === 'transaction' }),
);
on('input', 'input[name=amount]', amountChanged);
on('click', '[data-amount]', ({ dataset }) => {
  const input = amountInput();
  if (input) input.value = dataset.amount ?? '';
  amountChanged();
});
on('submit', '[data-buy]', ({ dataset }, event) => {
  event.preventDefault();
  if (walletAddress()) void runAction(dataset.buy ?? '', { data: { amount: amountInput()?.value } });
});
on<HTMLFormElement>('submit', '[data-vault]', (form, event) => {
  event.preventDefault();
  const address = form.querySelector('input')?.value.trim() ?? '';
  // The server's word on a mistyped address would otherwise be lost in a refresh.
  get(settings.live ?? '', { wallet: address }).then(() => useVault(address), showFailure);
});

watchWallets(() => {
  clearNotice();
  document.body.classList.toggle('has-wallet', walletAddress() !== undefined);
  return refresh();
});
document.body.classList.add('scripted');
showWallets();
offerMobileWallet();
nameCodes();
watchScans(() => refreshIn(TOTALS_MS));
showTimes();
setInterval(showCountdowns, 500);
refreshIn(settings.refresh ? Number(settings.refresh) : null);
