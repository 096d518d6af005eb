import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import type { Keypair } from '@solana/web3.js';
import { run } from '../../bot/cli/run.ts';

/** Stands in for the home folder too, so that no test reads the developer's own Solana config. */
export const scratch = mkdtempSync(join(tmpdir(), 'wicket-cli-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

export function scratchFile(name: string, content: string | Uint8Array): string {
  const path = join(scratch, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

/** Written once: writing it again would empty it for a moment under a command that is reading it. */
export function keypairFile({ publicKey, secretKey }: Keypair): string {
  const name = `${publicKey.toBase58()}.json`;
  return existsSync(join(scratch, name)) ? join(scratch, name) : scratchFile(name, JSON.stringify([...secretKey]));
}

export interface RunOptions {
  env?: Record<string, string>;
  /** Pretends to be a terminal on which this is typed. */
  terminal?: string;
  stdin?: string;
}

/** Runs a command line in this process. */
export async function wicket(argv: string[], { env, terminal, stdin }: RunOptions = {}) {
  const written = { stdout: '', stderr: '' };
  const isTTY = terminal !== undefined;
  const sink = (name: keyof typeof written) =>
    new Writable({
      write(chunk, _encoding, done) {
        written[name] += chunk;
        done();
      },
    });
  const code = await run(argv, {
    stdin: Object.assign(Readable.from([terminal ?? stdin ?? '']), { isTTY }),
    stdout: sink('stdout'),
    stderr: Object.assign(sink('stderr'), { isTTY, columns: 100 }),
    env: { HOME: scratch, ...env },
  });
  return { code, ...written, json: argv.includes('--json') && written.stdout ? JSON.parse(written.stdout) : undefined };
}
