import * as token from '@solana/spl-token';
import { ExtensionType, TOKEN_2022_PROGRAM_ID as program } from '@solana/spl-token';
import type { PublicKey, TransactionInstruction } from '@solana/web3.js';

/** The Token-2022 extensions that a practice mint can have. The mint's authority controls each. */
export interface MintExtensions {
  /** `maximum` is in base units, and unlimited if left out. */
  transferFee?: { basisPoints: number; maximum?: bigint };
  /** Yearly interest in basis points. */
  interestRate?: number;
  /** The factor by which wallets scale displayed amounts. */
  scale?: number;
  /** The hook's program. */
  transferHook?: PublicKey;
  closeAuthority?: boolean;
  permanentDelegate?: boolean;
  pausable?: boolean;
  nonTransferable?: boolean;
  defaultState?: 'frozen' | 'initialized';
  groupPointer?: boolean;
  groupMemberPointer?: boolean;
}

export type Extension = [ExtensionType, TransactionInstruction];

/** Each wanted extension with the instruction that sets it up, which must come before the mint's own. */
export function extensionsFor(mint: PublicKey, authority: PublicKey, wanted: MintExtensions): Extension[] {
  const { transferFee: fee, interestRate, scale, transferHook, defaultState } = wanted;
  const state = defaultState === 'frozen' ? token.AccountState.Frozen : token.AccountState.Initialized;
  const candidates: (Extension | false | undefined)[] = [
    fee && [
      ExtensionType.TransferFeeConfig,
      token.createInitializeTransferFeeConfigInstruction(
        mint,
        authority,
        authority,
        fee.basisPoints,
        fee.maximum ?? 2n ** 64n - 1n,
      ),
    ],
    interestRate !== undefined && [
      ExtensionType.InterestBearingConfig,
      token.createInitializeInterestBearingMintInstruction(mint, authority, interestRate),
    ],
    scale !== undefined && [
      ExtensionType.ScaledUiAmountConfig,
      token.createInitializeScaledUiAmountConfigInstruction(mint, authority, scale),
    ],
    transferHook && [
      ExtensionType.TransferHook,
      token.createInitializeTransferHookInstruction(mint, authority, transferHook, program),
    ],
    wanted.closeAuthority && [
      ExtensionType.MintCloseAuthority,
      token.createInitializeMintCloseAuthorityInstruction(mint, authority, program),
    ],
    wanted.permanentDelegate && [
      ExtensionType.PermanentDelegate,
      token.createInitializePermanentDelegateInstruction(mint, authority, program),
    ],
    wanted.pausable && [ExtensionType.PausableConfig, token.createInitializePausableConfigInstruction(mint, authority)],
    wanted.nonTransferable && [
      ExtensionType.NonTransferable,
      token.createInitializeNonTransferableMintInstruction(mint, program),
    ],
    defaultState && [
      ExtensionType.DefaultAccountState,
      token.createInitializeDefaultAccountStateInstruction(mint, state),
    ],
    wanted.groupPointer && [
      ExtensionType.GroupPointer,
      token.createInitializeGroupPointerInstruction(mint, authority, mint),
    ],
    wanted.groupMemberPointer && [
      ExtensionType.GroupMemberPointer,
      token.createInitializeGroupMemberPointerInstruction(mint, authority, mint),
    ],
  ];
  return candidates.filter((candidate) => Array.isArray(candidate));
}
