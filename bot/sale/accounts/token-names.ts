import { ExtensionType, getExtensionData, type Mint } from '@solana/spl-token';
import { unpack } from '@solana/spl-token-metadata';
import { shortAddress } from '../format.ts';
import type { Account } from './raw.ts';

/** A stranger's text: on one line and of bounded length, but still to be escaped wherever it is shown. */
export interface TokenNames {
  name: string;
  symbol: string;
  /** The link to the token's off-chain metadata. */
  uri: string | null;
}

/** A Metaplex account has a kind, an authority and a mint ahead of its three strings. */
const METAPLEX_STRINGS_AT = 65;

function fromMetaplex({ data }: Account): TokenNames {
  let at = METAPLEX_STRINGS_AT;
  const next = (): string => {
    const start = at + 4;
    at = start + data.readUInt32LE(at);
    return data.toString('utf8', start, at);
  };
  return { name: next(), symbol: next(), uri: next() };
}

function declaredNames(mint: Mint, metaplex: Account | null | undefined): TokenNames | null {
  try {
    const embedded = getExtensionData(ExtensionType.TokenMetadata, mint.tlvData);
    if (embedded) return unpack(embedded);
    return metaplex?.data.length ? fromMetaplex(metaplex) : null;
  } catch {
    // Malformed metadata only costs the token its name.
    return null;
  }
}

/** Drops control characters and those that hide or reorder text. */
const clipped = (text: string | null | undefined, length: number): string =>
  [
    ...(text ?? '')
      .replace(/\s+/g, ' ')
      .replace(/[\p{Cc}\p{Cf}]/gu, '')
      .trim(),
  ]
    .slice(0, length)
    .join('');

export function tokenNames(mint: Mint, metaplex: Account | null | undefined): TokenNames {
  const declared = declaredNames(mint, metaplex);
  const symbol = clipped(declared?.symbol, 12) || shortAddress(mint.address);
  return { name: clipped(declared?.name, 40) || symbol, symbol, uri: clipped(declared?.uri, 500) || null };
}
