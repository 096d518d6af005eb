import {
  PublicKey,
  SystemProgram,
  SYSVAR_CLOCK_PUBKEY,
  SYSVAR_RENT_PUBKEY,
  TransactionInstruction,
  type AccountMeta,
} from '@solana/web3.js';

/** Solana's upgradeable loader, which web3.js has no client for. */
export const LOADER = new PublicKey('BPFLoaderUpgradeab1e11111111111111111111111');

export const PROGRAM_ACCOUNT_BYTES = 36;
/** What comes before the code in a buffer, and in a program's data account. */
export const BUFFER_HEADER_BYTES = 37;
export const PROGRAM_DATA_HEADER_BYTES = 45;
/** The loader refuses to grow a program by less. */
export const SMALLEST_EXTENSION_BYTES = 10_240;

const TAGS = { initializeBuffer: 0, write: 1, deploy: 2, upgrade: 3, close: 5, extend: 6 };

/** The accounts of one deployment. The authority pays for it and may upgrade it. */
export interface LoaderAccounts {
  authority: PublicKey;
  program: PublicKey;
  buffer: PublicKey;
}

export const programDataAddress = (program: PublicKey): PublicKey =>
  PublicKey.findProgramAddressSync([program.toBytes()], LOADER)[0];

const read = (pubkey: PublicKey): AccountMeta => ({ pubkey, isSigner: false, isWritable: false });
const write = (pubkey: PublicKey): AccountMeta => ({ pubkey, isSigner: false, isWritable: true });
const sign = (pubkey: PublicKey): AccountMeta => ({ pubkey, isSigner: true, isWritable: true });
const SYSVARS = [read(SYSVAR_RENT_PUBKEY), read(SYSVAR_CLOCK_PUBKEY)];

function integer(value: number, bytes: 4 | 8): Buffer {
  const buffer = Buffer.alloc(bytes);
  buffer.writeUInt32LE(value);
  return buffer;
}

const instruction = (name: keyof typeof TAGS, keys: AccountMeta[], ...fields: Buffer[]): TransactionInstruction =>
  new TransactionInstruction({ programId: LOADER, keys, data: Buffer.concat([integer(TAGS[name], 4), ...fields]) });

export const initializeBuffer = ({ buffer, authority }: LoaderAccounts): TransactionInstruction =>
  instruction('initializeBuffer', [write(buffer), read(authority)]);

export const writeBuffer = (
  { buffer, authority }: LoaderAccounts,
  offset: number,
  bytes: Buffer,
): TransactionInstruction =>
  instruction('write', [write(buffer), sign(authority)], integer(offset, 4), integer(bytes.length, 8), bytes);

/** Returns the buffer's rent to the authority. */
export const closeBuffer = ({ buffer, authority }: LoaderAccounts): TransactionInstruction =>
  instruction('close', [write(buffer), write(authority), sign(authority)]);

export function deployFromBuffer(
  { authority, program, buffer }: LoaderAccounts,
  bytes: number,
): TransactionInstruction {
  const accounts = [programDataAddress(program), program, buffer].map(write);
  return instruction(
    'deploy',
    [sign(authority), ...accounts, ...SYSVARS, read(SystemProgram.programId), sign(authority)],
    integer(bytes, 8),
  );
}

export function upgradeFromBuffer({ authority, program, buffer }: LoaderAccounts): TransactionInstruction {
  const accounts = [programDataAddress(program), program, buffer, authority].map(write);
  return instruction('upgrade', [...accounts, ...SYSVARS, sign(authority)]);
}

export function extendProgram({ authority, program }: LoaderAccounts, bytes: number): TransactionInstruction {
  const accounts = [programDataAddress(program), program].map(write);
  return instruction('extend', [...accounts, read(SystemProgram.programId), sign(authority)], integer(bytes, 4));
}
