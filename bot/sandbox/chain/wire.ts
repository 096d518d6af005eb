import {
  AddressLookupTableAccount,
  PACKET_DATA_SIZE,
  VersionedTransaction,
  type VersionedMessage,
} from '@solana/web3.js';
import bs58 from 'bs58';
import type { StoredAccount } from './accounts.ts';
import { invalidParams } from './rpc-error.ts';

const V1_PREFIX = 0x81;
const V1_SIZE_LIMIT = 4096;
const LOOKUP_TABLE_PROGRAM = 'AddressLookupTab1e1111111111111111111111111';
const MEMO_PROGRAMS = ['MemoSq4gqABAXKb96qnH8TysNcWxMyWCqXgDLGmfcHr', 'Memo1UhkJRfHyvLMcVucJwxXeuD728EqVDDwQDxFMNo'];

/** A transaction as it arrived, with its addresses resolved. */
export interface Submitted {
  wire: Buffer;
  signature: string;
  message: VersionedMessage;
  keys: string[];
  loaded: { writable: string[]; readonly: string[] };
}

type Lookup = (address: string) => StoredAccount | undefined;

function deserialize(wire: Buffer): VersionedTransaction {
  const limit = wire[0] === V1_PREFIX ? V1_SIZE_LIMIT : PACKET_DATA_SIZE;
  if (wire.length > limit) {
    throw invalidParams(`decoded VersionedTransaction too large: ${wire.length} bytes (max: ${limit} bytes)`);
  }
  try {
    return VersionedTransaction.deserialize(wire);
  } catch (error) {
    throw invalidParams(`failed to deserialize VersionedTransaction: ${(error as Error).message}`);
  }
}

function loadAddresses(message: VersionedMessage, account: Lookup): Submitted['loaded'] {
  const loaded: Submitted['loaded'] = { writable: [], readonly: [] };
  for (const { accountKey, writableIndexes, readonlyIndexes } of message.addressTableLookups) {
    const table = account(accountKey.toBase58());
    if (table?.owner !== LOOKUP_TABLE_PROGRAM) {
      throw invalidParams("invalid transaction: Transaction loads an address table account that doesn't exist");
    }
    const { addresses } = AddressLookupTableAccount.deserialize(table.data);
    const at = (index: number): string => {
      const address = addresses[index];
      if (!address) throw invalidParams('invalid transaction: Transaction address table lookup uses an invalid index');
      return address.toBase58();
    };
    loaded.writable.push(...writableIndexes.map(at));
    loaded.readonly.push(...readonlyIndexes.map(at));
  }
  return loaded;
}

export function readTransaction(wire: Buffer, account: Lookup): Submitted {
  const { message, signatures } = deserialize(wire);
  const loaded = loadAddresses(message, account);
  const keys = [...message.staticAccountKeys.map((key) => key.toBase58()), ...loaded.writable, ...loaded.readonly];
  const indexes = message.compiledInstructions.flatMap((call) => [call.programIdIndex, ...call.accountKeyIndexes]);
  if (!signatures[0] || indexes.some((index) => index >= keys.length)) {
    throw invalidParams('invalid transaction: Transaction failed to sanitize accounts offsets correctly');
  }
  return { wire, signature: bs58.encode(signatures[0]), message, keys, loaded };
}

/** A transaction's memos the way `getSignaturesForAddress` lists them: `[5] hello; [5] world`. */
export function memoOf({ message, keys }: Submitted): string | null {
  const memos = message.compiledInstructions
    .filter(({ programIdIndex }) => MEMO_PROGRAMS.includes(keys[programIdIndex]!))
    .map(({ data }) => `[${data.length}] ${Buffer.from(data).toString()}`);
  return memos.join('; ') || null;
}
