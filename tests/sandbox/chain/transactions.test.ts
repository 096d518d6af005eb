import { findReference, validateTransfer, createTransfer } from '@solana/pay';
import { ComputeBudgetProgram, Keypair, TransactionMessage, VersionedTransaction } from '@solana/web3.js';
import BigNumber from 'bignumber.js';
import { memo, rawCall, signed, transfer, version1Transfer } from '../../support/chain-requests.ts';
import { SOL, startChain, type TestChain } from '../../support/chain.ts';

let chain: TestChain;
let payer: Keypair;
const stranger = () => Keypair.generate().publicKey;
const pay = (lamports = SOL, to = stranger()) => signed(chain.connection, payer, transfer(payer, to, lamports));
const send = (transaction: { serialize(): Uint8Array }, skipPreflight = false) =>
  chain.connection.sendRawTransaction(transaction.serialize(), { skipPreflight });
const statusOf = async (signature: string) => (await chain.connection.getSignatureStatus(signature)).value;

beforeAll(async () => {
  chain = await startChain({ programId: null });
});
beforeEach(async () => {
  payer = await chain.wallet(1000n * SOL);
});
afterAll(() => chain.stop());

describe('sending', () => {
  test('a failed preflight has the error and logs, and costs nothing', async () => {
    const wire = (await pay(2000n * SOL)).serialize().toString('base64');
    const { error } = await rawCall(chain.url, 'sendTransaction', wire, { encoding: 'base64' });
    expect(error).toMatchObject({
      code: -32002,
      message: 'Transaction simulation failed: Error processing Instruction 0: custom program error: 0x1',
      data: {
        err: { InstructionError: [0, { Custom: 1 }] },
        logs: expect.arrayContaining([expect.stringContaining('insufficient lamports')]),
      },
    });
    expect(await chain.balance(payer.publicKey)).toBe(1000n * SOL);
  });

  test('without preflight a failing transaction lands and pays its fee', async () => {
    const signature = await send(await pay(1n), true);
    expect((await statusOf(signature))?.err).toEqual({ InsufficientFundsForRent: { account_index: 1 } });
    expect(await chain.balance(payer.publicKey)).toBe(1000n * SOL - 5000n);
  });

  test('a transaction sent three times lands once', async () => {
    const to = stranger();
    const transaction = await pay(SOL, to);
    const signature = await send(transaction);
    await expect(send(transaction)).rejects.toThrow('already been processed');
    expect(await send(transaction, true)).toBe(signature);
    expect(await chain.balance(to)).toBe(SOL);
  });

  test('a wrong signature is refused, and without preflight leaves no trace', async () => {
    const wire = (await pay()).serialize();
    wire[5] ^= 1;
    await expect(send({ serialize: () => wire })).rejects.toThrow('signature verification');
    expect(await statusOf(await send({ serialize: () => wire }, true))).toBeNull();
    expect(await chain.balance(payer.publicKey)).toBe(1000n * SOL);
  });

  test('a payer with no SOL leaves no trace', async () => {
    payer = Keypair.generate();
    await expect(send(await pay())).rejects.toThrow('no record of a prior credit');
    expect(await statusOf(await send(await pay(), true))).toBeNull();
  });

  test('the quoted fee is the fee charged', async () => {
    const price = ComputeBudgetProgram.setComputeUnitPrice({ microLamports: 12_345 });
    for (const limit of [[], [ComputeBudgetProgram.setComputeUnitLimit({ units: 50_001 })]]) {
      const transaction = await signed(chain.connection, payer, price, ...limit, memo('hello'));
      const before = await chain.balance(payer.publicKey);
      const quoted = await transaction.getEstimatedFee(chain.connection);
      await send(transaction);
      expect(before - (await chain.balance(payer.publicKey))).toBe(BigInt(quoted!));
    }
  });

  test('a simulation needs no signature or live blockhash, and changes nothing', async () => {
    const to = stranger();
    const message = new TransactionMessage({
      payerKey: payer.publicKey,
      recentBlockhash: to.toBase58(),
      instructions: [transfer(payer, to, SOL)],
    });
    const transaction = new VersionedTransaction(message.compileToLegacyMessage());
    expect((await chain.connection.simulateTransaction(transaction)).value.err).toBe('BlockhashNotFound');
    const { value } = await chain.connection.simulateTransaction(transaction, {
      replaceRecentBlockhash: true,
      accounts: { encoding: 'base64', addresses: [to.toBase58()] },
    });
    expect(value).toMatchObject({ err: null, unitsConsumed: 150, accounts: [{ lamports: 1e9 }] });
    expect(await chain.exists(to)).toBe(false);
  });
});

