import { spawn } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { Keypair } from '@solana/web3.js';
import { assetPath } from '../../../bot/assets.ts';
import { signed, transfer } from '../../support/chain-requests.ts';
import { SOL, startChain, testClock, type TestChain } from '../../support/chain.ts';

let directory: string;
let chain: TestChain | undefined;

async function reopen(clock = testClock()) {
  await chain?.stop();
  return (chain = await startChain({ directory, clock, programId: null }));
}

beforeEach(() => {
  directory = mkdtempSync(join(tmpdir(), 'wicket-chain-'));
});
afterEach(async () => {
  await chain?.stop();
  chain = undefined;
  rmSync(directory, { recursive: true });
});

test('a reopened chain has its accounts, history and blockhashes, and refuses a replay', async () => {
  const first = await reopen();
  const [payer, mint] = [await first.wallet(), await first.createMint({ name: 'Saved', token2022: true })];
  await first.mintTo(mint, payer.publicKey, 5n);
  const pay = () => signed(first.connection, payer, transfer(payer, Keypair.generate().publicKey, SOL));
  const [landed, waiting] = [await pay(), await pay()];
  const signature = await first.connection.sendRawTransaction(landed.serialize());
  const view = async ({ connection }: TestChain) => [
    await connection.getGenesisHash(),
    await connection.getSlot(),
    await connection.getTransaction(signature),
  ];
  const before = await view(first);

  const second = await reopen(first.clock);
  expect(await view(second)).toEqual(before);
  await expect(second.connection.sendRawTransaction(landed.serialize())).rejects.toThrow('already been processed');
  await second.connection.sendRawTransaction(waiting.serialize());
  await second.mintTo(mint, payer.publicKey, 2n);
  expect(await second.tokenBalance(mint, payer.publicKey)).toBe(7n);
  expect(await second.balance(payer.publicKey)).toBe(98n * SOL - 10_000n);
});

test('time does not run backwards when the clock does', async () => {
  const first = await reopen();
  first.clock.skip(86_400);
  await first.wallet();
  expect(await (await reopen()).now()).toBe(first.clock.now());
});

test('a line cut short is dropped, and saving goes on after it', async () => {
  const { publicKey } = await (await reopen()).wallet(SOL);
  appendFileSync(join(directory, 'journal.jsonl'), '{"changes":[{"addr');
  await (await reopen()).fund(publicKey, SOL);
  expect(await (await reopen()).balance(publicKey)).toBe(2n * SOL);
});

test('a damaged journal is named, not half loaded', async () => {
  appendFileSync(join(directory, 'journal.jsonl'), 'rubbish\n');
  await expect(reopen()).rejects.toThrow(/damaged.*journal\.jsonl/);
});

test('kill -9 loses no confirmed transaction', async () => {
  const wallet = Keypair.generate().publicKey;
  const script = assetPath('tests/sandbox/chain/paying-forever.ts');
  const child = spawn(process.execPath, ['--import', 'tsx', script, directory, wallet.toBase58()], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const confirmed: string[] = [];
  for await (const signature of createInterface(child.stdout))
    if (confirmed.push(signature) === 40) child.kill('SIGKILL');

  const { connection, balance } = await reopen();
  const saved = (await connection.getSignaturesForAddress(wallet)).map((entry) => entry.signature);
  expect(confirmed.length).toBeGreaterThanOrEqual(40);
  expect(saved).toEqual(expect.arrayContaining(confirmed));
  expect(await balance(wallet)).toBe(BigInt(saved.length) * SOL);
});
