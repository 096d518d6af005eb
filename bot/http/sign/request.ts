import type { PublicKey } from '@solana/web3.js';
import type { Services } from '../../services.ts';
import { findSignRequest, type SignRequest } from '../../store/sign-requests.ts';
import { isRefused, NOT_SERVED } from '../../workflows/signing/blocking.ts';
import { refuse } from '../errors.ts';

export const EXPIRED = 'This link has expired. Ask the bot for a new one.';
export const USED = 'This link has already been signed.';

export const SIGNED = 'The chain has it. Go back to Telegram, where the bot will confirm.';
export const PROPOSED = 'The bot will confirm in Telegram once the multisig has executed it.';

export const signPath = ({ token }: Pick<SignRequest, 'token'>): string => `/api/actions/sign/${token}`;

export async function requireRequest({ db }: Services, token: string): Promise<SignRequest> {
  const request = /^\w{1,64}$/.test(token) ? await findSignRequest(db, token) : undefined;
  if (!request) throw refuse(404, 'This link is not known, or expired long ago. Ask the bot for a new one.');
  return request;
}

export const hasExpired = ({ clock }: Services, { expiresAt }: SignRequest): boolean => clock.now() >= expiresAt;

/** Refuses a link that has expired or that the host does not serve, and any wallet but the link's own. */
export async function requireSigner(services: Services, request: SignRequest, wallet: PublicKey): Promise<void> {
  if (hasExpired(services, request)) throw refuse(410, EXPIRED);
  if (request.wallet !== null && request.wallet !== wallet.toBase58()) {
    throw refuse(403, `This link is for the wallet ${request.wallet}. Switch to it and try again.`);
  }
  if (await isRefused(services, request, wallet)) throw refuse(403, NOT_SERVED);
}
