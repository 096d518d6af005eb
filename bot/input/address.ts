import { AccountType, ACCOUNT_SIZE, MINT_SIZE, TOKEN_2022_PROGRAM_ID, TOKEN_PROGRAM_ID } from '@solana/spl-token';
import { type AccountInfo, PublicKey, SystemProgram } from '@solana/web3.js';
import { readAddressText } from './address-text.ts';
import { accept, andThen, type Reading, refuse } from './reading.ts';
import { findSecret, secretWarning } from './secret.ts';

/**
 * What an address is wanted for. A `signer` must have a key. A `wallet` may be a multisig's vault, which is off the
 * curve, if it holds SOL: half of all mistyped addresses are off the curve too. A `treasury` may be an empty vault.
 */
export type AddressRole = 'signer' | 'wallet' | 'treasury' | 'mint';

/** The fetched account at an address, or null if there is none. */
export type FetchedAccount = Pick<AccountInfo<Uint8Array>, 'owner' | 'data' | 'executable'> | null;

/** Reads an address, an explorer link or a `solana:` URI. Follow it with {@link checkAccount}. */
export function readAddress(text: string): Reading<PublicKey> {
  const secret = findSecret(text);
  if (secret) return refuse(secretWarning(secret));
  return andThen(readAddressText(text), (address) => accept(new PublicKey(address)));
}

function kindOf(account: FetchedAccount): 'unused' | 'wallet' | 'mint' | 'token account' | 'program' | 'data' {
  if (!account) return 'unused';
  const { owner, data, executable } = account;
  if (executable) return 'program';
  if (owner.equals(SystemProgram.programId)) return data.length === 0 ? 'wallet' : 'data';
  if (!owner.equals(TOKEN_PROGRAM_ID) && !owner.equals(TOKEN_2022_PROGRAM_ID)) return 'data';
  if (data.length === MINT_SIZE || data[ACCOUNT_SIZE] === AccountType.Mint) return 'mint';
  return data.length === ACCOUNT_SIZE || data[ACCOUNT_SIZE] === AccountType.Account ? 'token account' : 'data';
}

/** A token account starts with its mint and then its owner. */
const keyAt = (account: FetchedAccount, offset: number): string =>
  new PublicKey(account?.data.subarray(offset, offset + 32) ?? 0).toBase58();

function whyNotMint(account: FetchedAccount): string | undefined {
  switch (kindOf(account)) {
    case 'mint':
      return undefined;
    case 'unused':
      return 'There is no mint at that address on this network: it is a wallet, or a token of another network.';
    case 'wallet':
      return "That is a wallet, not a mint. Give the token's mint address.";
    case 'token account':
      return `That is a token account, not a mint. Its mint is ${keyAt(account, 0)}.`;
    default:
      return "That address is not a mint. Give the token's mint address.";
  }
}

function whyNotWallet(address: PublicKey, account: FetchedAccount, role: AddressRole): string | undefined {
  switch (kindOf(account)) {
    case 'mint':
      return "That is a token's mint, not a wallet. Give a wallet's address.";
    case 'token account':
      return `That is a token account, not a wallet. Its owner is ${keyAt(account, 32)}.`;
    case 'program':
      return "That is a program, not a wallet. Give a wallet's address.";
    case 'data':
      return "That account holds a program's data and is not a wallet. For a multisig, give its vault's address.";
    default:
      if (address.equals(SystemProgram.programId)) return "That is a program, not a wallet. Give a wallet's address.";
      if (role === 'treasury' || PublicKey.isOnCurve(address)) return undefined;
      if (role === 'signer')
        return 'That address is off the curve, so it has no key to sign with. Give an ordinary wallet.';
      if (account) return undefined;
      return "That address is off the curve and holds no SOL. If it is a multisig's vault, send it some first. If not, copy it again.";
  }
}

/** Checks that the account at an address is the kind that is wanted, and names what it is otherwise. */
export function checkAccount(role: AddressRole, address: PublicKey, account: FetchedAccount): Reading<PublicKey> {
  const mistake = role === 'mint' ? whyNotMint(account) : whyNotWallet(address, account, role);
  return mistake ? refuse(mistake) : accept(address);
}
