import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BuildError, run } from '../toolchain.ts';
import { compileCrate } from './compile.ts';
import { link } from './link.ts';
import { callRuntime, callSoftFloat } from './runtime-calls.ts';
import { moveHashSeed, spillWideCalls } from './spill.ts';

/** The back end ignores the features that each function names, and without the second moves keys a byte at a time. */
const MACHINE = ['-mcpu=v2', '-mattr=+allows-misaligned-mem-access', '-bpf-stack-size=4096'];

function optimize(passes: string, ir: string | Buffer): string {
  return run('opt-22', ['-S', `-passes=${passes}`], { input: ir }).toString();
}

/** Adds the functions of Rust's compiler-builtins that the IR calls, and returns bitcode. */
function linkBuiltins(ir: string, archive: string): Buffer {
  const members = run('llvm-ar-22', ['t', archive]).toString().split('\n');
  const member = members.find((name) => name.endsWith('.o'));
  if (!member) throw new BuildError(`${archive} holds no object file`);
  const scratch = mkdtempSync(join(tmpdir(), 'sbpf-'));
  try {
    const builtins = join(scratch, 'builtins.bc');
    writeFileSync(builtins, run('llvm-ar-22', ['p', archive, member]));
    return run('llvm-link-22', ['--only-needed', '--internalize', '-', builtins], { input: ir });
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

/** Turns a whole program's LLVM IR, as text or bitcode, into an SBPF v3 executable. */
export function assemble(module: string | Buffer): Buffer {
  const runtime = readFileSync(join(import.meta.dirname, 'runtime.ll'), 'utf8');
  const withRuntime = callRuntime(optimize('function(lower-atomic,instnamer)', module), runtime);
  const legal = spillWideCalls(optimize('always-inline,globaldce,function(jump-threading,instnamer)', withRuntime));
  return link(run('llc-22', [...MACHINE, '-filetype=obj', '-o', '-'], { input: legal }));
}

/** Builds the Solana program in the directory `crate` with upstream Rust and LLVM. */
export function buildProgram(crate: string): Buffer {
  const { ir, builtinsArchive } = compileCrate(crate);
  return assemble(linkBuiltins(callSoftFloat(moveHashSeed(ir)), builtinsArchive));
}
