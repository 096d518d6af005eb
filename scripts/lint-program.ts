// Runs rustfmt and clippy on the program and on the IDL printer.
import { join } from 'node:path';
import { requirePackages, ROOT, run, runScript } from './toolchain.ts';

await runScript(() => {
  requirePackages('rustc-web', 'cargo-web', 'rustfmt-web', 'rust-web-clippy');
  // Called by path, because cargo would look for its subcommands among rustup's first.
  for (const crate of ['programs/wicket', 'scripts/idl']) {
    const options = { cwd: join(ROOT, crate), env: { CARGO_TARGET_DIR: join(ROOT, 'target/lint') }, show: true };
    run('/usr/bin/cargo-fmt', ['fmt', '--check'], options);
    run('/usr/bin/cargo-clippy', ['clippy', '--locked', '--all-targets', '--', '-D', 'warnings'], options);
  }
});
