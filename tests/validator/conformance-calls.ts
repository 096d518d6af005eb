import { setTimeout as sleep } from 'node:timers/promises';
import {
  createAssociatedTokenAccountInstruction,
  createTransferInstruction,
  getAssociatedTokenAddressSync,
} from '@solana/spl-token';
import {
  ComputeBudgetProgram,
  Keypair,
  PublicKey,
  TransactionMessage,
  VersionedTransaction,
  type TransactionInstruction,
} from '@solana/web3.js';
import bs58 from 'bs58';
import { confirm } from '../../bot/sandbox/chain/send.ts';
import { memo, transfer } from '../support/chain-requests.ts';
import { SOL, type ChainHelpers } from '../support/chain.ts';

const confirmed = { commitment: 'confirmed' };
const base64 = { ...confirmed, encoding: 'base64' };
const parsed = { ...confirmed, encoding: 'jsonParsed' };
const sending = { encoding: 'base64', preflightCommitment: 'confirmed' };
const UNKNOWN_SIGNATURE = bs58.encode(Buffer.alloc(64, 7));

/** Puts the same few things on a chain, for the calls to ask about. */
export async function setScene(chain: ChainHelpers) {
  const { connection } = chain;
  const payer = await chain.wallet();
  const mint = await chain.createMint({ authority: payer });
  const account = await chain.mintTo(mint, payer.publicKey, 1_500_000n);
  const nobody = Keypair.generate();

  async function build(
    instructions: TransactionInstruction[],
    { signer = payer, version0 = false, blockhash = '' } = {},
  ) {
    const recentBlockhash = blockhash || (await connection.getLatestBlockhash()).blockhash;
    const message = new TransactionMessage({ payerKey: signer.publicKey, recentBlockhash, instructions });
    const transaction = new VersionedTransaction(
      version0 ? message.compileToV0Message() : message.compileToLegacyMessage(),
    );
    transaction.sign([signer]);
    return transaction;
  }

  async function land(transaction: VersionedTransaction) {
    const signature = await connection.sendRawTransaction(transaction.serialize(), { skipPreflight: true });
    await confirm(connection, signature, Infinity).catch(() => 'one is meant to fail');
    return signature;
  }

  const other = Keypair.generate().publicKey;
  const otherAccount = getAssociatedTokenAddressSync(mint.address, other);
  const opening = createAssociatedTokenAccountInstruction(payer.publicKey, otherAccount, other, mint.address);
  const landed = await build([
    opening,
    createTransferInstruction(account, otherAccount, payer.publicKey, 5n),
    memo('hello'),
  ]);
  const signatures = {
    legacy: await land(landed),
    version0: await land(await build([memo('v0')], { version0: true })),
    failed: await land(await build([transfer(payer, nobody.publicKey, 1000n * SOL)])),
  };
  while ((await connection.getSignatureStatus(signatures.failed)).value?.confirmationStatus !== 'finalized')
    await sleep(500);
  const { slot } = (await connection.getSignatureStatus(signatures.legacy)).value!;
  async function landNew() {
    const transaction = await build([memo('once')]);
    await land(transaction);
    return transaction;
  }
  return { payer, wallet: payer.publicKey, mint, account, nobody, build, landNew, signatures, slot };
}

export type Scene = Awaited<ReturnType<typeof setScene>>;
type Params = (scene: Scene) => unknown[] | Promise<unknown[]>;

const wire = (transaction: VersionedTransaction) => Buffer.from(transaction.serialize()).toString('base64');
const paying = ({ build, payer, nobody }: Scene, lamports: bigint, options = {}) =>
  build([transfer(payer, nobody.publicKey, lamports)], options);
const staleHash = { blockhash: PublicKey.unique().toBase58() };
const limit = (units: number) => ComputeBudgetProgram.setComputeUnitLimit({ units });

