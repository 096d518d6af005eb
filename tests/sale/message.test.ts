import { ComputeBudgetProgram, PublicKey, TransactionMessage, VersionedTransaction } from '@solana/web3.js';
import fc from 'fast-check';
import { compile, roomLeft } from '../../bot/sale/chain/message.ts';

/** Few keys, so that instructions often name the same one with different privileges. The first is all zeros. */
const key = fc.nat(11).map((byte) => new PublicKey(Buffer.alloc(32, byte)));
const instruction = fc.record({
  programId: key,
  keys: fc.array(fc.record({ pubkey: key, isSigner: fc.boolean(), isWritable: fc.boolean() }), { maxLength: 6 }),
  data: fc.uint8Array({ maxLength: 150, size: 'max' }).map((bytes) => Buffer.from(bytes)),
});
const compute = fc.record({ units: fc.nat(1_400_000), price: fc.bigInt(0n, 2n ** 64n - 1n) });

test('compiles the same bytes as web3.js, and knows the room that they leave', () => {
  fc.assert(
    fc.property(key, fc.array(instruction, { maxLength: 4 }), compute, key, (payerKey, given, budget, blockhash) => {
      const recentBlockhash = blockhash.toBase58();
      const instructions = [
        ComputeBudgetProgram.setComputeUnitLimit({ units: budget.units }),
        ComputeBudgetProgram.setComputeUnitPrice({ microLamports: budget.price }),
        ...given,
      ];
      const message = new TransactionMessage({ payerKey, recentBlockhash, instructions }).compileToLegacyMessage();
      const expected = Buffer.from(new VersionedTransaction(message).serialize());
      expect(compile(payerKey, given, budget, recentBlockhash).toString('hex')).toBe(expected.toString('hex'));
      expect(roomLeft(payerKey, given)).toBe(1232 - expected.length);
    }),
    { seed: 1, numRuns: 500 },
  );
});
