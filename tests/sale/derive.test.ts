import { PublicKey } from '@solana/web3.js';
import fc from 'fast-check';
import { derive } from '../../bot/sale/derive.ts';

test('derives the same address and bump as web3.js', () => {
  const seeds = fc.array(fc.uint8Array({ maxLength: 32 }), { maxLength: 4 });
  const program = fc.uint8Array({ minLength: 32, maxLength: 32 }).map((bytes) => new PublicKey(bytes));
  fc.assert(
    fc.property(seeds, program, (parts, programId) => {
      const [address, bump] = PublicKey.findProgramAddressSync(parts, programId);
      const derived = derive(parts, programId);
      expect([derived.address.toBase58(), 255 - derived.misses]).toEqual([address.toBase58(), bump]);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
