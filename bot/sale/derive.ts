import { hash } from 'node:crypto';
import { PublicKey } from '@solana/web3.js';

// In a `vm` context such as jest's, looking up a global costs more than the arithmetic below.
const { BigInt, Math, Number } = globalThis;

const P = 2n ** 255n - 19n;
const D = 37095705934669439343138083508754565189542113879843219016388785533085940283555n;
const MARKER = Buffer.from('ProgramDerivedAddress');

/** Whether `value` is a square modulo P, by the Jacobi symbol. */
function isSquare(value: bigint): boolean {
  let [top, bottom, isPositive] = [value, P, true];
  let bottomLow = Number(bottom & 7n);
  while (top !== 0n) {
    const low = Number(BigInt.asUintN(24, top));
    const twos = low === 0 ? 24 : 31 - Math.clz32(low & -low);
    if (twos > 0) {
      top >>= BigInt(twos);
      if (twos % 2 === 1 && (bottomLow === 3 || bottomLow === 5)) isPositive = !isPositive;
      continue;
    }
    if ((low & bottomLow & 2) !== 0) isPositive = !isPositive;
    [top, bottom, bottomLow] = [bottom % top, top, low & 7];
  }
  return isPositive;
}

/** A point of ed25519 has this y when (y² - 1) / (d·y² + 1) is a square. */
export function isOnCurve(bytes: Buffer): boolean {
  const y = BigInt.asUintN(255, BigInt(`0x${Buffer.from(bytes).reverse().toString('hex')}`));
  const ySquared = (y * y) % P;
  return isSquare(((ySquared + P - 1n) * (D * ySquared + 1n)) % P);
}

export interface Derived {
  address: PublicKey;
  /** Bumps that were tried and fell on the curve. The program pays compute for each when it repeats the search. */
  misses: number;
}

/**
 * The same address as `PublicKey.findProgramAddressSync`, which takes a square root for each curve check.
 * Every purchase derives several addresses, and a yes or no is all that the check needs.
 */
export function derive(seeds: Uint8Array[], programId: PublicKey): Derived {
  const preimage = Buffer.concat([...seeds, Buffer.of(0), programId.toBuffer(), MARKER]);
  const bumpAt = preimage.length - MARKER.length - 33;
  for (let misses = 0; misses < 255; misses++) {
    preimage[bumpAt] = 255 - misses;
    const candidate = hash('sha256', preimage, 'buffer');
    if (!isOnCurve(candidate)) return { address: new PublicKey(candidate), misses };
  }
  throw new Error('These seeds have no program address.');
}
