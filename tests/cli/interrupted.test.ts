import { Keypair } from '@solana/web3.js';
import { startFaultyRpc } from '../support/chain-faults.ts';
import { scratchFile } from '../support/cli.ts';
import { HOUR, person, TOKEN, useChain } from './support.ts';

const { chain, someone, newSale } = useChain();
const SEATS = 60;

async function listedSale(flags: string) {
  const made = await newSale(`0.01 100 ${SEATS} no ${flags}`);
  const buyers = await Promise.all(Array.from({ length: 8 }, () => someone()));
  const absent = Array.from({ length: SEATS - buyers.length }, () => Keypair.generate().publicKey);
  const file = scratchFile(`${made.sale}.txt`, [...buyers, ...absent].join('\n'));
  await made.seller.does(`user import ${made.sale} ${file}`);
  return { ...made, buyers };
}

/** Runs a command through a node that stops serving it once it has prepared this many transactions. */
async function cutOff({ keypair }, line: string, transactions: number) {
  const rpc = await startFaultyRpc(chain().url);
  rpc.fail({ methods: ['simulateTransaction'], after: transactions, status: 403 });
  await person(rpc.url, keypair)
    .isRefused(line, /No RPC node answered/)
    .finally(rpc.stop);
}

test('a preload that is cut off finishes when run again', async () => {
  const { sale, seller } = await listedSale('--deposit full');
  await cutOff(seller, `preload ${sale}`, 2);
  const { preloaded } = await seller.does(`preload ${sale}`);
  expect(preloaded).toBeGreaterThan(0);
  expect(preloaded).toBeLessThan(SEATS);
  expect((await seller.does(`preload ${sale}`)).preloaded).toBe(0);
});

test('a bulk burn that is cut off finishes when run again', async () => {
  const { sale, seller, info } = await listedSale('--deposit full');
  await cutOff(seller, `burn bulk ${sale}`, 2);
  const left = (await info()).tickets.length;
  expect([left > 0, left < SEATS]).toEqual([true, true]);
  expect((await seller.does(`burn bulk ${sale}`)).burnt).toBe(left);
  expect((await info()).tickets).toEqual([]);
});

test('a sweep that is cut off after every transaction pays everyone once', async () => {
  const end = chain().clock.now() + HOUR;
  const { sale, seller, treasury, buyers, info, tokensOf } = await listedSale(
    `--deposit 400 --escrowed --sale-end-time ${end}`,
  );
  for (const buyer of buyers) await buyer.does(`buy ${sale} 100`);
  const before = await chain().balance(treasury.address);
  chain().clock.set(end);
  // Three transactions tally, one fixes the outcome, and settling takes more than one.
  for (let count = 0; count < 7; count++) await cutOff(seller, `sweep ${sale}`, 1);
  expect((await info()).outcome).toBe('success');

  expect(await seller.does(`sweep ${sale}`)).toMatchObject({ tickets: 0, left: [] });
  expect(await Promise.all(buyers.map(tokensOf))).toEqual(Array(8).fill(50n * TOKEN));
  expect((await chain().balance(treasury.address)) - before).toBe(4_000_000_000n);
});
