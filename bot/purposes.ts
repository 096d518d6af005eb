import type { PublicKey } from '@solana/web3.js';
import type { Services } from './services.ts';
import type { ProofOutcome, SignRequest } from './store/sign-requests.ts';
import { linkPurpose } from './telegram/buyers/link-wallet.ts';
import { holdersPurpose } from './telegram/holders/entry.ts';
import { attachPurpose } from './telegram/panel/attach.ts';
import { joinPurpose } from './workflows/members/joining.ts';
import type { ProofPurpose } from './workflows/services.ts';

/** One line for each purpose, under the name that its requests give. */
// prettier-ignore
export const proofPurposes: Record<string, ProofPurpose<Services>> = {
  link: linkPurpose,
  join: joinPurpose,
  holders: holdersPurpose,
  attach: attachPurpose,
};

export function fulfil(services: Services, request: SignRequest, wallet: PublicKey): Promise<ProofOutcome> {
  const purpose = request.task.kind === 'proof' ? proofPurposes[request.task.purpose] : undefined;
  if (!purpose) throw new Error('The link has no proof purpose of a known name.');
  return purpose(services, request, wallet);
}
