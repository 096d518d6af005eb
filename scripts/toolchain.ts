import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';

/** The repository's root directory. */
export const ROOT = resolve(import.meta.dirname, '..');

/** A failure whose message tells the whole story, so that no stack trace is printed. */
export class BuildError extends Error {}

/** The Debian packages that the scripts use, each with a file that shows it is installed. */
const PACKAGE_FILES = {
  'rustc-web': '/usr/bin/rustc',
  'cargo-web': '/usr/bin/cargo',
  'rust-web-src': '/usr/lib/rustlib/src/rust/library/std/Cargo.toml',
  'llvm-22': '/usr/bin/llc-22',
  'rustfmt-web': '/usr/bin/rustfmt',
  'rust-web-clippy': '/usr/bin/cargo-clippy',
};

export function requirePackages(...packages: (keyof typeof PACKAGE_FILES)[]): void {
  const missing = packages.filter((name) => !existsSync(PACKAGE_FILES[name]));
  if (missing.length > 0) {
    throw new BuildError(
      `Debian packages are missing. Run: apt-get install --no-install-recommends ${missing.join(' ')}`,
    );
  }
}

/** Debian's tools come first, and settings that would change the compiler's output are left out. */
function pinnedEnvironment(): NodeJS.ProcessEnv {
  const changesOutput =
    /^(RUSTC|RUSTUP_TOOLCHAIN|RUSTFLAGS|CARGO_(ENCODED_RUSTFLAGS|PROFILE_|BUILD_(?!JOBS)|INCREMENTAL))/;
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !changesOutput.test(name))),
    PATH: ['/usr/bin', process.env.PATH].join(delimiter),
    CARGO: '/usr/bin/cargo',
    RUSTC: '/usr/bin/rustc',
    RUSTFMT: '/usr/bin/rustfmt',
  };
}

interface RunOptions {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
  input?: string | Buffer;
  /** Show the tool's standard output instead of returning it. */
  show?: boolean;
}

/** Runs a tool to its end and returns its standard output. Its standard error goes to the terminal. */
export function run(tool: string, args: string[], { cwd = ROOT, env, input, show }: RunOptions = {}): Buffer {
  const { status, error, stdout } = spawnSync(tool, args, {
    cwd,
    input,
    env: { ...pinnedEnvironment(), ...env },
    maxBuffer: 1 << 30,
    stdio: ['pipe', show ? 'inherit' : 'pipe', 'inherit'],
  });
  if (status !== 0) throw new BuildError(`${tool} failed${error ? `: ${error.message}` : ''}`);
  return show ? Buffer.alloc(0) : stdout;
}

/** Runs a script's body, and ends with one line and a non-zero status on a `BuildError`. */
export async function runScript(body: () => void | Promise<void>): Promise<void> {
  try {
    await body();
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    console.error(error.message);
    process.exitCode = 1;
  }
}
