import type { PublicKey } from '@solana/web3.js';
import type { Services } from './services.ts';
import type { ProofOutcome, SignRequest } from './store/sign-requests.ts';
import { linkPurpose } from './telegram/buyers/link-wallet.ts';
import { holdersPurpose } from './telegram/holders/entry.ts';
import { joinPurpose } from './telegram/members/join.ts';
import { attachPurpose } from './telegram/panel/attach.ts';

/**
 * What follows once a wallet is proved. It runs once for a link. Throwing a `Refusal` shows its message and leaves
 * the link open for another try.
 */
export type ProofPurpose = (services: Services, request: SignRequest, wallet: PublicKey) => Promise<ProofOutcome>;

/** One line for each purpose, under the name that its requests give. */
// prettier-ignore
export const proofPurposes: Record<string, ProofPurpose> = {
  link: linkPurpose,
  join: joinPurpose,
  holders: holdersPurpose,
  attach: attachPurpose,
};
