import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { BuildError, run } from '../toolchain.ts';

/** Given by name and found through RUST_TARGET_PATH: a path would enter every symbol's hash, and so the output. */
const TARGET = 'bpfel-solana';

interface Artifact {
  reason: 'compiler-artifact';
  target: { name: string };
  filenames: [string, ...string[]];
}

const CARGO_ARGUMENTS = [
  ...['rustc', '--locked', '--release', '--crate-type=cdylib', `--target=${TARGET}`],
  ...['--message-format=json-render-diagnostics', '-Zbuild-std=std,panic_abort', '-Zbuild-std-features='],
  ...['--', '--emit=llvm-ir'],
];

function cargoEnvironment(): NodeJS.ProcessEnv {
  const cargoHome = process.env.CARGO_HOME ?? join(homedir(), '.cargo');
  const flags = ['-Zunstable-options', '-Cpanic=immediate-abort', `--remap-path-prefix=${cargoHome}=cargo`];
  return {
    RUST_TARGET_PATH: import.meta.dirname,
    RUSTC_WRAPPER: join(import.meta.dirname, 'rustc-wrapper.sh'),
    RUSTC_BOOTSTRAP: '1',
    RUSTC_BOOTSTRAP_SYNTHETIC_TARGET: '1',
    CARGO_ENCODED_RUSTFLAGS: flags.join('\x1f'),
  };
}

/** Compiles a crate and the standard library to one module of LLVM IR, which lacks only compiler-builtins. */
export function compileCrate(crate: string): { ir: string; builtinsArchive: string } {
  const artifacts = run('cargo', CARGO_ARGUMENTS, { cwd: crate, env: cargoEnvironment() })
    .toString()
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as { reason: string })
    .filter((message): message is Artifact => message.reason === 'compiler-artifact');
  const builtins = artifacts.find(({ target }) => target.name === 'compiler_builtins');
  const program = artifacts.at(-1);
  if (!builtins || !program) throw new BuildError('cargo did not build the standard library');
  const [builtinsArchive] = builtins.filenames;
  return { ir: readFileSync(join(dirname(builtinsArchive), `${program.target.name}.ll`), 'utf8'), builtinsArchive };
}
