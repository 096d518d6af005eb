import { readFileSync } from 'node:fs';
import { Keypair } from '@solana/web3.js';
import { programPath } from '../../bot/assets.ts';
import { checkProgram } from '../../bot/deploy/deployed.ts';
import { relocate } from '../../bot/deploy/relocate.ts';
import { PROGRAM_ID, WicketClient } from '../../bot/sale/index.ts';
import { assembleCast, escrowedSale } from '../support/chain-stories.ts';
import { startChain } from '../support/chain.ts';

const program = readFileSync(programPath());
const own = Keypair.generate().publicKey;

/** The four `lddw` instructions by which a compiler loads an id into registers. */
const loadsOf = (id: Buffer) =>
  Buffer.concat(
    [0, 8, 16, 24].flatMap((at) => [
      Buffer.of(0x18, 1, 0, 0),
      id.subarray(at, at + 4),
      Buffer.alloc(4),
      id.subarray(at + 4, at + 8),
    ]),
  );

test('constants and inlined loads are both rewritten', () => {
  const build = (id: Buffer) => Buffer.concat([loadsOf(id), Buffer.from('text'), id]);
  expect(relocate(build(PROGRAM_ID.toBuffer()), own)).toEqual(build(own.toBuffer()));
});

test('moving the program back gives the same bytes', () => {
  const moved = relocate(program, own);
  expect(moved.equals(program)).toBe(false);
  expect(relocate(moved, PROGRAM_ID, own).equals(program)).toBe(true);
});

test('a build that holds part of its id in another way is refused', () => {
  const odd = Buffer.concat([program, PROGRAM_ID.toBuffer().subarray(12, 16)]);
  expect(() => relocate(odd, own)).toThrow(`would remain at byte ${program.length}`);
});

test('a build for the wanted id is taken as it is, and one for a third id is refused', () => {
  const built = relocate(program, own);
  expect(relocate(built, own).equals(built)).toBe(true);
  expect(() => relocate(built, Keypair.generate().publicKey)).toThrow('not a build of Wicket');
});

test('a local chain runs a whole sale at another id', async () => {
  const chain = await startChain({ programId: own });
  try {
    await escrowedSale(await assembleCast(chain), new WicketClient(chain.connection, { programId: own }));
    expect((await checkProgram(chain.connection, own)).state).toBe('current');
    expect((await checkProgram(chain.connection, PROGRAM_ID)).state).toBe('missing');
  } finally {
    await chain.stop();
  }
});
