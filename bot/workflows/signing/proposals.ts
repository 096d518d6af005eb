// A multisig's vault has no key. It takes a transaction now, and its program executes it days later.
import { PublicKey } from '@solana/web3.js';
import { createHash } from 'node:crypto';
import type { Parts } from '../../parts.ts';
import { isOnCurve } from '../../sale/derive.ts';
import { messageOf } from '../../sale/importable.ts';
import { addProposal, type Proposal, type SignRequest } from '../../store/sign-requests.ts';
import { callsOf, type Landed } from '../landed.ts';

export const MEMO_PROGRAM = new PublicKey('MemoSq4gqABAXKb96qnH8TysNcWxMyWCqXgDLGmfcHr');

export const isVault = (wallet: PublicKey | string): boolean => !isOnCurve(new PublicKey(wallet).toBuffer());

/** The program whose instruction shows that a request was carried out. */
const witnessOf = ({ task }: SignRequest, wicket: PublicKey): PublicKey =>
  task.kind === 'proof' ? MEMO_PROGRAM : wicket;

function digestOf(accounts: PublicKey[], data: Buffer): string {
  const hash = createHash('sha256').update(`${accounts.length}:`);
  for (const account of accounts) hash.update(account.toBytes());
  return hash.update(data).digest('base64');
}

/** Notes a transaction that a multisig was given, and has the jobs watch for it. */
export async function watchFor(
  { db, clock, wicket }: Parts,
  request: SignRequest,
  wallet: PublicKey,
  transaction: string,
): Promise<void> {
  const witness = witnessOf(request, wicket.programId);
  const call = messageOf(transaction).instructions.findLast(({ programId }) => programId.equals(witness));
  const accounts = call?.keys.map(({ pubkey }) => pubkey) ?? [];
  const proposal = { wallet: wallet.toBase58(), digest: call ? digestOf(accounts, call.data) : null };
  // A link of several transactions must still work after the first. A proof's would be open to any wallet.
  const staysOpen = request.task.kind !== 'proof' && isVault(wallet);
  await addProposal(db, clock.now(), request.token, proposal, staysOpen);
}

/**
 * The proposal that a transaction executed. An inner instruction does not show who signed it, and a proposal's
 * reference is public, so only the very instruction that was handed out counts: its program checks the signature.
 */
export function executedIn(landed: Landed, request: SignRequest, wicket: PublicKey): Proposal | undefined {
  const digests = callsOf(landed, witnessOf(request, wicket)).map(({ accounts, data }) => digestOf(accounts, data));
  return request.proposals?.find(({ digest }) => digest !== null && digests.includes(digest));
}
