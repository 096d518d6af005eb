import type { Connection, Keypair, PublicKey } from '@solana/web3.js';
import type { Command } from 'commander';
import type { GlobalOptions } from './global-options.ts';
import { askYesNo, type Io, type OnProgress, printable, withProgress } from './terminal.ts';

/** What a command has to work with. The chain's libraries load on first use, so that help and lists start quickly. */
export interface Cli {
  io: Io;
  options(): GlobalOptions;
  /** Prints the command's one result: `json` with --json, else `text`. */
  print(json: unknown, text: string): void;
  /** Says something on standard error, where it does not disturb the result. */
  note(text: string): void;
  /** Whether there is someone to ask: a terminal, and no --yes. */
  asks(): boolean;
  /** Asks if it can, and throws unless the answer is yes. */
  confirm(question: string): Promise<void>;
  progress<T>(label: string, work: (onProgress: OnProgress) => Promise<T>): Promise<T>;
  connection(): Promise<Connection>;
  keypair(): Promise<Keypair>;
  /** Whom the command acts as: the vault that --multisig names, or else the keypair's wallet. */
  wallet(): Promise<PublicKey>;
  /** From --program-id or PROGRAM_ID; undefined means the built-in address. */
  programId(): Promise<PublicKey | undefined>;
}

/** Adds one family of commands to the program. */
export type Family = (program: Command, cli: Cli) => void;

export function createCli(io: Io, options: () => GlobalOptions): Cli {
  const solana = () => import('./solana-config.ts');
  const asks = (): boolean => !options().yes && io.stdin.isTTY === true;
  return {
    io,
    options,
    asks,
    print: (json, text) => void io.stdout.write(`${options().json ? JSON.stringify(json) : printable(text)}\n`),
    note: (text) => void io.stderr.write(`${printable(text)}\n`),
    async confirm(question) {
      if (asks() && !(await askYesNo(io, question))) throw new Error('Stopped: the answer was not yes.');
    },
    progress: (label, work) => withProgress(io, label, work),
    connection: async () =>
      (await import('./node.ts')).connectTo(await (await solana()).rpcUrls(options(), io.env), io.env),
    keypair: async () => (await solana()).loadKeypair(options(), io.env),
    wallet: async () => (await solana()).chosenWallet(options(), io.env),
    programId: async () => (await solana()).chosenProgramId(options(), io.env),
  };
}
