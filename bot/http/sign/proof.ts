import { randomBytes } from 'node:crypto';
import { ed25519 } from '@noble/curves/ed25519.js';
import { createSignMessageText } from '@solana/actions';
import type { PublicKey } from '@solana/web3.js';
import type { Services } from '../../services.ts';
import { claimProof, type ProofOutcome, type SignRequest, updateSignRequest } from '../../store/sign-requests.ts';

import { refuse } from '../errors.ts';
import { base58Bytes, type Post } from '../request.ts';
import { proofPurposes } from './purposes.ts';
import { requireSigner, USED } from './request.ts';

type SignMessageData = Parameters<typeof createSignMessageText>[0];

export const CHALLENGE_SECONDS = 5 * 60;

const challengeOf = (
  { links }: Services,
  { statement }: SignRequest,
  wallet: PublicKey,
  nonce: string,
  at: number,
): SignMessageData => ({
  domain: new URL(links.origin).host,
  address: wallet.toBase58(),
  // On one line, so that nobody's title can pass for a field of the message.
  statement: statement.replace(/\s+/g, ' '),
  nonce,
  issuedAt: new Date(at * 1000).toISOString(),
});

/** A new challenge, which replaces any earlier one of the link. */
export async function issueChallenge(
  services: Services,
  request: SignRequest,
  wallet: PublicKey,
): Promise<SignMessageData> {
  requireSigner(services, request, wallet);
  if (request.provedWallet) throw refuse(410, USED);
  const [nonce, challengedAt] = [randomBytes(16).toString('hex'), services.clock.now()];
  await updateSignRequest(services.db, request.token, { nonce, challengedAt });
  return challengeOf(services, request, wallet, nonce, challengedAt);
}

/** Gives the challenge's nonce. The text is built from what was stored, so the caller's copy of it does not matter. */
function verifyAnswer(services: Services, request: SignRequest, { wallet, signature }: Post): string {
  const { nonce, challengedAt, provedWallet } = request;
  requireSigner(services, request, wallet);
  if (provedWallet) throw refuse(410, USED);
  if (!nonce || challengedAt === null || services.clock.now() >= challengedAt + CHALLENGE_SECONDS) {
    throw refuse(410, 'That message is no longer valid. Sign a new one.');
  }
  const text = createSignMessageText(challengeOf(services, request, wallet, nonce, challengedAt));
  const signed = base58Bytes(signature, 64);
  // The strict check refuses keys of small order, such as the System Program's address, for which anyone can sign.
  if (!signed || !ed25519.verify(signed, Buffer.from(text), wallet.toBytes(), { zip215: false })) {
    throw refuse(403, "That is not this wallet's signature of the message. Sign it again.");
  }
  return nonce;
}

/** Checks the answer to a challenge and runs the link's purpose, once. */
export async function answerChallenge(
  services: Services,
  request: SignRequest,
  post: Post,
  purposeName: string,
): Promise<ProofOutcome> {
  const { db } = services;
  const purpose = proofPurposes[purposeName];
  if (!purpose) throw new Error(`No proof purpose is called "${purposeName}".`);
  const nonce = verifyAnswer(services, request, post);
  if (!(await claimProof(db, request.token, nonce, post.wallet.toBase58()))) throw refuse(410, USED);
  const outcome = await purpose(services, request, post.wallet).catch(async (error: unknown) => {
    await updateSignRequest(db, request.token, { provedWallet: null });
    throw error;
  });
  await updateSignRequest(db, request.token, { outcome });
  return outcome;
}
