import type { PublicKey } from '@solana/web3.js';
import { PROGRAM_ID } from '../sale/program.ts';

const INSTRUCTION_BYTES = 8;
/** `lddw` loads 64 bits from the immediates of two instruction slots, low half first. */
const LDDW = 0x18;
const [LOW_HALF, HIGH_HALF] = [4, 12];

function* occurrences(code: Buffer, bytes: Buffer): Generator<number> {
  for (let at = code.indexOf(bytes); at >= 0; at = code.indexOf(bytes, at + 1)) yield at;
}

function rewriteLoads(code: Buffer, from: Buffer, to: Buffer): void {
  for (const at of occurrences(code, from.subarray(0, 4))) {
    const start = at - LOW_HALF;
    const isLoad = start % INSTRUCTION_BYTES === 0 && code[start] === LDDW;
    if (!isLoad || !code.subarray(start + HIGH_HALF, start + HIGH_HALF + 4).equals(from.subarray(4))) continue;
    to.copy(code, start + LOW_HALF, 0, 4);
    to.copy(code, start + HIGH_HALF, 4, 8);
  }
}

/** Where the first four-byte piece of the old id is, leaving out pieces that the new id has too. */
function findLeftover(code: Buffer, from: Buffer, to: Buffer): number | undefined {
  for (let offset = 0; offset + 4 <= from.length; offset++) {
    const piece = from.subarray(offset, offset + 4);
    if (!to.includes(piece) && code.includes(piece)) return code.indexOf(piece);
  }
  return undefined;
}

/**
 * The program as it would be if built for another id, so that an operator needs no compiler to deploy under a key of
 * their own: Anchor refuses to run at any id but the one compiled in. The compiler keeps the id as a 32-byte constant, and as four 64-bit loads wherever it inlines a
 * comparison. A build that holds it in any other way is refused: half an id would make the program reject its own
 * accounts.
 */
export function relocate(program: Uint8Array, programId: PublicKey, builtFor = PROGRAM_ID): Buffer {
  const code = Buffer.from(program);
  if (programId.equals(builtFor)) return code;
  const [from, to] = [builtFor.toBuffer(), programId.toBuffer()];
  for (const at of occurrences(code, from)) to.copy(code, at);
  for (let word = 0; word < 32; word += 8)
    rewriteLoads(code, from.subarray(word, word + 8), to.subarray(word, word + 8));

  const rebuild = `Set declare_id! to ${programId.toBase58()}, build the program again and name the result in PROGRAM_SO.`;
  const leftover = findLeftover(code, from, to);
  if (leftover !== undefined)
    throw new Error(`Part of the program's built-in id would remain at byte ${leftover}. ${rebuild}`);
  // An unchanged file is right only if it was built for this id already.
  if (!code.includes(to.subarray(0, 4)))
    throw new Error(`This file is not a build of Wicket for ${builtFor.toBase58()}. ${rebuild}`);
  return code;
}
