import { formatDuration, shortAddress } from '../../sale/format.ts';
import type { Overview, WalletView } from '../protocol.ts';
import { post } from './api.ts';
import { avatar, button, byId, draw, h } from './dom.ts';
import { copy, showError, toast } from './notices.ts';
import { events, sandboxNow, session, skipAhead } from './session.ts';

const SKIPS = {
  '+1 min': 60,
  '+10 min': 600,
  '+1 hour': 3600,
  '+1 day': 86_400,
  '+7 days': 7 * 86_400,
  '+30 days': 30 * 86_400,
};

const copyButton = (what: string, text: string, shown = shortAddress(text)): HTMLElement =>
  Object.assign(
    button('address copies', () => copy(text), shown),
    { ariaLabel: `Copy ${what}`, title: text },
  );

function walletCard({ name, address, holdings }: WalletView): HTMLElement {
  return h(
    'section',
    { className: `card wallet${name === session.as ? ' current' : ''}`, ariaLabel: `${name}’s wallet` },
    h('header', {}, avatar(name), h('b', {}, name), copyButton(`${name}’s address`, address)),
    ...holdings.map(({ symbol, amount }) =>
      h('p', { className: 'pair' }, h('span', {}, symbol), ' ', h('b', {}, amount)),
    ),
  );
}

async function drip(asset: string, ownAddress: string): Promise<void> {
  const address = byId<HTMLInputElement>('faucet-address').value.trim() || ownAddress;
  await post('faucet', { address, asset }).then(() => toast(`Sent ${asset} to ${shortAddress(address)}`), showError);
  events.dispatchEvent(new Event('stale'));
}

export function drawClock(): void {
  byId('time').textContent = sandboxNow().toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium' });
}

export function drawTools({ wallets, tokens, ahead }: Overview): void {
  const { as } = session;
  const own = wallets.find(({ name }) => name === as)?.address ?? '';
  byId('ahead').textContent =
    ahead > 0 ? `${formatDuration(Math.ceil(ahead / 60) * 60)} ahead of real time` : 'Skip ahead instead of waiting';
  byId<HTMLInputElement>('faucet-address').placeholder = `${as}’s wallet, or an address`;
  draw('skips', SKIPS, () =>
    Object.entries(SKIPS).map(([label, seconds]) => button('chip', () => skipAhead(seconds), label)),
  );
  draw('wallets', [as, wallets], () => wallets.map(walletCard));
  draw(
    'known-wallets',
    wallets.map(({ address }) => address),
    () => wallets.map(({ name, address }) => h('option', { value: address }, name)),
  );
  draw('faucet', [own, tokens], () =>
    ['SOL', ...tokens.map(({ symbol }) => symbol)].map((asset) =>
      button('chip', () => drip(asset, own), `Get ${asset}`),
    ),
  );
  const addresses = wallets.filter(({ name }) => name.startsWith('Buyer')).map(({ address }) => address);
  draw('mints', tokens, () =>
    [
      ...tokens.map(({ symbol, mint }) => [`${symbol} mint`, copyButton(`the ${symbol} mint`, mint)] as const),
      [
        'Buyers, as a whitelist',
        copyButton('the buyers’ addresses', addresses.join('\n'), `${addresses.length} lines`),
      ] as const,
      ['RPC', copyButton('the RPC address', `${location.origin}/sandbox/rpc`, '/sandbox/rpc')] as const,
    ].map(([label, copier]) => h('p', { className: 'pair' }, h('span', {}, label), copier)),
  );
}
