import type { SolanaSignAndSendTransactionFeature, SolanaSignMessageFeature } from '@solana/wallet-standard-features';
import { getWallets } from '@wallet-standard/app';
import type { IdentifierString, Wallet, WalletAccount } from '@wallet-standard/base';
import type { StandardConnectFeature, StandardEventsFeature } from '@wallet-standard/features';
import bs58 from 'bs58';
import { all, element, settings } from './dom.ts';
import { showFailure } from './notice.ts';

type Features = StandardConnectFeature &
  SolanaSignAndSendTransactionFeature &
  Partial<SolanaSignMessageFeature & StandardEventsFeature>;

const featuresOf = (wallet: Wallet): Features => wallet.features as Features;
const isUsable = ({ features }: Wallet): boolean =>
  'standard:connect' in features && 'solana:signAndSendTransaction' in features;

let session: { wallet: Wallet; account: WalletAccount } | undefined;
let stopListening: (() => void) | undefined;
let onChange = (): unknown => undefined;

export const walletAddress = (): string | undefined => session?.account.address;

function use(wallet: Wallet, accounts: readonly WalletAccount[]): void {
  const account = accounts.find(({ chains }) => chains.some((chain) => chain.startsWith('solana:')));
  session = account && { wallet, account };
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
  if (silent && (session || accounts.length === 0)) return;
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
  session = undefined;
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
  place?.replaceChildren(...(buttons.length > 0 ? [element('h3', {}, 'Connect a wallet'), ...buttons] : []));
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

function signer(): { features: Features; account: WalletAccount } {
  if (!session) throw new Error('Connect a wallet first.');
  return { features: featuresOf(session.wallet), account: session.account };
}

function signatureIn([output]: readonly { signature: Uint8Array }[]): string {
  if (!output) throw new Error('The wallet gave no signature.');
  return bs58.encode(output.signature);
}

export async function signAndSend(base64: string): Promise<string> {
  const { features, account } = signer();
  const transaction = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  const input = {
    account,
    transaction,
    chain: settings.chain as IdentifierString,
    options: { preflightCommitment: 'confirmed' as const },
  };
  return signatureIn(await features['solana:signAndSendTransaction'].signAndSendTransaction(input));
}

export async function signText(text: string): Promise<string> {
  const { features, account } = signer();
  const feature = features['solana:signMessage'];
  if (!feature) throw new Error('This wallet cannot sign messages. Use another.');
  return signatureIn(await feature.signMessage({ account, message: new TextEncoder().encode(text) }));
}
