import { PublicKey } from '@solana/web3.js';
import { and, desc, eq, gt, inArray, isNotNull, isNull, lte, ne, sql } from 'drizzle-orm';
import { randomBytes } from 'node:crypto';
import { batched } from './batch.ts';
import type { Db } from './database.ts';
import { type Proposal, signRequests, type SignTask, type Tracking } from './schema/sign-requests.ts';

export type { ProofOutcome, Proposal, SignTask } from './schema/sign-requests.ts';
export type SignRequest = typeof signRequests.$inferSelect;

export const SIGN_LINK_SECONDS = 30 * 60;
/** How long after a link was made a multisig may still execute its transaction and have it confirmed. */
export const PROPOSAL_SECONDS = 30 * 86_400;
/** Each costs RPC calls for all that time. */
export const MOST_WATCHED = 20;
const MOST_PROPOSALS_OF_LINK = 50;

export type NewSignRequest = {
  /** A heading and what signing does, both plain text. A line break starts a paragraph. */
  title: string;
  statement: string;
  userId: number;
  data?: SignRequest['data'];
  /** Seconds for which the link works. */
  lifetime?: number;
} & (
  | { task: SignTask; wallet: PublicKey | string }
  | { task: Extract<SignTask, { kind: 'proof' }>; wallet?: PublicKey | string }
);

export const trackingOf = ({ data }: Partial<Pick<SignRequest, 'data'>>): Tracking =>
  data && typeof data === 'object' && !(data instanceof PublicKey) ? data : {};

/** The address of the sale that a proof is about. */
export function subjectOf({ data }: SignRequest): string {
  if (typeof data === 'string' || data instanceof PublicKey) return data.toString();
  throw new Error('The link names no sale.');
}

const insertRequest = batched<typeof signRequests.$inferInsert, SignRequest>(async (db, rows) => {
  const created = await db
    .insert(signRequests)
    .values([...rows])
    .returning();
  return rows.map(({ token }) => created.find((request) => request.token === token)!);
});

/** Makes a link to sign, which is `links.sign(request.token)`. */
export function createSignRequest(db: Db, now: number, request: NewSignRequest): Promise<SignRequest> {
  const { lifetime = SIGN_LINK_SECONDS, wallet, ...rest } = request;
  return insertRequest(db, {
    ...rest,
    token: randomBytes(20).toString('hex'),
    wallet: wallet?.toString(),
    reference: new PublicKey(randomBytes(32)).toBase58(),
    createdAt: now,
    expiresAt: now + lifetime,
    dueAt: rest.task.kind === 'proof' ? null : now,
  });
}

export const findSignRequest = batched<string, SignRequest | undefined>(async (db, tokens) => {
  const found = await db.select().from(signRequests).where(inArray(signRequests.token, tokens));
  return tokens.map((token) => found.find((request) => request.token === token));
});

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

/** Has the jobs wait for a proposal. Past the most that one person may have, they give the oldest up. */
export function addProposal(db: Db, now: number, token: string, added: Proposal, staysOpen: boolean): Promise<void> {
  return db.transaction(async (tx) => {
    const [request] = await tx.select().from(signRequests).where(eq(signRequests.token, token)).for('update');
    if (!request) return;
    const others = (request.proposals ?? []).filter(({ digest }) => digest !== added.digest);
    const proposals = [...others, added].slice(-MOST_PROPOSALS_OF_LINK);
    const watchedUntil = request.createdAt + PROPOSAL_SECONDS;
    await updateSignRequest(tx, token, {
      proposals,
      watchedUntil,
      dueAt: 0,
      ...(staysOpen && { expiresAt: watchedUntil }),
    });

    const isWatched = and(gt(signRequests.watchedUntil, now), isNotNull(signRequests.dueAt));
    const oldest = tx
      .select({ token: signRequests.token })
      .from(signRequests)
      .where(and(eq(signRequests.userId, request.userId), ne(signRequests.token, token), isWatched))
      .orderBy(desc(signRequests.createdAt))
      .offset(MOST_WATCHED - 1);
    await tx
      .update(signRequests)
      .set({ watchedUntil: now, expiresAt: now, dueAt: 0 })
      .where(inArray(signRequests.token, oldest));
  });
}

/** Has the jobs look at all of a person's requests that they are not done with. */
export async function wakeSignRequestsOf(db: Db, userId: number): Promise<void> {
  await db
    .update(signRequests)
    .set({ dueAt: 0 })
    .where(and(eq(signRequests.userId, userId), gt(signRequests.dueAt, 0)));
}

/**
 * Uses up a proof's link, and its challenge unless the proof was a proposal. Of several answers that arrive
 * together, one gets true.
 */
export async function claimProof(db: Db, token: string, nonce: string | null, wallet: string): Promise<boolean> {
  const isCurrent = nonce === null ? undefined : eq(signRequests.nonce, nonce);
  const claimed = await db
    .update(signRequests)
    .set({ nonce: null, provedWallet: wallet })
    .where(and(eq(signRequests.token, token), isCurrent, isNull(signRequests.provedWallet)))
    .returning({ token: signRequests.token });
  return claimed.length > 0;
}

/** Deletes the requests that expired, and were last watched, before `time` and that the jobs are done with. */
export async function deleteSignRequestsBefore(db: Db, time: number): Promise<void> {
  const isOver = sql`greatest(${signRequests.expiresAt}, ${signRequests.watchedUntil}) < ${time}`;
  await db.delete(signRequests).where(and(isOver, isNull(signRequests.dueAt)));
}

export async function deleteSignRequestsOf(db: Db, userId: number): Promise<void> {
  await db.delete(signRequests).where(eq(signRequests.userId, userId));
}
