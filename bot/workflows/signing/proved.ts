import type { PublicKey } from '@solana/web3.js';
import { claimProof, type ProofOutcome, type SignRequest, updateSignRequest } from '../../store/sign-requests.ts';
import type { WorkflowServices } from '../services.ts';

/** Runs the purpose of a link whose wallet is proved. Gives nothing if it has run already. */
export async function runPurpose(
  services: WorkflowServices,
  request: SignRequest,
  wallet: PublicKey,
  nonce: string | null,
): Promise<ProofOutcome | undefined> {
  const { db } = services;
  const { token } = request;
  if (!(await claimProof(db, token, nonce, wallet.toBase58()))) return undefined;
  const outcome = await services.fulfil(request, wallet).catch(async (error: unknown) => {
    await updateSignRequest(db, token, { provedWallet: null });
    throw error;
  });
  await updateSignRequest(db, token, { outcome });
  return outcome;
}
