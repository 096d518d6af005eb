// web3.js compiles a message by turning each key into base58 and back, which costs more than all the checks of a
// purchase. This writes the same bytes directly.
import { ComputeBudgetProgram, PACKET_DATA_SIZE, type PublicKey, type TransactionInstruction } from '@solana/web3.js';
import bs58 from 'bs58';

export const MOST_UNITS = 1_400_000;
const KEY_BYTES = 32;
const SIGNATURE_BYTES = 64;
const [SET_UNIT_LIMIT, SET_UNIT_PRICE] = [2, 3];

export interface Compute {
  units: number;
  /** Millionths of a lamport for each requested unit. */
  price: bigint;
}

/** A key of the message, with every privilege that any instruction gives it. */
interface Named {
  pubkey: PublicKey;
  isSigner: boolean;
  isWritable: boolean;
}

function budgetOf({ units, price }: Compute): TransactionInstruction[] {
  const [limit, bid] = [Buffer.alloc(5, SET_UNIT_LIMIT), Buffer.alloc(9, SET_UNIT_PRICE)];
  limit.writeUInt32LE(units, 1);
  bid.writeBigUInt64LE(price, 1);
  return [limit, bid].map((data) => ({ programId: ComputeBudgetProgram.programId, keys: [], data }));
}

/** Signers come first, and within each half the writable keys. */
const rankOf = ({ isSigner, isWritable }: Named): number => (isSigner ? 0 : 2) + (isWritable ? 0 : 1);

function keysOf(payer: PublicKey, instructions: readonly TransactionInstruction[]): Named[] {
  const named: Named[] = [{ pubkey: payer, isSigner: true, isWritable: true }];
  for (const { programId, keys } of instructions) {
    for (const { pubkey, isSigner, isWritable } of [
      { pubkey: programId, isSigner: false, isWritable: false },
      ...keys,
    ]) {
      const known = named.find((each) => each.pubkey.equals(pubkey));
      if (!known) named.push({ pubkey, isSigner, isWritable });
      else [known.isSigner, known.isWritable] = [known.isSigner || isSigner, known.isWritable || isWritable];
    }
  }
  return named.sort((a, b) => rankOf(a) - rankOf(b));
}

/** Seven bits to a byte, the lowest first. */
const lengthOf = (length: number): number[] =>
  length < 0x80 ? [length] : [(length & 0x7f) | 0x80, ...lengthOf(length >> 7)];

/** An unsigned legacy transaction. It always sets a price, since a wallet adds none beside a limit. */
export function compile(
  payer: PublicKey,
  given: readonly TransactionInstruction[],
  compute: Compute,
  recentBlockhash?: string,
): Buffer {
  const instructions = [...budgetOf(compute), ...given];
  const named = keysOf(payer, instructions);
  const count = (rank: number): number => named.filter((key) => rankOf(key) === rank).length;
  const indexOf = (pubkey: PublicKey): number => named.findIndex((each) => each.pubkey.equals(pubkey));
  const signers = count(0) + count(1);
  return Buffer.concat([
    Buffer.from(lengthOf(signers)),
    Buffer.alloc(signers * SIGNATURE_BYTES),
    Buffer.from([signers, count(1), count(3), ...lengthOf(named.length)]),
    ...named.map(({ pubkey }) => pubkey.toBuffer()),
    recentBlockhash ? bs58.decode(recentBlockhash) : Buffer.alloc(KEY_BYTES),
    Buffer.from(lengthOf(instructions.length)),
    ...instructions.flatMap(({ programId, keys, data }) => {
      const indexes = keys.map(({ pubkey }) => indexOf(pubkey));
      return [Buffer.from([indexOf(programId), ...lengthOf(keys.length), ...indexes, ...lengthOf(data.length)]), data];
    }),
  ]);
}

/** Bytes that a transaction of these instructions could still grow by. Below zero it does not fit. */
export const roomLeft = (payer: PublicKey, instructions: readonly TransactionInstruction[]): number =>
  PACKET_DATA_SIZE - compile(payer, instructions, { units: 1, price: 1n }).length;
