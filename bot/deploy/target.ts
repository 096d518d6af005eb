import { createHash } from 'node:crypto';
import { PublicKey, SystemProgram, type Signer, type TransactionInstruction } from '@solana/web3.js';
import { LOADER, type LoaderAccounts } from './loader.ts';

const PROGRAM_SEED = 'wicket';

/** Where to deploy. With neither field, at the address that derives from the authority. */
export interface Destination {
  /** An existing program, to upgrade. */
  programId?: PublicKey;
  /** The key of the program's address, for a first deployment there. */
  programKeypair?: Signer;
}

/** Who can sign for a new account's address: the authority, through a seed, or the address's own key. */
export type Claim = { seed: string } | { keypair: Signer };

export interface Target extends LoaderAccounts {
  bufferClaim: Claim;
  /** Nothing if we cannot create the program's account, only upgrade what is there. */
  programClaim?: Claim;
}

/**
 * The addresses of a deployment. The buffer's derives from the authority and the program, so an interrupted upload
 * is found again from any machine, with no file to keep.
 */
export async function targetOf(authority: PublicKey, { programId, programKeypair }: Destination): Promise<Target> {
  if (programId && programKeypair && !programId.equals(programKeypair.publicKey)) {
    throw new Error(
      `The program id is ${programId.toBase58()}, but the program keypair is for ${programKeypair.publicKey.toBase58()}. Give only one of them.`,
    );
  }
  const derived = await PublicKey.createWithSeed(authority, PROGRAM_SEED, LOADER);
  const program = programKeypair?.publicKey ?? programId ?? derived;
  const seed = createHash('sha256').update(program.toBytes()).digest('hex').slice(0, 32);
  const seeded = program.equals(derived) ? { seed: PROGRAM_SEED } : undefined;
  return {
    authority,
    program,
    buffer: await PublicKey.createWithSeed(authority, seed, LOADER),
    bufferClaim: { seed },
    programClaim: programKeypair ? { keypair: programKeypair } : seeded,
  };
}

/** Makes an account for the loader. `createAccount` would fail for good once anyone had sent the address a lamport. */
export function openAccount(
  authority: PublicKey,
  account: { address: PublicKey; claim: Claim; space: number; lamports: bigint },
): TransactionInstruction[] {
  const { address: accountPubkey, claim, space, lamports } = account;
  const funding = SystemProgram.transfer({ fromPubkey: authority, toPubkey: accountPubkey, lamports });
  if ('seed' in claim) {
    return [
      funding,
      SystemProgram.allocate({ accountPubkey, basePubkey: authority, seed: claim.seed, space, programId: LOADER }),
    ];
  }
  return [
    funding,
    SystemProgram.allocate({ accountPubkey, space }),
    SystemProgram.assign({ accountPubkey, programId: LOADER }),
  ];
}
