// Builds the program, its IDL and the IDL's type. With --check it writes nothing, and fails if the files differ.
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildIdl, idlTypeSource } from './idl/build.ts';
import { buildProgram } from './sbpf/build.ts';
import { BuildError, requirePackages, ROOT, runScript } from './toolchain.ts';

const CRATE = join(ROOT, 'programs/wicket');
const IDL_TYPE = 'bot/sale/idl.ts';

function isCurrent(file: string, content: Buffer): boolean {
  return existsSync(join(ROOT, file)) && readFileSync(join(ROOT, file)).equals(content);
}

/** Replaces the file in one step, so that a running test never loads half of it. */
function write(file: string, content: Buffer): void {
  const path = join(ROOT, file);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.partial`, content);
  renameSync(`${path}.partial`, path);
}

await runScript(async () => {
  const { values } = parseArgs({ options: { check: { type: 'boolean' } } });
  requirePackages('rustc-web', 'cargo-web', 'rust-web-src', 'llvm-22');
  const program = buildProgram(CRATE);
  const idl = buildIdl(CRATE);
  const artifacts = Object.entries({
    'programs/artifacts/wicket.so': program,
    'programs/artifacts/wicket.json': Buffer.from(idl),
    [IDL_TYPE]: Buffer.from(await idlTypeSource(idl, join(ROOT, IDL_TYPE))),
  });
  const stale = artifacts.filter(([file, content]) => !isCurrent(file, content));
  if (values.check && stale.length > 0) {
    const files = stale.map(([file]) => file).join(', ');
    throw new BuildError(`Not what the source builds: ${files}. Run \`npm run build:program\` and commit the result.`);
  }
  for (const [file, content] of stale) write(file, content);
  for (const [file, content] of artifacts) console.log(`${file}: ${content.length} bytes`);
});
