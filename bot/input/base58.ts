import bs58 from 'bs58';

/** The bytes of a base58 text, if it has exactly that many. */
export function base58Bytes(text: string | undefined, length: number): Uint8Array | null {
  const bytes = text && text.length <= 2 * length ? bs58.decodeUnsafe(text) : undefined;
  return bytes?.length === length ? bytes : null;
}
