import { readFileSync } from 'node:fs';
import { PublicKey, SystemProgram, type AccountInfo, type Connection } from '@solana/web3.js';
import { programPath } from '../assets.ts';
import { LOADER, PROGRAM_DATA_HEADER_BYTES, programDataAddress } from './loader.ts';
import { relocate } from './relocate.ts';

/** A program on a cluster. */
export interface Deployed {
  /** The code, followed by zeros if its account has room to spare. */
  code: Buffer;
  /** Who may upgrade it; null once it is immutable. */
  authority: PublicKey | null;
  /** What its data account holds. */
  lamports: bigint;
}

export interface ProgramCheck {
  /** `unusable`: the address holds something else, or a program that was closed for good. */
  state: 'current' | 'different' | 'missing' | 'unusable';
  /** Who may upgrade the program; null if nobody can, or there is none. */
  authority: PublicKey | null;
}

type Account = AccountInfo<Buffer> | null | undefined;

/** This release's program, for the given id. */
export const codeFor = (programId: PublicKey): Buffer => relocate(readFileSync(programPath()), programId);

export const holdsCode = ({ code }: Deployed, wanted: Buffer): boolean =>
  code.length >= wanted.length && code.equals(Buffer.concat([wanted], code.length));

/** An address that has only been sent lamports is still free. */
export const isFree = (account: Account): boolean =>
  !account || (account.owner.equals(SystemProgram.programId) && account.data.length === 0);

export function readDeployed(programData: Account): Deployed | undefined {
  if (!programData?.owner.equals(LOADER)) return undefined;
  const { data, lamports } = programData;
  return {
    code: data.subarray(PROGRAM_DATA_HEADER_BYTES),
    authority: data[12] ? new PublicKey(data.subarray(13, PROGRAM_DATA_HEADER_BYTES)) : null,
    lamports: BigInt(lamports),
  };
}

/** Compares the code at a program id, byte for byte, with what this release would deploy there. */
export async function checkProgram(connection: Connection, programId: PublicKey): Promise<ProgramCheck> {
  const [program, programData] = await connection.getMultipleAccountsInfo([programId, programDataAddress(programId)]);
  const deployed = readDeployed(programData);
  if (!deployed) return { state: isFree(program) ? 'missing' : 'unusable', authority: null };
  return { state: holdsCode(deployed, codeFor(programId)) ? 'current' : 'different', authority: deployed.authority };
}
