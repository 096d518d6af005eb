import { MAX_LIST_BYTES } from '../input/list/limits.ts';
import { readList } from '../input/list/read.ts';
import type { ListOptions, ListProblem, Whitelist } from '../input/list/types.ts';
import { valueOf } from '../input/reading.ts';
import type { Cli } from './context.ts';
import { readUpTo } from './files.ts';
import { counted } from './help.ts';

/** Reads a whitelist from a file, or from standard input for `-`. */
export async function readListFile(cli: Cli, file: string, options?: ListOptions): Promise<Whitelist> {
  const list = valueOf(await readList(await readUpTo(file === '-' ? cli.io.stdin : file, MAX_LIST_BYTES), options));
  if (list.hasSecret) cli.note("warning: this file holds a private key or seed phrase. Move that wallet's funds.");
  return list;
}

const problemLine = ({ line, message }: ListProblem): string => `line ${line}: ${message}`;

/** How many wallets were read, and each line that was not taken. */
export function describeList({
  wallets,
  problems,
  duplicates,
}: Omit<Whitelist, 'wallets'> & { wallets: unknown[] }): string {
  const repeats = duplicates > 0 ? `, ${counted(duplicates, 'repeat')} counted once` : '';
  const summary = `${counted(wallets.length, 'wallet')} read${repeats}, ${counted(problems.length, 'problem')}.`;
  return [summary, ...problems.map(problemLine)].join('\n');
}
