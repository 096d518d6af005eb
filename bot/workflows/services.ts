import type { PublicKey } from '@solana/web3.js';
import type { Parts } from '../parts.ts';
import type { ProofOutcome, SignRequest } from '../store/sign-requests.ts';
import type { ChatQuestions, Tell } from './ports.ts';
import { Sales } from './sales/shared.ts';

/**
 * What follows once a wallet is proved. It runs once for a link. Throwing a `Refusal` shows its message and leaves
 * the link open for another try.
 */
export type ProofPurpose<Given = WorkflowServices> = (
  services: Given,
  request: SignRequest,
  wallet: PublicKey,
) => Promise<ProofOutcome>;

/** What every workflow is built from. The wiring supplies the two ports and the purposes. */
export interface WorkflowServices extends Parts {
  sales: Sales;
  tell: Tell;
  chats: ChatQuestions;
  /** Runs the purpose that a proof's link names. */
  fulfil(request: SignRequest, wallet: PublicKey): Promise<ProofOutcome>;
}
