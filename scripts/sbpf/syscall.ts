import { BuildError } from '../toolchain.ts';

const rotate = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

function murmur3(text: string): number {
  const bytes = Buffer.concat([Buffer.from(text), Buffer.alloc(4)]);
  const mix = (at: number): number => Math.imul(rotate(Math.imul(bytes.readInt32LE(at), 0xcc9e2d51), 15), 0x1b873593);
  let hash = 0;
  let at = 0;
  for (; at + 4 <= text.length; at += 4) hash = (Math.imul(rotate(hash ^ mix(at), 13), 5) + 0xe6546b64) | 0;
  hash ^= mix(at) ^ text.length;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

/** The number of the syscall behind an undefined function: the 32-bit MurmurHash3 of its name. */
export function syscallNumber(symbol: string): number {
  const name = symbol === '__bpf_trap' ? 'abort' : symbol;
  if (!/^(sol_\w+|abort)$/.test(name)) throw new BuildError(`The program calls ${name}, which nothing defines`);
  return murmur3(name);
}
