import { hash } from 'node:crypto';
import { and, eq, inArray, lte, or, sql } from 'drizzle-orm';
import { type Db, inChunks } from './database.ts';
import { holderPasses, members, type MemberState, raffles, requiredHoldings, usedSeats } from './schema/members.ts';
import { sales } from './schema/sales.ts';

export type Member = typeof members.$inferSelect;
export type RequiredHolding = Omit<typeof requiredHoldings.$inferSelect, 'sale'>;

const digestOf = (sale: string, userId: number): string => hash('sha256', `${sale}:${userId}`, 'base64');

export async function findMember(db: Db, sale: string, userId: number): Promise<Member | undefined> {
  const [member] = await db
    .select()
    .from(members)
    .where(and(eq(members.sale, sale), eq(members.userId, userId)));
  return member;
}

export async function hadSeatBeforeForgetting(db: Db, sale: string, userId: number): Promise<boolean> {
  return (await db.$count(usedSeats, and(eq(usedSeats.sale, sale), eq(usedSeats.digest, digestOf(sale, userId))))) > 0;
}

/**
 * Records a request for a seat: an entry while a raffle is open, else an admission. An account or wallet that was
 * left without a seat may ask again. Gives the state, or what stands in the way.
 */
export function claimSeat(
  db: Db,
  claim: { sale: string; userId: number; wallet: string },
): Promise<'entered' | 'admitted' | 'drawing' | 'account-taken' | 'wallet-taken'> {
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
    const seatings = Math.max(0, ...earlier.map((member) => member.seatings));
    const dueAt = state === 'admitted' ? 0 : null;
    const added = await tx
      .insert(members)
      .values({ ...claim, state, seatings, dueAt })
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
  await tx
    .delete(members)
    .where(
      and(
        eq(members.userId, userId),
        or(eq(members.state, 'unseated'), and(eq(members.state, 'entered'), inArray(members.sale, undrawn))),
      ),
    );
  const kept = await tx.update(members).set({ userId: null }).where(eq(members.userId, userId)).returning();
  const running = await tx
    .select()
    .from(sales)
    .where(
      inArray(
        sales.address,
        kept.map(({ sale }) => sale),
      ),
    );
  for (const { address, totals, closedAt } of running) {
    if (closedAt === null && !totals?.final) {
      await tx
        .insert(usedSeats)
        .values({ sale: address, digest: digestOf(address, userId) })
        .onConflictDoNothing();
    }
  }
  await tx.update(holderPasses).set({ userId: null }).where(eq(holderPasses.userId, userId));
}
