import { randomBytes } from 'node:crypto';
import { PublicKey } from '@solana/web3.js';
import { and, eq, gt, isNull, lt, lte } from 'drizzle-orm';
import type { Db } from './database.ts';
import { signRequests, type SignTask } from './schema/sign-requests.ts';

export type { ProofOutcome, SignTask } from './schema/sign-requests.ts';
export type SignRequest = typeof signRequests.$inferSelect;

export const SIGN_LINK_SECONDS = 30 * 60;

export type NewSignRequest = {
  /** A heading and what signing does, both plain text. A line break starts a paragraph. */
  title: string;
  statement: string;
  userId: number;
  data?: unknown;
  /** Seconds for which the link works. */
  lifetime?: number;
} & (
  | { task: SignTask; wallet: PublicKey | string }
  | { task: Extract<SignTask, { kind: 'proof' }>; wallet?: PublicKey | string }
);

/** Makes a link to sign, which is `links.sign(request.token)`. */
export async function createSignRequest(db: Db, now: number, request: NewSignRequest): Promise<SignRequest> {
  const { lifetime = SIGN_LINK_SECONDS, wallet, ...rest } = request;
  const [created] = await db
    .insert(signRequests)
    .values({
      ...rest,
      token: randomBytes(20).toString('hex'),
      wallet: wallet?.toString(),
      reference: new PublicKey(randomBytes(32)).toBase58(),
      createdAt: now,
      expiresAt: now + lifetime,
      dueAt: rest.task.kind === 'proof' ? null : now,
    })
    .returning();
  return created!;
}

export async function findSignRequest(db: Db, token: string): Promise<SignRequest | undefined> {
  const [request] = await db.select().from(signRequests).where(eq(signRequests.token, token));
  return request;
}

export async function updateSignRequest(db: Db, token: string, changes: Partial<SignRequest>): Promise<void> {
  await db.update(signRequests).set(changes).where(eq(signRequests.token, token));
}

/** The tokens of the requests whose transactions the jobs should look for now. */
export async function dueSignRequests(db: Db, now: number): Promise<string[]> {
  const due = await db.select({ token: signRequests.token }).from(signRequests).where(lte(signRequests.dueAt, now));
  return due.map(({ token }) => token);
}

/** Has the jobs look at the request on their next tick, unless they are done with it. */
export async function wakeSignRequest(db: Db, token: string): Promise<void> {
  await db
    .update(signRequests)
    .set({ dueAt: 0 })
    .where(and(eq(signRequests.token, token), gt(signRequests.dueAt, 0)));
}

/** Uses up a proof's challenge and its link. Of several answers that arrive together, one gets true. */
export async function claimProof(db: Db, token: string, nonce: string, wallet: string): Promise<boolean> {
  const claimed = await db
    .update(signRequests)
    .set({ nonce: null, provedWallet: wallet })
    .where(and(eq(signRequests.token, token), eq(signRequests.nonce, nonce), isNull(signRequests.provedWallet)))
    .returning({ token: signRequests.token });
  return claimed.length > 0;
}

/** Deletes the requests that expired before `time` and that the jobs are done with. */
export async function deleteSignRequestsBefore(db: Db, time: number): Promise<void> {
  await db.delete(signRequests).where(and(lt(signRequests.expiresAt, time), isNull(signRequests.dueAt)));
}

export async function deleteSignRequestsOf(db: Db, userId: number): Promise<void> {
  await db.delete(signRequests).where(eq(signRequests.userId, userId));
}
