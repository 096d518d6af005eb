import {
  ExtensionType,
  getCpiGuard,
  getExtensionData,
  getMemoTransfer,
  TOKEN_2022_PROGRAM_ID,
  TOKEN_PROGRAM_ID,
  unpackAccount,
} from '@solana/spl-token';
import type { PublicKey } from '@solana/web3.js';
import type { Account } from './raw.ts';

/** A token account. */
export interface Holding {
  address: PublicKey;
  owner: PublicKey;
  mint: PublicKey;
  amount: bigint;
  isFrozen: boolean;
  demandsMemo: boolean;
  /** Its owner has switched CPI Guard on, so no program can take a payment from it. */
  isGuarded: boolean;
  /** Its owner takes only confidential transfers, which a sale cannot make. */
  isConfidentialOnly?: boolean;
}

/** Where an account's confidential extension says whether it takes ordinary transfers. */
const ALLOWS_PUBLIC_CREDITS_AT = 262;

export const TOKEN_PROGRAMS = [TOKEN_PROGRAM_ID, TOKEN_2022_PROGRAM_ID];

export const isTokenProgram = (owner: PublicKey): boolean => TOKEN_PROGRAMS.some((program) => program.equals(owner));

/** `null` when no token account has been created at the address. */
export function decodeHolding(address: PublicKey, account: Account | null | undefined): Holding | null {
  if (!account || !isTokenProgram(account.owner)) return null;
  const state = unpackAccount(address, account, account.owner);
  const demandsMemo = getMemoTransfer(state)?.requireIncomingTransferMemos ?? false;
  const isGuarded = getCpiGuard(state)?.lockCpi ?? false;
  const confidential = getExtensionData(ExtensionType.ConfidentialTransferAccount, state.tlvData);
  const isConfidentialOnly = confidential?.[ALLOWS_PUBLIC_CREDITS_AT] === 0;
  const { owner, mint, amount, isFrozen } = state;
  return { address, owner, mint, amount, isFrozen, demandsMemo, isGuarded, isConfidentialOnly };
}
