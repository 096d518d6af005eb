import {
  AccountState,
  ExtensionType,
  getDefaultAccountState,
  getEpochFee,
  getMintCloseAuthority,
  getPausableConfig,
  getPermanentDelegate,
  getTransferFeeConfig,
  type Mint,
  unpackMint,
} from '@solana/spl-token';
import { PublicKey } from '@solana/web3.js';
import type { Currency } from '../format.ts';
import type { TransferFee } from '../rules/price.ts';
import { accountSizeFor, extensionsIn, isKnownExtension } from './extensions.ts';
import { isTokenProgram } from './holding.ts';
import type { Account } from './raw.ts';
import { tokenNames, type TokenNames } from './token-names.ts';

export type { TransferFee };

/** A mint as the sale recorded it. */
export interface TokenKind {
  mint: PublicKey;
  program: PublicKey;
  decimals: number;
  /** The mint has the transfer fee extension, whatever its rate is now. */
  hasFee: boolean;
  /** Bytes of a ticket's account of this token. */
  accountSize: number;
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
  /** Another fee that the issuer has set, and the epoch from which it applies. */
  scheduledFee?: (TransferFee & { epoch: bigint }) | null;
  canChangeFee?: boolean;
  warnings: TokenWarning[];
  /** Why the program would refuse to sell the token or be paid in it. */
  unsupported: 'nonTransferableMint' | 'frozenByDefaultMint' | 'transferHookMint' | 'unknownExtensionMint' | null;
  /** The issuer can freeze accounts, so batches look at each one first. */
  canFreeze: boolean;
}

const isSet = (key: PublicKey | null | undefined): boolean => Boolean(key && !key.equals(PublicKey.default));

function warningsOf(mint: Mint, extensions: number[]): TokenWarning[] {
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

function unsupportedBy(mint: Mint, extensions: number[]): Token['unsupported'] {
  if (!extensions.every(isKnownExtension)) return 'unknownExtensionMint';
  if (extensions.includes(ExtensionType.NonTransferable)) return 'nonTransferableMint';
  if (extensions.includes(ExtensionType.TransferHook)) return 'transferHookMint';
  return getDefaultAccountState(mint)?.state === AccountState.Frozen ? 'frozenByDefaultMint' : null;
}

function feesOf(mint: Mint, epoch: bigint): Pick<Token, 'hasFee' | 'fee' | 'scheduledFee' | 'canChangeFee'> {
  const config = getTransferFeeConfig(mint);
  if (!config) return { hasFee: false, fee: null, scheduledFee: null, canChangeFee: false };
  const [now, next] = [getEpochFee(config, epoch), config.newerTransferFee];
  const fee = { bps: now.transferFeeBasisPoints, maximum: now.maximumFee };
  const scheduled = { bps: next.transferFeeBasisPoints, maximum: next.maximumFee, epoch: next.epoch };
  const differs = scheduled.bps !== fee.bps || scheduled.maximum !== fee.maximum;
  return {
    hasFee: true,
    fee,
    scheduledFee: differs ? scheduled : null,
    canChangeFee: isSet(config.transferFeeConfigAuthority),
  };
}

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
  const extensions = extensionsIn(mint.tlvData);
  return {
    mint: address,
    program: account.owner,
    decimals: mint.decimals,
    accountSize: accountSizeFor(extensions),
    ...tokenNames(mint, metaplex),
    ...feesOf(mint, epoch),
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
    !live.program.equals(kind.program) ||
    live.decimals !== kind.decimals ||
    (live.hasFee && !kind.hasFee) ||
    (live.unsupported !== null && live.unsupported !== 'frozenByDefaultMint');
  return { ...live, ...kind, warnings: isRemade ? ['remade', ...live.warnings] : live.warnings };
}
