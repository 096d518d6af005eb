import type { PublicKey } from '@solana/web3.js';
import type { Services } from '../../services.ts';
import { findSignRequest, type SignRequest } from '../../store/sign-requests.ts';
import { isRefused } from '../../workflows/signing/blocking.ts';
import { refuse } from '../errors.ts';

export const signPath = ({ token }: Pick<SignRequest, 'token'>): string => `/api/actions/sign/${token}`;

export async function requireRequest({ db }: Services, token: string): Promise<SignRequest> {
  const request = /^\w{1,64}$/.test(token) ? await findSignRequest(db, token) : undefined;
  if (!request) throw refuse(404, 'refusal-link-unknown');
  return request;
}

export const hasExpired = ({ clock }: Services, { expiresAt }: SignRequest): boolean => clock.now() >= expiresAt;

/** Refuses a link that has expired or that the host does not serve, and any wallet but the link's own. */
export async function requireSigner(services: Services, request: SignRequest, wallet: PublicKey): Promise<void> {
  if (hasExpired(services, request)) throw refuse(410, 'refusal-link-expired');
  if (request.wallet !== null && request.wallet !== wallet.toBase58()) {
    throw refuse(403, 'refusal-other-wallet', { wallet: request.wallet });
  }
  if (await isRefused(services, request, wallet)) throw refuse(403, 'refusal-not-served');
}
