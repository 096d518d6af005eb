/** Added to the product's pages in the sandbox. It offers the practice wallets as any wallet extension would. */
import type {
  Wallet,
  WalletAccount,
  WindowAppReadyEvent,
  WindowRegisterWalletEventCallback,
} from '@wallet-standard/base';
import bs58 from 'bs58';
import { get } from '../api.ts';
import { type Owner, signMessage, signTransaction } from './signing.ts';

const CHAINS = ['solana:localnet', 'solana:devnet'] as const;
const SIGNING = ['solana:signTransaction', 'solana:signAndSendTransaction', 'solana:signMessage'] as const;

function icon({ name }: Owner): Wallet['icon'] {
  const initial = name.split(' ').at(-1)?.charAt(0);
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" rx="8" fill="#6d5bd0"/><text x="16" y="22" fill="#fff" font-family="sans-serif" font-size="17" font-weight="700" text-anchor="middle">${initial}</text></svg>`;
  return `data:image/svg+xml;base64,${btoa(svg)}`;
}

/** The standard's methods take any number of inputs. They are asked about one after the other. */
const oneByOne =
  <Input, Output>(handle: (input: Input) => Promise<Output>) =>
  async (...inputs: Input[]): Promise<Output[]> => {
    const outputs: Output[] = [];
    for (const input of inputs) outputs.push(await handle(input));
    return outputs;
  };

function signingFeatures(owner: Owner): Wallet['features'] {
  const versions = { version: '1.0.0', supportedTransactionVersions: ['legacy', 0] };
  return {
    'solana:signTransaction': {
      ...versions,
      signTransaction: oneByOne(async (input: { transaction: Uint8Array }) => ({
        signedTransaction: await signTransaction(owner, input.transaction, 'sign'),
      })),
    },
    'solana:signAndSendTransaction': {
      ...versions,
      signAndSendTransaction: oneByOne(async (input: { transaction: Uint8Array }) => ({
        signature: await signTransaction(owner, input.transaction, 'sign-and-send'),
      })),
    },
    'solana:signMessage': {
      version: '1.0.0',
      signMessage: oneByOne(async ({ message }: { message: Uint8Array }) => ({
        signedMessage: message,
        signature: await signMessage(owner, message),
      })),
    },
  };
}

function practiceWallet(owner: Owner): Wallet {
  const account = { address: owner.address, publicKey: bs58.decode(owner.address), chains: CHAINS, features: SIGNING };
  const listeners = new Set<(change: { accounts: WalletAccount[] }) => void>();
  let accounts: WalletAccount[] = [];
  const setAccounts = (next: WalletAccount[]): Promise<{ accounts: WalletAccount[] }> => {
    accounts = next;
    listeners.forEach((listener) => listener({ accounts }));
    return Promise.resolve({ accounts });
  };
  // A practice wallet trusts no page for long, so that each visit can be another person's.
  const connect = (options?: { silent?: boolean }): Promise<unknown> =>
    setAccounts(options?.silent ? accounts : [account]);
  const on = (_event: 'change', listener: Parameters<typeof listeners.add>[0]): (() => void) => {
    listeners.add(listener);
    return () => void listeners.delete(listener);
  };
  return {
    version: '1.0.0',
    name: `${owner.name} (practice)`,
    icon: icon(owner),
    chains: CHAINS,
    get accounts() {
      return accounts;
    },
    features: {
      'standard:connect': { version: '1.0.0', connect },
      'standard:disconnect': { version: '1.0.0', disconnect: () => setAccounts([]) },
      'standard:events': { version: '1.0.0', on },
      ...signingFeatures(owner),
    },
  };
}

void get<Owner[]>('wallets').then((owners) => {
  const wallets = owners.map(practiceWallet);
  const offer: WindowRegisterWalletEventCallback = (app) => wallets.forEach((wallet) => app.register(wallet));
  window.dispatchEvent(new CustomEvent('wallet-standard:register-wallet', { detail: offer }));
  window.addEventListener('wallet-standard:app-ready', (event) => offer((event as WindowAppReadyEvent).detail));
});
