import { unpackAccount, unpackMint } from '@solana/spl-token';
import { PublicKey } from '@solana/web3.js';
import bs58 from 'bs58';
import { decimalsOf, holdingOf, TOKEN_PROGRAM, type StoredAccount } from './accounts.ts';
import { RpcError } from './rpc-error.ts';

export interface AccountFormat {
  encoding?: 'base58' | 'base64' | 'jsonParsed' | 'binary' | null;
  dataSlice?: { offset: number; length: number } | null;
}

type Lookup = (address: string) => StoredAccount | undefined;

const BASE58_LIMIT = 128;
/** The largest u64, as near as a double gets. The handler writes out the exact digits. */
export const RENT_EXEMPT_EPOCH = 2 ** 64;

export function uiTokenAmount(amount: bigint, decimals: number): object {
  const unit = 10n ** BigInt(decimals);
  const fraction = String(amount % unit)
    .padStart(decimals, '0')
    .replace(/0+$/, '');
  const uiAmountString = `${amount / unit}${fraction && '.'}${fraction}`;
  return { amount: String(amount), decimals, uiAmount: Number(uiAmountString), uiAmountString };
}

const asInfo = (account: StoredAccount) => ({ ...account, lamports: 0, owner: new PublicKey(account.owner) });

function parseMint(account: StoredAccount): object {
  const info = asInfo(account);
  const { decimals, freezeAuthority, isInitialized, mintAuthority, supply } = unpackMint(
    PublicKey.default,
    info,
    info.owner,
  );
  return { type: 'mint', info: { decimals, freezeAuthority, isInitialized, mintAuthority, supply: String(supply) } };
}

function parseTokenAccount(account: StoredAccount, decimals: number): object {
  const info = asInfo(account);
  const token = unpackAccount(PublicKey.default, info, info.owner);
  return {
    type: 'account',
    info: {
      isNative: token.isNative,
      mint: token.mint,
      owner: token.owner,
      state: token.isFrozen ? 'frozen' : 'initialized',
      tokenAmount: uiTokenAmount(token.amount, decimals),
      ...(token.delegate && {
        delegate: token.delegate,
        delegatedAmount: uiTokenAmount(token.delegatedAmount, decimals),
      }),
      ...(token.closeAuthority && { closeAuthority: token.closeAuthority }),
      ...(token.rentExemptReserve !== null && { rentExemptReserve: uiTokenAmount(token.rentExemptReserve, decimals) }),
    },
  };
}

/** Mints and token accounts only, and without their Token-2022 extensions. */
function parse(account: StoredAccount, lookup: Lookup): object | undefined {
  if (decimalsOf(account) !== undefined) return parseMint(account);
  const holding = holdingOf(account);
  const decimals = holding && decimalsOf(lookup(holding.mint));
  return decimals === undefined ? undefined : parseTokenAccount(account, decimals);
}

function encodeData(account: StoredAccount, { encoding, dataSlice }: AccountFormat, lookup: Lookup): unknown {
  const parsed = encoding === 'jsonParsed' && parse(account, lookup);
  if (parsed) {
    const program = account.owner === TOKEN_PROGRAM ? 'spl-token' : 'spl-token-2022';
    return { program, parsed, space: account.data.length };
  }
  const data = dataSlice ? account.data.subarray(dataSlice.offset, dataSlice.offset + dataSlice.length) : account.data;
  if (encoding === 'base64' || encoding === 'jsonParsed') return [data.toString('base64'), 'base64'];
  if (data.length > BASE58_LIMIT) {
    const advice = `Encoded binary (base 58) data should be less than ${BASE58_LIMIT} bytes, please use Base64 encoding.`;
    throw new RpcError(-32600, advice);
  }
  return encoding === 'base58' ? [bs58.encode(data), 'base58'] : bs58.encode(data);
}

export function encodeAccount(
  account: StoredAccount | undefined,
  format: AccountFormat,
  lookup: Lookup,
): object | null {
  if (!account) return null;
  return {
    data: encodeData(account, format, lookup),
    executable: account.executable,
    lamports: Number(account.lamports),
    owner: account.owner,
    rentEpoch: RENT_EXEMPT_EPOCH,
    space: account.data.length,
  };
}
