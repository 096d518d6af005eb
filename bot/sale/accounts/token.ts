import {
  AccountState,
  ExtensionType,
  getAccountLen,
  getAccountTypeOfMintType,
  getDefaultAccountState,
  getEpochFee,
  getExtensionTypes,
  getMintCloseAuthority,
  getPausableConfig,
  getPermanentDelegate,
  getTransferFeeConfig,
  type Mint,
  unpackMint,
} from '@solana/spl-token';
import { PublicKey } from '@solana/web3.js';
import type { Currency } from '../format.ts';
import { isTokenProgram } from './holding.ts';
import type { Account } from './raw.ts';
import type { TokenKind } from './sale.ts';
import { tokenNames, type TokenNames } from './token-names.ts';

export interface TransferFee {
  bps: number;
  /** Base units. */
  maximum: bigint;
}

/** What a token's issuer can still do, or what else a buyer should know of it. */
export type TokenWarning =
  | 'mintAuthority'
  | 'freezeAuthority'
  | 'permanentDelegate'
  | 'pauseAuthority'
  | 'paused'
  | 'remade'
  | 'transferFee'
  | 'scaledDisplay';

/** A mint as it is now. */
export interface Token extends TokenKind, TokenNames, Currency {
  /** This epoch's fee. */
  fee: TransferFee | null;
  warnings: TokenWarning[];
  /** Why the program would refuse to sell the token or be paid in it. */
  unsupported: 'nonTransferableMint' | 'frozenByDefaultMint' | 'transferHookMint' | null;
  /** The issuer can freeze accounts, so batches look at each one first. */
  canFreeze: boolean;
}

const isSet = (key: PublicKey | null | undefined): boolean => Boolean(key && !key.equals(PublicKey.default));

function warningsOf(mint: Mint, extensions: ExtensionType[]): TokenWarning[] {
  const applies: Record<Exclude<TokenWarning, 'remade'>, boolean> = {
    // A mint with no supply can be closed and made again, which is as good as minting.
    mintAuthority:
      isSet(mint.mintAuthority) || (mint.supply === 0n && isSet(getMintCloseAuthority(mint)?.closeAuthority)),
    freezeAuthority: isSet(mint.freezeAuthority),
    permanentDelegate: isSet(getPermanentDelegate(mint)?.delegate),
    pauseAuthority: isSet(getPausableConfig(mint)?.authority),
    paused: getPausableConfig(mint)?.paused ?? false,
    transferFee: extensions.includes(ExtensionType.TransferFeeConfig),
    scaledDisplay: [ExtensionType.InterestBearingConfig, ExtensionType.ScaledUiAmountConfig].some((type) =>
      extensions.includes(type),
    ),
  };
  return (Object.keys(applies) as (keyof typeof applies)[]).filter((warning) => applies[warning]);
}

function unsupportedBy(mint: Mint, extensions: ExtensionType[]): Token['unsupported'] {
  if (extensions.includes(ExtensionType.NonTransferable)) return 'nonTransferableMint';
  if (extensions.includes(ExtensionType.TransferHook)) return 'transferHookMint';
  return getDefaultAccountState(mint)?.state === AccountState.Frozen ? 'frozenByDefaultMint' : null;
}

/** `getAccountLenForMint` also counts mint extensions that need nothing of an account, such as metadata. */
const accountSizeFor = (extensions: ExtensionType[]): number =>
  getAccountLen(extensions.map(getAccountTypeOfMintType).filter((type) => type !== ExtensionType.Uninitialized));

function unpackIfMint(address: PublicKey, account: Account): Mint | null {
  try {
    const mint = unpackMint(address, account, account.owner);
    return mint.isInitialized ? mint : null;
  } catch {
    return null;
  }
}

/** `null` when the account is not a mint. */
export function decodeToken(
  address: PublicKey,
  account: Account | null | undefined,
  metaplex: Account | null | undefined,
  epoch: bigint,
): Token | null {
  const mint = account && isTokenProgram(account.owner) ? unpackIfMint(address, account) : null;
  if (!account || !mint) return null;
  const extensions = getExtensionTypes(mint.tlvData);
  const config = getTransferFeeConfig(mint);
  const fee = config && getEpochFee(config, epoch);
  return {
    mint: address,
    program: account.owner,
    decimals: mint.decimals,
    hasFee: config !== null,
    accountSize: accountSizeFor(extensions),
    ...tokenNames(mint, metaplex),
    fee: fee && { bps: fee.transferFeeBasisPoints, maximum: fee.maximumFee },
    warnings: warningsOf(mint, extensions),
    unsupported: unsupportedBy(mint, extensions),
    canFreeze: isSet(mint.freezeAuthority),
  };
}

/**
 * The mint as a sale must treat it: with the decimals and account size that the sale recorded. Its close authority may
 * since have closed it, which gives `null`, or made it again with other rules. The sale can still be wound up.
 */
export function tokenOfSale(kind: TokenKind, live: Token | null): Token {
  if (!live) {
    const names = { name: 'Closed token', symbol: 'tokens', uri: null };
    return { ...kind, ...names, fee: null, warnings: [], unsupported: null, canFreeze: false };
  }
  const isRemade =
    live.decimals !== kind.decimals || (live.hasFee && !kind.hasFee) || live.unsupported === 'transferHookMint';
  return { ...live, ...kind, warnings: isRemade ? ['remade', ...live.warnings] : live.warnings };
}
