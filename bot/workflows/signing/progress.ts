import { PublicKey } from '@solana/web3.js';
import type { WicketClient } from '../../sale/index.ts';
import type { SignRequest } from '../../store/sign-requests.ts';
import { callsOf, gainOf, isSignedBy, type Landed, landedWith } from '../landed.ts';
import { executedIn } from './proposals.ts';

export interface SignProgress {
  /** The request's transactions that have landed, oldest first. */
  signatures: string[];
  /** No further transaction is needed. */
  complete: boolean;
}

/** Asks the chain how far a request has come. A top-up counts whoever paid it, as long as all of it arrived. */
export async function progressOf(wicket: WicketClient, request: SignRequest): Promise<SignProgress> {
  const { task, wallet, reference, needed } = request;
  const counts = (landed: Landed): boolean =>
    task.kind === 'topUp'
      ? gainOf(landed, task.recipient) >= task.lamports
      : executedIn(landed, request, wicket.programId) !== undefined ||
        (wallet !== null && isSignedBy(landed, wallet) && callsOf(landed, wicket.programId).length > 0);
  const landed = await landedWith(wicket.connection, new PublicKey(reference));
  const signatures = landed.filter(counts).map(({ signature }) => signature);
  return { signatures, complete: signatures.length >= needed };
}

/** The vault whose multisig has executed a proposal of a proof, if one has. */
export async function provedVault(wicket: WicketClient, request: SignRequest): Promise<PublicKey | undefined> {
  const landed = await landedWith(wicket.connection, new PublicKey(request.reference));
  const [proposal] = landed.flatMap((each) => executedIn(each, request, wicket.programId) ?? []);
  return proposal && new PublicKey(proposal.wallet);
}
