import { createHash } from 'node:crypto';
import {
  Keypair,
  LAMPORTS_PER_SOL,
  PublicKey,
  SystemProgram,
  TransactionMessage,
  VersionedTransaction,
} from '@solana/web3.js';
import type { Ledger } from './ledger.ts';
import { readTransaction, type Submitted } from './wire.ts';

/** Its key guards nothing: the faucet is filled out of thin air for each request. */
const faucet = Keypair.fromSeed(createHash('sha256').update('wicket sandbox faucet').digest());

/** An ordinary transfer from the faucet, so that an airdrop has a signature, a status and a place in history. */
export function airdropTransaction(ledger: Ledger, recipient: string, lamports: bigint): Submitted {
  ledger.setAccount(faucet.publicKey.toBase58(), {
    lamports: lamports + BigInt(LAMPORTS_PER_SOL),
    owner: SystemProgram.programId.toBase58(),
    executable: false,
    data: Buffer.alloc(0),
  });
  const message = new TransactionMessage({
    payerKey: faucet.publicKey,
    recentBlockhash: ledger.timeline.latestBlockhash().blockhash,
    instructions: [
      SystemProgram.transfer({ fromPubkey: faucet.publicKey, toPubkey: new PublicKey(recipient), lamports }),
    ],
  });
  const transaction = new VersionedTransaction(message.compileToLegacyMessage());
  transaction.sign([faucet]);
  return readTransaction(Buffer.from(transaction.serialize()), ledger.account);
}
