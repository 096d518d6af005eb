import { ed25519 } from '@noble/curves/ed25519.js';
import { createSignMessageText } from '@solana/actions';
import type { PublicKey } from '@solana/web3.js';
import bs58 from 'bs58';
import { randomBytes } from 'node:crypto';
import { base58Bytes } from '../../input/index.ts';
import type { Services } from '../../services.ts';
import { type ProofOutcome, type SignRequest, updateSignRequest } from '../../store/sign-requests.ts';
import { isSignatureOf } from '../../workflows/identity/ed25519.ts';
import { runPurpose } from '../../workflows/signing/proved.ts';
import { refuse } from '../errors.ts';
import { signedForms } from './envelope.ts';
import { proofMemo, proofTransaction, readProofTransaction } from './proof-transaction.ts';
import { requireSigner } from './request.ts';

type SignMessageData = Parameters<typeof createSignMessageText>[0];

/** A signature in base58, perhaps with what the wallet signed, or else a signed proof transaction in base64. */
export interface ChallengeAnswer {
  wallet: PublicKey;
  signature?: string;
  signedMessage?: string;
  signedTransaction?: string;
}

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

/** A new challenge, as a message and as a transaction. It replaces any earlier one of the link. */
export async function issueChallenge(
  services: Services,
  request: SignRequest,
  wallet: PublicKey,
): Promise<{ data: SignMessageData; proofTransaction: string }> {
  await requireSigner(services, request, wallet);
  if (request.provedWallet) throw refuse(410, 'refusal-link-used');
  const [nonce, challengedAt] = [randomBytes(16).toString('hex'), services.clock.now()];
  await updateSignRequest(services.db, request.token, { nonce, challengedAt });
  return {
    data: challengeOf(services, request, wallet, nonce, challengedAt),
    proofTransaction: proofTransaction(wallet, proofMemo(services, request, wallet, nonce)),
  };
}

/** OpenSSL takes keys of small order, such as the System Program's address, for which anyone can sign. */
function verifies(signature: Uint8Array, signed: Uint8Array, wallet: PublicKey): boolean {
  try {
    return isSignatureOf(wallet, signed, signature) && !ed25519.Point.fromBytes(wallet.toBytes()).isSmallOrder();
  } catch {
    return false;
  }
}

/** The application's name is all that is read of a reported message, and base58 takes quadratic time. */
const MOST_BASE58_LETTERS = 2000;

function signsText(text: string, { wallet, signature, signedMessage = '' }: ChallengeAnswer): boolean {
  const bytes = base58Bytes(signature, 64);
  const inBase58 = signedMessage.length <= MOST_BASE58_LETTERS ? bs58.decodeUnsafe(signedMessage) : undefined;
  const reported = [Buffer.from(signedMessage, 'base64'), ...(inBase58 ? [inBase58] : [])];
  return bytes !== null && signedForms(text, wallet, reported).some((form) => verifies(bytes, form, wallet));
}

/** Gives the challenge's nonce. The text is built from what was stored, so the caller's copy of it does not matter. */
async function verifyAnswer(services: Services, request: SignRequest, answer: ChallengeAnswer): Promise<string> {
  const { nonce, challengedAt, provedWallet } = request;
  const { wallet, signedTransaction } = answer;
  await requireSigner(services, request, wallet);
  if (provedWallet) throw refuse(410, 'refusal-link-used');
  if (!nonce || challengedAt === null || services.clock.now() >= challengedAt + CHALLENGE_SECONDS) {
    throw refuse(410, 'refusal-challenge-expired');
  }
  if (signedTransaction) {
    const proof = readProofTransaction(signedTransaction, wallet, proofMemo(services, request, wallet, nonce));
    if (proof && verifies(proof.signature, proof.signed, wallet)) return nonce;
    throw refuse(403, 'refusal-bad-transaction-proof');
  }
  if (signsText(createSignMessageText(challengeOf(services, request, wallet, nonce, challengedAt)), answer))
    return nonce;
  throw refuse(403, 'refusal-bad-message-proof');
}

/** Checks the answer to a challenge and runs the link's purpose, once. */
export async function answerChallenge(
  services: Services,
  request: SignRequest,
  answer: ChallengeAnswer,
): Promise<ProofOutcome> {
  const outcome = await runPurpose(services, request, answer.wallet, await verifyAnswer(services, request, answer));
  if (!outcome) throw refuse(410, 'refusal-link-used');
  return outcome;
}
