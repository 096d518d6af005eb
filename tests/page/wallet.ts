import { ed25519 } from '@noble/curves/ed25519.js';
import { type Connection, type Keypair, Transaction } from '@solana/web3.js';
import bs58 from 'bs58';
import type { Page } from 'playwright-core';

/** What a wallet does with a message: it signs it bare or `wraps` it first, `fails`, or `lacks` the feature. */
export type MessageHabit = 'signs' | 'wraps' | 'fails' | 'lacks';

/** Runs in the page, as an extension's script would. It is given as text, so that no compiler adds to it. */
const extension = (address: string, messages: MessageHabit) => `{
  const accounts = [{ address: '${address}', chains: ['solana:localnet'] }];
  const asking = (method) => async (input) => {
    const { error, ...output } = await window.testWallet(method, [...(input.message ?? input.transaction)]);
    if (error) throw error;
    return [Object.fromEntries(Object.entries(output).map(([name, bytes]) => [name, new Uint8Array(bytes)]))];
  };
  const features = { 'standard:connect': { connect: async () => ({ accounts }) } };
  for (const method of ['signAndSendTransaction', 'signTransaction', ${messages === 'lacks' ? '' : "'signMessage'"}])
    features['solana:' + method] = { [method]: asking(method) };
  const icon = 'data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1" fill="teal"/></svg>';
  addEventListener('wallet-standard:app-ready', ({ detail }) => detail.register({ name: 'Test wallet', icon, features }));
}`;

/** The off-chain envelope of version 0, with an application domain that only the wallet knows. */
function enveloped(text: number[], { publicKey }: Keypair) {
  const header = [0xff, ...Buffer.from('solana offchain'), 0, ...Buffer.alloc(32, 7), 1, 1, ...publicKey.toBytes()];
  return [...header, text.length & 0xff, text.length >> 8, ...text];
}

/** Gives a page a Wallet Standard wallet that approves everything until `rejects` is set. With `drops`, it sends nothing. */
export async function installWallet(
  page: Page,
  keypair: Keypair,
  connection: Connection,
  messages: MessageHabit = 'signs',
) {
  const wallet = { rejects: false, drops: false };
  await page.exposeFunction('testWallet', async (method: string, bytes: number[]) => {
    if (wallet.rejects) return { error: { code: 4001, message: 'User rejected the request.' } };
    if (method === 'signMessage') {
      if (messages === 'fails') return { error: { message: 'Not supported for this device.' } };
      const signedMessage = messages === 'wraps' ? enveloped(bytes, keypair) : bytes;
      return {
        signedMessage,
        signature: [...ed25519.sign(new Uint8Array(signedMessage), keypair.secretKey.slice(0, 32))],
      };
    }
    const transaction = Transaction.from(bytes);
    transaction.partialSign(keypair);
    if (method === 'signTransaction') return { signedTransaction: [...transaction.serialize()] };
    if (wallet.drops) return { signature: [...transaction.signature] };
    return { signature: [...bs58.decode(await connection.sendRawTransaction(transaction.serialize()))] };
  });
  await page.addInitScript(extension(keypair.publicKey.toBase58(), messages));
  return wallet;
}
