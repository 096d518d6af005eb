import {
  ComputeBudgetProgram,
  type Message,
  PACKET_DATA_SIZE,
  PublicKey,
  type TransactionInstruction,
  TransactionMessage,
} from '@solana/web3.js';

export const MOST_UNITS = 1_400_000;

export interface Compute {
  units: number;
  /** Millionths of a lamport for each requested unit. */
  price: bigint;
}

/** A legacy message with one signer. It always sets a price, since a wallet adds none beside a limit. */
export function compile(
  payer: PublicKey,
  instructions: readonly TransactionInstruction[],
  { units, price }: Compute,
  recentBlockhash = PublicKey.default.toBase58(),
): Message {
  const budget = [
    ComputeBudgetProgram.setComputeUnitLimit({ units }),
    ComputeBudgetProgram.setComputeUnitPrice({ microLamports: price }),
  ];
  return new TransactionMessage({
    payerKey: payer,
    recentBlockhash,
    instructions: [...budget, ...instructions],
  }).compileToLegacyMessage();
}

const withLength = (length: number): number => length + (length < 128 ? 1 : 2);

/** Bytes that a transaction of these instructions could still grow by. Below zero it does not fit. */
export function roomLeft(payer: PublicKey, instructions: readonly TransactionInstruction[]): number {
  const { accountKeys, compiledInstructions } = compile(payer, instructions, { units: 1, price: 1n });
  const body = compiledInstructions.reduce(
    (size, { accountKeyIndexes, data }) => size + 1 + withLength(accountKeyIndexes.length) + withLength(data.length),
    0,
  );
  const [signature, header, blockhash, counts] = [65, 3, 32, 2];
  return PACKET_DATA_SIZE - (signature + header + blockhash + counts + 32 * accountKeys.length + body);
}
