import type {
  SolanaSignAndSendTransactionFeature,
  SolanaSignMessageFeature,
  SolanaSignTransactionFeature,
} from '@solana/wallet-standard-features';
import { getWallets } from '@wallet-standard/app';
import type { Wallet, WalletAccount } from '@wallet-standard/base';
import type {
  StandardConnectFeature,
  StandardDisconnectFeature,
  StandardEventsFeature,
} from '@wallet-standard/features';
import { all, element } from './dom.ts';
import { showFailure } from './notice.ts';
import { say } from './texts.ts';

type Features = StandardConnectFeature &
  SolanaSignAndSendTransactionFeature &
  Partial<SolanaSignMessageFeature & SolanaSignTransactionFeature & StandardDisconnectFeature & StandardEventsFeature>;

const featuresOf = (wallet: Wallet): Features => wallet.features as Features;
const isUsable = ({ features }: Wallet): boolean =>
  'standard:connect' in features && 'solana:signAndSendTransaction' in features;

let session: { wallet: Wallet; account: WalletAccount } | undefined;
/** A multisig's vault, which is only named: its transactions are copied out and signed elsewhere. */
let vault: string | undefined;
let stopListening: (() => void) | undefined;
let onChange = (): unknown => undefined;
let onLoss = (): unknown => undefined;

export const walletAddress = (): string | undefined => session?.account.address ?? vault;
export const canSign = (): boolean => session !== undefined;

export function useVault(address: string): void {
  vault = address;
  onChange();
}

function use(wallet: Wallet, accounts: readonly WalletAccount[]): void {
  const account = accounts.find(({ chains }) => chains.some((chain) => chain.startsWith('solana:')));
  session = account && { wallet, account };
  vault = undefined;
  if (!session) onLoss();
  onChange();
}

/** The name of the wallet that was last connected. A browser may refuse storage, which only costs a tap. */
function remembered(name?: string): string | null {
  try {
    if (name !== undefined) localStorage.setItem('wallet', name);
    return localStorage.getItem('wallet');
  } catch {
    return null;
  }
}

/** A silent connection asks the reader nothing, and gives no account unless they have allowed this site before. */
async function connect(wallet: Wallet, silent = false): Promise<void> {
  const features = featuresOf(wallet);
  const { accounts } = await features['standard:connect'].connect({ silent });
  if (silent && (walletAddress() || accounts.length === 0)) return;
  remembered(wallet.name);
  stopListening?.();
  stopListening = features['standard:events']?.on(
    'change',
    (change) => change.accounts && use(wallet, change.accounts),
  );
  use(wallet, accounts);
}

export function disconnect(): void {
  stopListening?.();
  // Mobile Wallet Adapter would otherwise give the same account again without asking.
  const feature = session && featuresOf(session.wallet)['standard:disconnect'];
  feature?.disconnect().catch(() => undefined);
  [session, vault] = [undefined, undefined];
  remembered('');
  onChange();
}

/** Lists the wallets that this browser has, wherever the page has left room for them. */
export function showWallets(): void {
  const buttons = getWallets()
    .get()
    .filter(isUsable)
    .map((wallet) => {
      const onclick = (): Promise<void> => connect(wallet).catch(showFailure);
      return element(
        'button',
        { type: 'button', className: 'button', onclick },
        element('img', { src: wallet.icon, alt: '' }),
        wallet.name,
      );
    });
  const [place] = all('[data-wallets]');
  place?.replaceChildren(...(buttons.length > 0 ? [element('h3', {}, say('script-connect')), ...buttons] : []));
}

function reconnect(...wallets: readonly Wallet[]): void {
  const last = wallets.find((wallet) => isUsable(wallet) && wallet.name === remembered());
  if (last) connect(last, true).catch(() => undefined);
}

/** Wallets can announce themselves at any time, and can switch account while connected. */
export function watchWallets(changed: () => unknown): void {
  onChange = changed;
  getWallets().on('register', showWallets);
  getWallets().on('unregister', showWallets);
  getWallets().on('register', reconnect);
  reconnect(...getWallets().get());
}

/** Mobile Wallet Adapter never answers once its app has withdrawn the account, so losing that ends the wait. */
export function withWallet<T>(ask: (features: Features, account: WalletAccount) => Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    if (!session) throw new Error(say('script-no-wallet'));
    onLoss = () => reject(new Error(say('script-disconnected')));
    ask(featuresOf(session.wallet), session.account).then(resolve, reject);
  });
}
