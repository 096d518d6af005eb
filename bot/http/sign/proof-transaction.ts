// Proofs by wallets that sign no message: a transaction that holds nothing but a memo.
import {
  ComputeBudgetProgram,
  PublicKey,
  Transaction,
  TransactionInstruction,
  VersionedTransaction,
} from '@solana/web3.js';
import bs58 from 'bs58';
import { createHash } from 'node:crypto';
import type { Services } from '../../services.ts';
import type { SignRequest } from '../../store/sign-requests.ts';
import { MEMO_PROGRAM } from '../../workflows/signing/proposals.ts';

const LIGHTHOUSE = new PublicKey('L2TExMFKdjpN9kozasaurPirfHy9P8sbXoAN1qA3S95');
/** What wallets add by themselves: a priority fee and assertions. */
const WALLET_ADDITIONS = [ComputeBudgetProgram.programId, LIGHTHOUSE];
/** The memo program spends compute on every character that it logs. */
const MOST_STATEMENT_BYTES = 280;

/** The memo program fails unless the wallet signs. */
export function proofMemo(
  { links }: Services,
  { statement }: SignRequest,
  wallet: PublicKey,
  nonce: string,
): TransactionInstruction {
  const bytes = Buffer.from(statement.replace(/\s+/g, ' ')).subarray(0, MOST_STATEMENT_BYTES);
  // Decoding as a stream leaves out a character that was cut in two.
  const said = new TextDecoder().decode(bytes, { stream: true });
  return new TransactionInstruction({
    programId: MEMO_PROGRAM,
    keys: [{ pubkey: wallet, isSigner: true, isWritable: false }],
    data: Buffer.from(`${new URL(links.origin).host}: ${said} Nonce: ${nonce}`),
  });
}

/** In base64. Its blockhash is of no block, so whoever holds it signed cannot even make it cost a fee. */
export function proofTransaction(wallet: PublicKey, memo: TransactionInstruction): string {
  const blockhash = bs58.encode(createHash('sha256').update(memo.data).digest());
  return new Transaction({ feePayer: wallet, blockhash, lastValidBlockHeight: 0 })
    .add(memo)
    .serialize({ requireAllSignatures: false })
    .toString('base64');
}

/** What the wallet signed and its signature, if that is the memo with at most a wallet's usual additions. */
export function readProofTransaction(
  base64: string,
  wallet: PublicKey,
  memo: TransactionInstruction,
): { signed: Uint8Array; signature: Uint8Array } | undefined {
  try {
    const { message, signatures } = VersionedTransaction.deserialize(Buffer.from(base64, 'base64'));
    const keys = message.staticAccountKeys;
    const signature = signatures[keys.findIndex((key) => key.equals(wallet))];
    const [call, another] = message.compiledInstructions.filter(
      ({ programIdIndex }) => !WALLET_ADDITIONS.some((program) => keys[programIdIndex]?.equals(program)),
    );
    const isMemo = call && keys[call.programIdIndex]?.equals(MEMO_PROGRAM) && memo.data.equals(call.data);
    return isMemo && !another && signature ? { signed: message.serialize(), signature } : undefined;
  } catch {
    return undefined;
  }
}
