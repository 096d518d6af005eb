import { ComputeBudgetProgram, PACKET_DATA_SIZE, TransactionMessage, VersionedTransaction } from '@solana/web3.js';
import bs58 from 'bs58';

/** What Squads' own transaction adds around a message: a signature, six keys and two instructions. */
export const PROPOSAL_BYTES = 320;

export interface Importable {
  /** A legacy message in base58, which is what Squads imports. Its blockhash is not used. */
  message: string;
  /** Squads can propose it in one transaction. A longer one needs its transaction buffer. */
  fitsProposal: boolean;
}

export const messageOf = (base64: string): TransactionMessage =>
  TransactionMessage.decompile(VersionedTransaction.deserialize(Buffer.from(base64, 'base64')).message);

/** A prepared transaction for a multisig, which runs it as inner instructions, where a compute budget means nothing. */
export function importableOf(base64: string): Importable {
  const given = messageOf(base64);
  given.instructions = given.instructions.filter(({ programId }) => !programId.equals(ComputeBudgetProgram.programId));
  const bytes = given.compileToLegacyMessage().serialize();
  return { message: bs58.encode(bytes), fitsProposal: bytes.length + PROPOSAL_BYTES <= PACKET_DATA_SIZE };
}