describe('blockhashes and blocks', () => {
  test('a blockhash lasts to its last valid height and no longer', async () => {
    const [early, late] = [await pay(), await pay()];
    chain.clock.skip(60);
    expect(await chain.connection.getBlockHeight()).toBe(early.lastValidBlockHeight);
    await send(early);
    chain.clock.skip(1);
    await expect(send(late)).rejects.toThrow('Blockhash not found');
    expect(await statusOf(await send(late, true))).toBeNull();
  });

  test('a burst of transactions expires no blockhash', async () => {
    const waiting = await pay();
    for (let sent = 0; sent < 160; sent++) await chain.connection.requestAirdrop(payer.publicKey, 1);
    expect((await statusOf(await send(waiting)))?.err).toBeNull();
  });

  test('a future block appears when its time comes, and then never changes', async () => {
    const { connection } = chain;
    const slot = (await connection.getSlot()) + 25;
    await expect(connection.getBlock(slot)).rejects.toThrow('Block not available');
    expect(await connection.getBlocks(slot, slot + 1)).toEqual([]);
    const due = chain.clock.now() + 10;
    chain.clock.skip(3600);
    const block = await connection.getBlock(slot);
    await send(await pay());
    expect(await connection.getBlock(slot)).toEqual(block);
    expect(await connection.getBlocks(slot, slot + 1)).toEqual([slot, slot + 1]);
    expect(await connection.getBlockTime(slot)).toBe(due);
    expect((await connection.getBlock(slot + 1))?.previousBlockhash).toBe(block?.blockhash);
    expect(await chain.now()).toBe(chain.clock.now());
  });
});

describe('history', () => {
  test('pages newest first with before and until, and lists memos', async () => {
    const to = stranger();
    const sent: string[] = [];
    for (let count = 0; count < 5; count++)
      sent.unshift(await chain.send([transfer(payer, to, SOL), memo(`n${count}`)], [payer]));
    const page = async (options: object) =>
      (await chain.connection.getSignaturesForAddress(to, options)).map((entry) => entry.signature);
    expect(await page({ limit: 2 })).toEqual(sent.slice(0, 2));
    expect(await page({ before: sent[1], limit: 2 })).toEqual(sent.slice(2, 4));
    expect(await page({ before: sent[0], until: sent[3] })).toEqual(sent.slice(1, 3));
    expect((await chain.connection.getSignaturesForAddress(to))[0]).toMatchObject({
      memo: '[2] n4',
      blockTime: chain.clock.now(),
    });
  });

  test('a versioned transaction is shown only to a client that knows its version', async () => {
    const { connection } = chain;
    const { blockhash } = await connection.getLatestBlockhash();
    const message = new TransactionMessage({
      payerKey: payer.publicKey,
      recentBlockhash: blockhash,
      instructions: [memo('v0')],
    });
    const transaction = new VersionedTransaction(message.compileToV0Message());
    transaction.sign([payer]);
    const signatures = [
      await send(transaction),
      await connection.sendRawTransaction(version1Transfer(payer, stranger(), SOL, blockhash)),
    ];
    for (const [version, signature] of signatures.entries()) {
      const older = { maxSupportedTransactionVersion: version ? 0 : undefined };
      await expect(connection.getTransaction(signature, older)).rejects.toMatchObject({ code: -32015 });
      expect(await connection.getTransaction(signature, { maxSupportedTransactionVersion: 1 })).toMatchObject({
        version,
        meta: { err: null },
      });
      expect(await connection.getParsedTransaction(signature, { maxSupportedTransactionVersion: 1 })).toMatchObject({
        version,
      });
    }
  });

  test('Solana Pay finds and validates a token transfer', async () => {
    const mint = await chain.createMint();
    const [recipient, reference] = [stranger(), stranger()];
    await chain.mintTo(mint, payer.publicKey, 5_000_000n);
    await chain.fund(recipient);
    await chain.mintTo(mint, recipient, 0n);
    const request = { recipient, reference, splToken: mint.address, amount: new BigNumber('1.5') };
    const signature = await chain.send(
      (await createTransfer(chain.connection, payer.publicKey, request)).instructions,
      [payer],
    );
    expect((await findReference(chain.connection, reference)).signature).toBe(signature);
    await validateTransfer(chain.connection, signature, request);
    await expect(
      validateTransfer(chain.connection, signature, { ...request, amount: new BigNumber(2) }),
    ).rejects.toThrow('amount');
  });
});
