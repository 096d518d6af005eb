// A stand-in for Squads: a compiled program that signs for a vault, and calls other programs as inner instructions.
// multisig.so is `assemble` of scripts/sbpf/build.ts run on multisig.ll.
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import {
  ComputeBudgetProgram,
  Message,
  PublicKey,
  TransactionInstruction,
  TransactionMessage,
  VersionedTransaction,
} from '@solana/web3.js';
import bs58 from 'bs58';
import { assetPath } from '../../bot/assets.ts';
import { SOL, type TestChain } from './chain.ts';

const PROGRAM = new PublicKey(Buffer.alloc(32, 'stand-in multisig'));
const installed = new WeakSet<object>();

/** Squads' import takes a message in base58. A wallet that stands for a vault is given a transaction in base64. */
function instructionsOf(proposal: string) {
  const bytes = bs58.decodeUnsafe(proposal);
  const message = bytes
    ? Message.from(bytes)
    : VersionedTransaction.deserialize(Buffer.from(proposal, 'base64')).message;
  const { instructions } = TransactionMessage.decompile(message);
  return bytes
    ? instructions
    : instructions.filter(({ programId }) => !programId.equals(ComputeBudgetProgram.programId));
}

/** A funded vault. Its member sends and pays for each execution. */
export async function newVault(chain: TestChain, lamports = 100n * SOL) {
  if (!installed.has(chain.local))
    chain.local.addProgram(PROGRAM, readFileSync(assetPath('tests/support/multisig.so')));
  installed.add(chain.local);
  const seed = randomBytes(8);
  const [address, bump] = PublicKey.findProgramAddressSync([seed], PROGRAM);
  const member = await chain.wallet();
  if (lamports > 0n) await chain.fund(address, lamports);

  function wrap({ programId, keys, data }: TransactionInstruction) {
    const signers = Buffer.alloc(8);
    signers.writeBigUInt64LE(keys.reduce((bits, { isSigner }, at) => bits | (BigInt(isSigner) << BigInt(at)), 0n));
    return new TransactionInstruction({
      programId: PROGRAM,
      keys: [{ pubkey: programId, isWritable: false }, ...keys].map((key) => ({ ...key, isSigner: false })),
      data: Buffer.concat([signers, seed, Buffer.of(bump), data]),
    });
  }

  return {
    address,
    member,
    /** Runs a proposal with the vault's signature, and gives the signature of the member's transaction. */
    execute(proposal: string | TransactionInstruction[]) {
      const calls = (typeof proposal === 'string' ? instructionsOf(proposal) : proposal).map(wrap);
      return chain.send([ComputeBudgetProgram.setComputeUnitLimit({ units: 1_400_000 }), ...calls], [member]);
    },
  };
}

export type Vault = Awaited<ReturnType<typeof newVault>>;
