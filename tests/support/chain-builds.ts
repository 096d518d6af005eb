import { readFileSync } from 'node:fs';
import type { Connection } from '@solana/web3.js';
import { programPath } from '../../bot/assets.ts';
import { PROGRAM_ID } from '../../bot/sale/index.ts';
import { memo } from './chain-requests.ts';
import { scratchFile } from './cli.ts';

async function withBuild<Result>(build: Buffer, work: () => Promise<Result>): Promise<Result> {
  const before = process.env.PROGRAM_SO;
  process.env.PROGRAM_SO = scratchFile('another.so', build);
  try {
    return await work();
  } finally {
    if (before === undefined) delete process.env.PROGRAM_SO;
    else process.env.PROGRAM_SO = before;
  }
}

/** Works with a later release: this one's code, followed by bytes that a loader accepts and never runs. */
export const withLargerBuild = <Result>(work: () => Promise<Result>) =>
  withBuild(Buffer.concat([readFileSync(programPath()), Buffer.alloc(100, 1)]), work);

/** Works with a stand-in for an earlier release that uploads in a moment: the memo program, marked with our id. */
export async function withTinyBuild<Result>(connection: Connection, work: () => Promise<Result>) {
  const { data } = (await connection.getAccountInfo(memo('').programId))!;
  return withBuild(Buffer.concat([data, PROGRAM_ID.toBuffer()]), work);
}
