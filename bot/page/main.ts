import { runAction } from './actions.ts';
import { on, settings } from './dom.ts';
import { amountInput, refresh, refreshIn } from './live.ts';
import { clearNotice } from './notice.ts';
import { amountChanged } from './quote.ts';
import { showCountdowns, showTimes } from './times.ts';
import { disconnect, showWallets, walletAddress, watchWallets } from './wallets.ts';

async function copy(button: HTMLElement): Promise<void> {
  await navigator.clipboard.writeText(button.dataset.copy ?? '');
  button.textContent = 'Copied';
  setTimeout(() => (button.textContent = 'Copy'), 1500);
}

/** Where the clipboard is refused, as in some apps' browsers, the address is selected instead. */
const selectBeside = ({ previousElementSibling: address }: HTMLElement): unknown =>
  address && getSelection()?.selectAllChildren(address);

on('click', '[data-copy]', (button) => copy(button).catch(() => selectBeside(button)));
on('click', '[data-disconnect]', disconnect);
on('click', '[data-action]', ({ dataset }) => runAction(dataset.action ?? ''));
on('input', 'input[name=amount]', amountChanged);
on('click', '[data-amount]', ({ dataset }) => {
  const input = amountInput();
  if (input) input.value = dataset.amount ?? '';
  amountChanged();
});
on('submit', '[data-buy]', ({ dataset }, event) => {
  event.preventDefault();
  if (walletAddress()) void runAction(dataset.buy ?? '', { amount: amountInput()?.value });
});

watchWallets(() => {
  clearNotice();
  return refresh();
});
document.body.classList.add('scripted');
showWallets();
showTimes();
setInterval(showCountdowns, 500);
refreshIn(settings.refresh ? Number(settings.refresh) : null);
