// Which extensions a mint has. @solana/spl-token throws on some that exist, such as PYUSD's confidential fee, and
// counts others towards an account's size that the token program does not.
import { ACCOUNT_SIZE, ExtensionType } from '@solana/spl-token';

const HEADER = 4;

/** The program knows every extension up to this one, and refuses a mint with a later one. */
const NEWEST_KNOWN: number = ExtensionType.PausableAccount;

/** What a mint's extension adds to each of its token accounts, in bytes. */
const ACCOUNT_BYTES = new Map<number, number>([
  [ExtensionType.TransferFeeConfig, HEADER + 8],
  [ExtensionType.NonTransferable, 2 * HEADER],
  [ExtensionType.TransferHook, HEADER + 1],
  [ExtensionType.PausableConfig, HEADER],
]);

/** The list ends at the first unused entry, or in padding too short for one. */
export function extensionsIn(tlvData: Buffer): number[] {
  const types: number[] = [];
  for (let at = 0; at + HEADER <= tlvData.length; at += HEADER + tlvData.readUInt16LE(at + 2)) {
    const type = tlvData.readUInt16LE(at);
    if (type === 0) break;
    types.push(type);
  }
  return types;
}

export const isKnownExtension = (type: number): boolean => type <= NEWEST_KNOWN;

/** An account with any extension has one more byte, for its kind. */
export function accountSizeFor(extensions: readonly number[]): number {
  const bytes = extensions.reduce((total, type) => total + (ACCOUNT_BYTES.get(type) ?? 0), 0);
  return bytes === 0 ? ACCOUNT_SIZE : ACCOUNT_SIZE + 1 + bytes;
}
