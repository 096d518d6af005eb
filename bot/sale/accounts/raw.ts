import type { IdlAccounts } from '@coral-xyz/anchor';
import type { AccountInfo, PublicKey } from '@solana/web3.js';
import { Refusal } from '../errors.ts';
import type { WicketIdl } from '../idl.ts';
import { coder, idl } from '../program.ts';

export type Account = AccountInfo<Buffer>;
export type Raw = IdlAccounts<WicketIdl>;

/** The newest account layout that this client reads. */
const VERSION = 1;

const discriminators = new Map(idl.accounts.map(({ name, discriminator }) => [name, Buffer.from(discriminator)]));

export const discriminatorOf = (name: keyof Raw): Buffer => discriminators.get(name) ?? Buffer.alloc(0);
export const sizeOf = (name: keyof Raw): number => coder.accounts.size(name);

/** `null` when the account is missing, another program's or of another kind. */
export function decodeRaw<Name extends keyof Raw>(
  name: Name,
  programId: PublicKey,
  account: Account | null | undefined,
): Raw[Name] | null {
  if (!account?.owner.equals(programId) || !account.data.subarray(0, 8).equals(discriminatorOf(name))) return null;
  const raw = coder.accounts.decode<Raw[Name]>(name, account.data);
  if (raw.version > VERSION) {
    throw new Refusal('unknownVersion', `This ${name} was made by a newer Wicket. Upgrade to read it.`);
  }
  return raw;
}
