import type { Preview, WalletView } from '../../protocol.ts';
import { fromBase64, post, toBase64 } from '../api.ts';
import { askForApproval, describeMessage, describeTransaction } from './approval.ts';

export type Owner = Pick<WalletView, 'name' | 'address'>;

const call = <T>({ name }: Owner, path: string, bytes: Uint8Array): Promise<T> =>
  post(path, { as: name, bytes: toBase64(bytes) });

const sign = async (owner: Owner, path: string, bytes: Uint8Array): Promise<Uint8Array> =>
  fromBase64((await call<{ bytes: string }>(owner, path, bytes)).bytes);

/** Asks first. Gives the signed transaction or, once it is sent, its signature. */
export async function signTransaction(
  owner: Owner,
  transaction: Uint8Array,
  how: 'sign' | 'sign-and-send',
): Promise<Uint8Array> {
  const preview = await call<Preview>(owner, 'preview', transaction);
  await askForApproval(owner, 'Approve this transaction?', describeTransaction(preview));
  return sign(owner, how, transaction);
}

/** Asks first, and gives the signature. */
export async function signMessage(owner: Owner, message: Uint8Array): Promise<Uint8Array> {
  await askForApproval(owner, 'Sign this message?', describeMessage(message));
  return sign(owner, 'sign-message', message);
}
