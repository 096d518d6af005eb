// What wallets do over HTTP, for tests that need no browser.
import { ed25519 } from '@noble/curves/ed25519.js';
import { createSignMessageText } from '@solana/actions';
import { type Connection, type Keypair, Transaction } from '@solana/web3.js';
import bs58 from 'bs58';

export const postJson = (url: string | URL, body: unknown) =>
  fetch(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) });

/** The JSON of a successful answer. Any other throws the server's message. */
export async function answerOf(pending: Promise<Response>) {
  const response = await pending;
  const body = await response.json();
  if (!response.ok) throw Object.assign(new Error(body.message), { status: response.status });
  return body;
}

export const postAs = (url: string | URL, wallet: Keypair, rest = {}) =>
  answerOf(postJson(url, { account: wallet.publicKey.toBase58(), ...rest }));

/** Signs a transaction as it was handed out, and gives its signature once it is confirmed. */
export async function signAndSend(connection: Connection, wallet: Keypair, transaction: string | Transaction) {
  const unsigned = typeof transaction === 'string' ? Transaction.from(Buffer.from(transaction, 'base64')) : transaction;
  unsigned.partialSign(wallet);
  const signature = await connection.sendRawTransaction(unsigned.serialize());
  for (;;) {
    const [status] = (await connection.getSignatureStatuses([signature])).value;
    if (status?.err) throw new Error(JSON.stringify(status.err));
    if (status && status.confirmationStatus !== 'processed') return signature;
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
}

/** Takes a transaction action to its end, and gives the action that its callback answers with. */
export async function runAction(url: string, wallet: Keypair, connection: Connection) {
  const { transaction, links } = await postAs(url, wallet);
  const signature = await signAndSend(connection, wallet, transaction);
  return { signature, next: await postAs(new URL(links.next.href, url), wallet, { signature }) };
}

/** The action behind a `/sign/` or `/join/` page. */
export const actionOfLink = (url: string) => url.replace(/\/(sign|join)\/(\w+)$/, '/api/actions/sign/$2');

/** Signs every transaction that a signing link asks for. */
export async function signLink(url: string, wallet: Keypair, connection: Connection): Promise<string[]> {
  const { signature, next } = await runAction(actionOfLink(url), wallet, connection);
  return next.type === 'completed' ? [signature] : [signature, ...(await signLink(url, wallet, connection))];
}

export const signText = (wallet: Keypair, text: string) =>
  bs58.encode(ed25519.sign(new TextEncoder().encode(text), wallet.secretKey.slice(0, 32)));

/** Answers a link's challenge, and gives what the page would then say. */
export async function proveLink(url: string, wallet: Keypair) {
  const { data, links } = await postAs(actionOfLink(url), wallet);
  const signature = signText(wallet, createSignMessageText(data));
  const next = await postAs(new URL(links.next.href, url), wallet, { signature, data });
  const [link] = next.links?.actions ?? [];
  const target = link && (await postAs(new URL(link.href, url), wallet)).externalLink;
  return { title: next.title, message: next.description, link: link && { label: link.label, url: target } };
}
