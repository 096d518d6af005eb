import { and, eq, inArray, lte, or, sql } from 'drizzle-orm';
import { hash } from 'node:crypto';
import { batched } from './batch.ts';
import { type Db, inChunks } from './database.ts';
import { holderPasses, members, type MemberState, raffles, requiredHoldings, usedSeats } from './schema/members.ts';
import { saleChats, sales } from './schema/sales.ts';

export type Member = typeof members.$inferSelect;
export type RequiredHolding = Omit<typeof requiredHoldings.$inferSelect, 'sale'>;

/** Leaving and joining again costs the operator a fee each time. */
export const MOST_SEATINGS = 3;

const isWaiting = inArray(members.state, ['entered', 'admitted']);

const digestOf = (sale: string, userId: number): string => hash('sha256', `${sale}:${userId}`, 'base64');

const memberOf = batched<{ sale: string; userId: number }, Member | undefined>(async (db, keys) => {
  const [addresses, people] = [[...new Set(keys.map(({ sale }) => sale))], keys.map(({ userId }) => userId)];
  const found = await db
    .select()
    .from(members)
    .where(and(inArray(members.sale, addresses), inArray(members.userId, people)));
  return keys.map(({ sale, userId }) => found.find((member) => member.sale === sale && member.userId === userId));
});

export const findMember = (db: Db, sale: string, userId: number): Promise<Member | undefined> =>
  memberOf(db, { sale, userId });

const seatingsOf = batched<{ sale: string; digest: string }, number>(async (db, keys) => {
  const [addresses, digests] = [[...new Set(keys.map(({ sale }) => sale))], keys.map(({ digest }) => digest)];
  const found = await db
    .select()
    .from(usedSeats)
    .where(and(inArray(usedSeats.sale, addresses), inArray(usedSeats.digest, digests)));
  return keys.map(({ digest }) => {
    const used = found.find((row) => row.digest === digest);
    return used ? (used.seatings ?? Infinity) : 0;
  });
});

/** The seats that an account had before its row went. `Infinity` if it was forgotten while it had one. */
export const earlierSeatings = (db: Db, sale: string, userId: number): Promise<number> =>
  seatingsOf(db, { sale, digest: digestOf(sale, userId) });

async function keepSeatings(tx: Db, sale: string, userId: number, seatings: number | null): Promise<void> {
  await tx
    .insert(usedSeats)
    .values({ sale, digest: digestOf(sale, userId), seatings })
    .onConflictDoUpdate({ target: [usedSeats.sale, usedSeats.digest], set: { seatings } });
}

/**
 * Records a request for a seat: an entry while a raffle is open, else an admission. An account or wallet that was
 * left without a seat may ask again. Gives the state, or what stands in the way.
 */
export function claimSeat(
  db: Db,
  claim: { sale: string; userId: number; wallet: string; checkedAt: number },
): Promise<'entered' | 'admitted' | 'drawing' | 'too-often' | 'account-taken' | 'wallet-taken'> {
  const { sale, userId, wallet } = claim;
  return db.transaction(async (tx) => {
    // Closing the entries takes this row for update, so none slips in behind the published list.
    const [raffle] = await tx.select({ stage: raffles.stage }).from(raffles).where(eq(raffles.sale, sale)).for('share');
    if (raffle?.stage === 'committed') return 'drawing';
    const state = raffle?.stage === 'open' ? 'entered' : 'admitted';
    const earlier = await tx
      .delete(members)
      .where(
        and(
          eq(members.sale, sale),
          eq(members.state, 'unseated'),
          or(eq(members.userId, userId), eq(members.wallet, wallet)),
        ),
      )
      .returning();
    for (const { userId: other, seatings } of earlier) {
      if (other !== null && other !== userId && seatings > 0) await keepSeatings(tx, sale, other, seatings);
    }
    const own = earlier.find((member) => member.userId === userId)?.seatings ?? 0;
    const seatings = Math.max(own, await earlierSeatings(tx, sale, userId));
    if (seatings >= MOST_SEATINGS) {
      if (own > 0) await keepSeatings(tx, sale, userId, own);
      return 'too-often';
    }
    const dueAt = state === 'admitted' ? 0 : null;
    const added = await tx
      .insert(members)
      .values({ ...claim, state, dueAt, seatings: Math.max(seatings, ...earlier.map((member) => member.seatings)) })
      .onConflictDoNothing()
      .returning();
    if (added.length > 0) return state;
    return (await findMember(tx, sale, userId)) ? 'account-taken' : 'wallet-taken';
  });
}

