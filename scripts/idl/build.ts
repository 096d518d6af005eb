import { join } from 'node:path';
import type { Idl } from '@coral-xyz/anchor';
import { convertIdlToCamelCase } from '@coral-xyz/anchor/dist/cjs/idl.js';
import { format, resolveConfig } from 'prettier';
import { ROOT, run } from '../toolchain.ts';

/** The IDL of the Anchor program in the directory `crate`, as JSON text. */
export function buildIdl(crate: string): string {
  const env = { CARGO_TARGET_DIR: join(ROOT, 'target/idl-builder'), CARGO_PROFILE_DEV_DEBUG: 'false' };
  return run('cargo', ['run', '--locked', '--', crate], { cwd: import.meta.dirname, env }).toString();
}

/** The camelCase type that `anchor build` writes for an IDL, formatted for a file at `path`. */
export async function idlTypeSource(idl: string, path: string): Promise<string> {
  const camelCase = convertIdlToCamelCase(JSON.parse(idl) as Idl);
  const source = `/** The type of programs/artifacts/wicket.json in camelCase. Written by \`npm run build:program\`: do not edit. */
    export type WicketIdl = ${JSON.stringify(camelCase)};`;
  return format(source, { ...(await resolveConfig(path)), filepath: path });
}
