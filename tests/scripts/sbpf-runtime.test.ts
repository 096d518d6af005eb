import { existsSync } from 'node:fs';
import { Keypair, Transaction } from '@solana/web3.js';
import fc from 'fast-check';
import { LiteSvm } from 'litesvm/dist/internal.js';
import { assemble } from '../../scripts/sbpf/build.ts';

const hasLlvm = Boolean(process.env.CI) || existsSync('/usr/bin/llc-22');
if (!hasLlvm) console.warn('Skipping the tests of runtime.ll: llvm-22 is not installed.');

/** Compiles IR that makes an i128 `%result` from the bytes at `%left` and `%right`, and returns a way to run it. */
function compile(body, operandBytes) {
  const program = assemble(`
    target triple = "bpfel"
    declare void @sol_set_return_data(ptr, i64)
    declare i32 @memcmp(ptr, ptr, i64)
    define i64 @entrypoint(ptr %input) {
    start:
      %out = alloca i128, align 8
      %left = getelementptr i8, ptr %input, i64 16
      %right = getelementptr i8, ptr %left, i64 ${operandBytes}
      ${body}
      store i128 %result, ptr %out, align 8
      call void @sol_set_return_data(ptr %out, i64 16)
      ret i64 0
    }`);
  const [payer, programId] = [Keypair.generate().publicKey, Keypair.generate().publicKey];
  const svm = new LiteSvm();
  svm.setSigverify(false);
  svm.addProgram(programId.toBytes(), program);
  svm.airdrop(payer.toBytes(), 10n ** 9n);
  return (left, right) => {
    const transaction = new Transaction({ feePayer: payer, recentBlockhash: svm.latestBlockhash() });
    transaction.add({ programId, keys: [], data: Buffer.concat([left, right]) });
    const bytes = transaction.serialize({ requireAllSignatures: false, verifySignatures: false });
    const meta = svm.simulateLegacyTransaction(bytes).meta();
    const data = Buffer.from(meta.returnData().data()).reverse();
    return { result: BigInt(`0x${data.toString('hex')}`), units: meta.computeUnitsConsumed() };
  };
}

function compileArithmetic(operation) {
  const body = `%a = load i128, ptr %left, align 8
    %b = load i128, ptr %right, align 8
    %result = ${operation} i128 %a, %b`;
  const run = compile(body, 16);
  const bytes = (value) => Buffer.from(value.toString(16).padStart(32, '0'), 'hex').reverse();
  return (a, b) => run(bytes(a), bytes(b));
}

/** Numbers made of 32-bit digits that are mostly extreme, since those make a quotient's estimate overshoot. */
function number(digits) {
  const digit = fc.oneof(
    fc.constantFrom(0n, 1n, 0x7fffffffn, 0x80000000n, 0x80000001n, 0xfffffffen, 0xffffffffn),
    fc.bigInt(0n, 0xffffffffn),
  );
  return fc
    .tuple(fc.array(digit, { minLength: digits, maxLength: digits }), fc.oneof(fc.constant(0), fc.nat(32 * digits)))
    .map(([parts, shift]) => parts.reduce((sum, part) => (sum << 32n) | part) >> BigInt(shift));
}
const divisor = (digits) => number(digits).filter((value) => value > 0n);
const check = (numRuns, ...property) => fc.assert(fc.property(...property), { seed: 1, numRuns });

(hasLlvm ? describe : describe.skip)('runtime.ll', () => {
  test('divides by a 64-bit number exactly, within 300 compute units', () => {
    const divide = compileArithmetic('udiv');
    check(Number(process.env.DIVISIONS ?? 1500), number(4), divisor(2), (a, b) => {
      const { result, units } = divide(a, b);
      expect(result).toBe(a / b);
      expect(units).toBeLessThanOrEqual(300n);
    });
  });

  test.each([
    ['udiv', (a, b) => a / b],
    ['urem', (a, b) => a % b],
    ['mul', (a, b) => BigInt.asUintN(128, a * b)],
  ])('%s of any 128-bit numbers agrees with BigInt', (operation, expected) => {
    const run = compileArithmetic(operation);
    check(200, number(4), divisor(4), (a, b) => run(a, b).result === expected(a, b));
  });

  test.each([
    [8, 'ne', [1n, 0n, 1n]],
    [32, 'ne', [1n, 0n, 1n]],
    [32, 'sgt', [1n, 0n, 0n]],
  ])('compares %i bytes with `%s`, whichever byte differs', (length, predicate, expected) => {
    const body = `%order = call i32 @memcmp(ptr %left, ptr %right, i64 ${length})
      %holds = icmp ${predicate} i32 %order, 0
      %result = zext i1 %holds to i128`;
    const compare = compile(body, 32);
    for (let at = 0; at < length; at++) {
      const results = [4, 5, 6].map((byte) => compare(Buffer.alloc(32, 5), Buffer.alloc(32, 5).fill(byte, at, at + 1)));
      expect(results.map(({ result }) => result)).toEqual(expected);
    }
  });
});
