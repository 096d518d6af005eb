import { ed25519 } from '@noble/curves/ed25519.js';
import { type Connection, type Keypair, Transaction } from '@solana/web3.js';
import bs58 from 'bs58';
import type { Page } from 'playwright-core';

/** Runs in the page, as an extension's script would. It is given as text, so that no compiler adds to it. */
const extension = (address: string) => `{
  const accounts = [{ address: '${address}', chains: ['solana:localnet'] }];
  const sign = (kind) => async (input) => {
    const signature = await window.testWallet(kind, [...input[kind]]);
    if (!signature) throw { code: 4001, message: 'User rejected the request.' };
    return [{ signature: new Uint8Array(signature) }];
  };
  const features = {
    'standard:connect': { connect: async () => ({ accounts }) },
    'solana:signAndSendTransaction': { signAndSendTransaction: sign('transaction') },
    'solana:signMessage': { signMessage: sign('message') },
  };
  const icon = 'data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1" fill="teal"/></svg>';
  addEventListener('wallet-standard:app-ready', ({ detail }) => detail.register({ name: 'Test wallet', icon, features }));
}`;

/** Gives a page a Wallet Standard wallet that approves everything until `rejects` is set. With `drops`, it sends nothing. */
export async function installWallet(page: Page, keypair: Keypair, connection: Connection) {
  const wallet = { rejects: false, drops: false };
  await page.exposeFunction('testWallet', async (kind: string, bytes: number[]) => {
    if (wallet.rejects) return null;
    if (kind === 'message') return [...ed25519.sign(new Uint8Array(bytes), keypair.secretKey.slice(0, 32))];
    const transaction = Transaction.from(bytes);
    transaction.partialSign(keypair);
    if (wallet.drops) return [...transaction.signature];
    return [...bs58.decode(await connection.sendRawTransaction(transaction.serialize()))];
  });
  await page.addInitScript(extension(keypair.publicKey.toBase58()));
  return wallet;
}
