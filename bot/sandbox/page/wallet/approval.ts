import { shortAddress } from '../../../sale/format.ts';
import type { Preview } from '../../protocol.ts';
import { button, type Child, h } from '../dom.ts';

/** The error that wallets throw when their user says no. */
const rejection = (): Error => Object.assign(new Error('User rejected the request.'), { code: 4001 });

export function describeTransaction({ changes, problem }: Preview): Child[] {
  if (problem?.includes('BlockhashNotFound'))
    return [h('p', {}, 'No recent block has this transaction’s blockhash, so it cannot land and moves nothing.')];
  if (problem) return [h('p', { className: 'problem' }, `This transaction would fail: ${problem}`)];
  return changes.map(({ symbol, amount }) => {
    const gain = !amount.startsWith('-');
    return h(
      'p',
      { className: 'change' },
      h('span', {}, symbol),
      h('b', { className: gain ? 'gain' : '' }, gain && '+', amount),
    );
  });
}

export const describeMessage = (message: Uint8Array): Child[] => [h('pre', {}, new TextDecoder().decode(message))];

/** Asks as a wallet's own window would. A shadow root keeps its styles and the page's apart. */
export function askForApproval(
  wallet: { name: string; address: string },
  title: string,
  details: Child[],
): Promise<void> {
  return new Promise((resolve, reject) => {
    const host = h('div');
    const finish = (approved: boolean): void => {
      host.remove();
      if (approved) resolve();
      else reject(rejection());
    };
    const dialog = h(
      'dialog',
      { ariaLabel: 'Practice wallet', onclose: () => finish(false) },
      h('header', {}, h('b', {}, `${wallet.name}’s practice wallet`), h('span', {}, shortAddress(wallet.address))),
      h('h2', {}, title),
      h('section', {}, ...details),
      h(
        'footer',
        {},
        button('', () => finish(false), 'Reject'),
        Object.assign(
          button('approve', () => finish(true), 'Approve'),
          { autofocus: true },
        ),
      ),
    );
    const show = (): void => dialog.showModal();
    host
      .attachShadow({ mode: 'open' })
      .append(h('link', { rel: 'stylesheet', href: '/sandbox/wallet.css', onload: show, onerror: show }), dialog);
    document.body.append(host);
  });
}