/** Calls that succeed: a method, what is asked, and its parameters. */
export const ANSWERED: [string, string, Params][] = [
  ['getAccountInfo', 'base64', (s) => [s.account, base64]],
  ['getAccountInfo', 'no encoding', (s) => [s.wallet, confirmed]],
  ['getAccountInfo', 'a parsed token account', (s) => [s.account, parsed]],
  ['getAccountInfo', 'a parsed mint', (s) => [s.mint.address, parsed]],
  ['getAccountInfo', 'none', (s) => [s.nobody.publicKey, base64]],
  [
    'getMultipleAccounts',
    'a slice',
    (s) => [[s.account, s.nobody.publicKey], { ...base64, dataSlice: { offset: 64, length: 8 } }],
  ],
  ['getBalance', '', (s) => [s.wallet, confirmed]],
  [
    'getProgramAccounts',
    'with context',
    (s) => [
      s.mint.program,
      { ...base64, withContext: true, filters: [{ dataSize: 165 }, { memcmp: { offset: 32, bytes: s.wallet } }] },
    ],
  ],
  ['getTokenAccountsByOwner', '', (s) => [s.wallet, { mint: s.mint.address }, parsed]],
  ['getTokenAccountBalance', '', (s) => [s.account, confirmed]],
  ['getTokenSupply', '', (s) => [s.mint.address, confirmed]],
  ['getTokenLargestAccounts', '', (s) => [s.mint.address, confirmed]],
  ['getMinimumBalanceForRentExemption', '', () => [165]],
  ['getLatestBlockhash', '', () => [confirmed]],
  ['isBlockhashValid', '', () => [staleHash.blockhash, confirmed]],
  [
    'getFeeForMessage',
    '',
    async (s) => [Buffer.from((await paying(s, SOL)).message.serialize()).toString('base64'), confirmed],
  ],
  ...['getSlot', 'getBlockHeight', 'getEpochInfo', 'getEpochSchedule', 'getGenesisHash', 'getVersion', 'getHealth'].map(
    (method): [string, string, Params] => [method, '', () => []],
  ),
  [
    'getSignatureStatuses',
    '',
    (s) => [[s.signatures.legacy, s.signatures.failed, UNKNOWN_SIGNATURE], { searchTransactionHistory: true }],
  ],
  ['getSignaturesForAddress', '', (s) => [s.wallet, { ...confirmed, limit: 3 }]],
  ['getTransaction', 'legacy', (s) => [s.signatures.legacy, confirmed]],
  ['getTransaction', 'base64', (s) => [s.signatures.legacy, base64]],
  ['getTransaction', 'version 0', (s) => [s.signatures.version0, { ...confirmed, maxSupportedTransactionVersion: 1 }]],
  ['getTransaction', 'failed', (s) => [s.signatures.failed, confirmed]],
  ['getTransaction', 'unknown', () => [UNKNOWN_SIGNATURE, confirmed]],
  ['getBlock', '', (s) => [s.slot, { ...confirmed, transactionDetails: 'none', rewards: false }]],
  ['getBlocks', '', (s) => [s.slot, s.slot, confirmed]],
  ['getBlocksWithLimit', '', (s) => [s.slot, 1, confirmed]],
  ['getBlockTime', '', (s) => [s.slot]],
  [
    'simulateTransaction',
    'success',
    async (s) => [
      wire(await paying(s, SOL, staleHash)),
      { ...base64, replaceRecentBlockhash: true, accounts: { addresses: [s.wallet], encoding: 'base64' } },
    ],
  ],
  ['simulateTransaction', 'failure', async (s) => [wire(await paying(s, 1000n * SOL)), base64]],
  ['simulateTransaction', 'a stale blockhash', async (s) => [wire(await paying(s, SOL, staleHash)), base64]],
];

/** Calls that are refused. */
export const REFUSED: [string, string, Params][] = [
  ['noSuchMethod', '', () => []],
  ['getAccountInfo', 'a short address', () => ['abc']],
  ['getAccountInfo', 'an address that is not base58', () => ['0OIl']],
  ['getAccountInfo', 'too much for base58', (s) => [s.account, confirmed]],
  ['getAccountInfo', 'a slot to come', (s) => [s.wallet, { minContextSlot: 2 ** 50 }]],
  ['getMultipleAccounts', '101 addresses', (s) => [Array(101).fill(s.wallet)]],
  ['getProgramAccounts', 'five filters', (s) => [s.wallet, { filters: Array(5).fill({ dataSize: 1 }) }]],
  ['getTokenAccountBalance', 'no account', (s) => [s.nobody.publicKey]],
  ['getTokenAccountBalance', 'a wallet', (s) => [s.wallet]],
  ['getTokenSupply', 'no mint', (s) => [s.nobody.publicKey]],
  ['getTokenAccountsByOwner', 'no mint', (s) => [s.wallet, { mint: s.nobody.publicKey }]],
  ['getTokenAccountsByOwner', 'no token program', (s) => [s.wallet, { programId: s.wallet }]],
  ['getSignatureStatuses', '257 signatures', () => [Array(257).fill(UNKNOWN_SIGNATURE)]],
  ['getSignaturesForAddress', 'a limit of 1001', (s) => [s.wallet, { limit: 1001 }]],
  ['getSignaturesForAddress', 'processed', (s) => [s.wallet, { commitment: 'processed' }]],
  ['getSignaturesForAddress', 'an unknown before', (s) => [s.wallet, { before: UNKNOWN_SIGNATURE }]],
  ['getSignaturesForAddress', 'an unknown until', (s) => [s.wallet, { until: UNKNOWN_SIGNATURE }]],
  ['getTransaction', 'too new a version', (s) => [s.signatures.version0, confirmed]],
  ['getBlock', 'a slot to come', () => [2 ** 40, confirmed]],
  ['getBlockTime', 'a slot to come', () => [2 ** 40]],
  ['sendTransaction', 'a failing instruction', async (s) => [wire(await paying(s, 1000n * SOL)), sending]],
  ['sendTransaction', 'less than rent', async (s) => [wire(await paying(s, 1n)), sending]],
  ['sendTransaction', 'a stale blockhash', async (s) => [wire(await paying(s, SOL, staleHash)), sending]],
  [
    'sendTransaction',
    'an unfunded payer',
    async (s) => [wire(await s.build([memo('x')], { signer: s.nobody })), sending],
  ],
  [
    'sendTransaction',
    'no signature',
    async (s) => [wire(new VersionedTransaction((await paying(s, SOL)).message)), sending],
  ],
  [
    'sendTransaction',
    'no such program',
    async (s) => [wire(await s.build([{ ...memo('x'), programId: s.nobody.publicKey }])), sending],
  ],
  [
    'sendTransaction',
    'too little compute',
    async (s) => [wire(await s.build([limit(200), transfer(s.payer, s.wallet, 1n)])), sending],
  ],
  ['sendTransaction', 'two compute limits', async (s) => [wire(await s.build([limit(1000), limit(2000)])), sending]],
  ['sendTransaction', 'a repeat', async (s) => [wire(await s.landNew()), sending]],
  [
    'simulateTransaction',
    'contrary options',
    async (s) => [wire(await paying(s, SOL)), { ...base64, sigVerify: true, replaceRecentBlockhash: true }],
  ],
];
