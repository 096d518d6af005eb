// A member who leaves or is banned before they have a ticket gets none.
import { setTimeout as sleep } from 'node:timers/promises';
import pLimit from 'p-limit';
import { isBlocked } from '../../ops/blocked.ts';
import { chatsOfSale } from '../../store/chats.ts';
import { markChecked, type Member, waitingIn, withdrawMember } from '../../store/members.ts';
import { findSale, type SaleRow } from '../../store/sales.ts';
import { ChatsAwayError } from '../ports.ts';
import type { WorkflowServices } from '../services.ts';
import { STANDING_SECONDS, standingOf } from './standing.ts';

const ASKED_AT_ONCE = 4;

/** Gives whether the member keeps their place. One about whom Telegram will not say does: they were checked on entry. */
async function check(services: WorkflowServices, sale: SaleRow, member: Member): Promise<boolean> {
  const { db, clock, settings } = services;
  const { userId, wallet } = member;
  const standing = isBlocked(settings, userId, wallet)
    ? 'banned'
    : userId && (await standingOf(services, sale, userId, await chatsOfSale(db, sale.address)));
  if (standing !== 'banned' && standing !== 'outsider') return markChecked(db, member, clock.now()).then(() => true);
  await db.transaction(async (tx) => {
    if (await withdrawMember(tx, member)) await services.tell(tx, 'placeLost', { sale, member, standing });
  });
  return false;
}

/** A long list would never get through if a 429 sent it back to its start, so each member waits theirs out. */
async function checkPatiently(
  services: WorkflowServices,
  sale: SaleRow,
  member: Member,
  signal: AbortSignal,
): Promise<boolean> {
  for (;;) {
    signal.throwIfAborted();
    try {
      return await check(services, sale, member);
    } catch (error) {
      const seconds = error instanceof ChatsAwayError ? error.retryAfter : undefined;
      if (seconds === undefined || seconds > STANDING_SECONDS) throw error;
      await sleep(1000 * seconds, undefined, { signal });
    }
  }
}

/** Those of these members who are still in the sale's chats. The others lose their place, and are told. */
export async function stillMembers(
  services: WorkflowServices,
  sale: SaleRow,
  members: Member[],
  signal: AbortSignal,
): Promise<Member[]> {
  const since = services.clock.now() - STANDING_SECONDS;
  const limit = pLimit(ASKED_AT_ONCE);
  const stays = await limit
    .map(members, async (member) => member.checkedAt > since || checkPatiently(services, sale, member, signal))
    .finally(() => limit.clearQueue());
  return members.filter((_, index) => stays[index]);
}

/** Checks at once the places of someone who has left a chat, so that an entry goes before the entrants are published. */
export async function noteDeparture(services: WorkflowServices, chatId: number, userId: number): Promise<void> {
  for (const member of await waitingIn(services.db, chatId, userId)) {
    const sale = await findSale(services.db, member.sale);
    if (sale) await check(services, sale, member);
  }
}
