import { setTimeout as sleep } from 'node:timers/promises';
import {
  TransactionMessage,
  VersionedTransaction,
  type Connection,
  type Signer,
  type TransactionInstruction,
} from '@solana/web3.js';

const POLL_MS = 200;

/** Polls until a transaction is confirmed. It throws if the transaction failed, or if its blockhash expires first. */
export async function confirm(connection: Connection, signature: string, lastValidBlockHeight: number): Promise<void> {
  for (let expired = false; ; await sleep(POLL_MS)) {
    const [status] = (await connection.getSignatureStatuses([signature])).value;
    if (status?.err) throw new Error(`Transaction ${signature} failed: ${JSON.stringify(status.err)}`);
    if (status && status.confirmationStatus !== 'processed') return;
    if (expired && !status) throw new Error(`Transaction ${signature} expired before it landed.`);
    expired = (await connection.getBlockHeight()) > lastValidBlockHeight;
  }
}

/** Sends one transaction once and waits for it. The first signer pays. */
export async function sendInstructions(
  connection: Connection,
  instructions: TransactionInstruction[],
  signers: [Signer, ...Signer[]],
): Promise<string> {
  const { blockhash, lastValidBlockHeight } = await connection.getLatestBlockhash();
  const message = new TransactionMessage({ payerKey: signers[0].publicKey, recentBlockhash: blockhash, instructions });
  const transaction = new VersionedTransaction(message.compileToLegacyMessage());
  transaction.sign(signers);
  const signature = await connection.sendRawTransaction(transaction.serialize());
  await confirm(connection, signature, lastValidBlockHeight);
  return signature;
}