/** In order of arrival. */
export function membersIn(db: Db, sale: string, state: MemberState): Promise<Member[]> {
  return db
    .select()
    .from(members)
    .where(and(eq(members.sale, sale), eq(members.state, state)))
    .orderBy(members.id);
}

export async function moveMembers(db: Db, moved: Member[], state: MemberState): Promise<void> {
  const seatings = state === 'seated' ? sql`${members.seatings} + 1` : undefined;
  for (const chunk of inChunks(moved)) {
    await db
      .update(members)
      .set({ state, seatings, dueAt: state === 'admitted' ? 0 : null })
      .where(
        inArray(
          members.id,
          chunk.map(({ id }) => id),
        ),
      );
  }
}

/** A person's entries and places in line, in the sales that are announced in a chat. */
export async function waitingIn(db: Db, chatId: number, userId: number): Promise<Member[]> {
  const announced = db.select({ sale: saleChats.sale }).from(saleChats).where(eq(saleChats.chatId, chatId));
  return db
    .select()
    .from(members)
    .where(and(eq(members.userId, userId), isWaiting, inArray(members.sale, announced)));
}

/** Takes away an entry or a place in line. Gives false if the member has been seated or passed over meanwhile. */
export async function withdrawMember(db: Db, { id }: Member): Promise<boolean> {
  const changed = await db
    .update(members)
    .set({ state: 'unseated', dueAt: null })
    .where(and(eq(members.id, id), isWaiting))
    .returning();
  return changed.length > 0;
}

export async function markChecked(db: Db, { id }: Member, checkedAt: number): Promise<void> {
  await db.update(members).set({ checkedAt }).where(eq(members.id, id));
}

export async function salesWithMembersDue(db: Db, now: number): Promise<string[]> {
  const due = await db.selectDistinct({ sale: members.sale }).from(members).where(lte(members.dueAt, now));
  return due.map(({ sale }) => sale);
}

export async function postponeSeating(db: Db, sale: string, dueAt: number): Promise<void> {
  await db
    .update(members)
    .set({ dueAt })
    .where(and(eq(members.sale, sale), eq(members.state, 'admitted')));
}

export async function findRequiredHolding(db: Db, sale: string): Promise<RequiredHolding | undefined> {
  const { mint, amount, symbol, decimals } = requiredHoldings;
  const [holding] = await db
    .select({ mint, amount, symbol, decimals })
    .from(requiredHoldings)
    .where(eq(requiredHoldings.sale, sale));
  return holding;
}

export async function setRequiredHolding(db: Db, sale: string, holding: RequiredHolding | undefined): Promise<void> {
  if (!holding) await db.delete(requiredHoldings).where(eq(requiredHoldings.sale, sale));
  else
    await db
      .insert(requiredHoldings)
      .values({ sale, ...holding })
      .onConflictDoUpdate({ target: requiredHoldings.sale, set: holding });
}

export async function dropUsedSeats(db: Db, sale: string): Promise<void> {
  await db.delete(usedSeats).where(eq(usedSeats.sale, sale));
}

/** An entry that is not yet published goes. A seat or a published entry stays with its wallet, tied to nobody. */
export async function forgetMember(tx: Db, userId: number): Promise<void> {
  const undrawn = tx.select({ sale: raffles.sale }).from(raffles).where(eq(raffles.stage, 'open'));
  const gone = await tx
    .delete(members)
    .where(
      and(
        eq(members.userId, userId),
        or(eq(members.state, 'unseated'), and(eq(members.state, 'entered'), inArray(members.sale, undrawn))),
      ),
    )
    .returning();
  const kept = await tx.update(members).set({ userId: null }).where(eq(members.userId, userId)).returning();
  const used = [...gone.filter(({ seatings }) => seatings > 0), ...kept.map(({ sale }) => ({ sale, seatings: null }))];
  for (const { sale, seatings } of used) {
    const [row] = await tx.select().from(sales).where(eq(sales.address, sale));
    if (row?.closedAt === null && !row.totals?.final) await keepSeatings(tx, sale, userId, seatings);
  }
  await tx.update(holderPasses).set({ userId: null }).where(eq(holderPasses.userId, userId));
}
