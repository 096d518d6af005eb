// A member who leaves or is banned before they have a ticket gets none.
import { setTimeout as sleep } from 'node:timers/promises';
import { Composer } from 'grammy';
import pLimit from 'p-limit';
import { isBlocked } from '../../ops/blocked.ts';
import { shortAddress } from '../../sale/index.ts';
import type { Services } from '../../services.ts';
import { markChecked, type Member, waitingIn, withdrawMember } from '../../store/members.ts';
import { enqueue } from '../../store/outbox.ts';
import { findSale, type SaleRow } from '../../store/sales.ts';
import type { BotContext, Feature } from '../../telegram/feature.ts';
import { judge } from '../../botapi/verdict.ts';
import { t } from '../../texts/index.ts';
import { seatNoticeKey } from '../../telegram/members/link.ts';
import { standingOf } from './standing.ts';

/** How long Telegram's word that someone is a member is taken as true. */
const FRESH_SECONDS = 60;
const ASKED_AT_ONCE = 4;

/** Gives whether the member keeps their place. One about whom Telegram will not say does: they were checked on entry. */
async function check(services: Services, sale: SaleRow, member: Member): Promise<boolean> {
  const { db, clock, settings } = services;
  const { userId, wallet } = member;
  const standing = isBlocked(settings, userId, wallet)
    ? 'banned'
    : userId && (await standingOf(services, sale, userId));
  if (standing !== 'banned' && standing !== 'outsider') return markChecked(db, member, clock.now()).then(() => true);
  await db.transaction(async (tx) => {
    if (!(await withdrawMember(tx, member)) || userId === null) return;
    const text = t('join-withdrawn', { title: sale.title, wallet: shortAddress(wallet), standing });
    await enqueue(tx, { key: seatNoticeKey(member), chatId: userId, text });
  });
  return false;
}

/** A long list would never get through if a 429 sent it back to its start, so each member waits theirs out. */
async function checkPatiently(
  services: Services,
  sale: SaleRow,
  member: Member,
  signal: AbortSignal,
): Promise<boolean> {
  for (;;) {
    signal.throwIfAborted();
    try {
      return await check(services, sale, member);
    } catch (error) {
      const verdict = judge(error);
      if (verdict.kind !== 'throttled' || verdict.seconds > FRESH_SECONDS) throw error;
      await sleep(1000 * verdict.seconds, undefined, { signal });
    }
  }
}

/** Those of these members who are still in the sale's chats. The others lose their place, and are told. */
export async function stillMembers(
  services: Services,
  sale: SaleRow,
  members: Member[],
  signal: AbortSignal,
): Promise<Member[]> {
  const since = services.clock.now() - FRESH_SECONDS;
  const limit = pLimit(ASKED_AT_ONCE);
  const stays = await limit
    .map(members, async (member) => member.checkedAt > since || checkPatiently(services, sale, member, signal))
    .finally(() => limit.clearQueue());
  return members.filter((_, index) => stays[index]);
}

/** Telegram tells an admin bot of each departure, so that an entry goes before the list of entrants is published. */
export const departures: Feature = (services) => {
  const handlers = new Composer<BotContext>();
  handlers.on('chat_member', async ({ chatId, chatMember }) => {
    for (const member of await waitingIn(services.db, chatId, chatMember.new_chat_member.user.id)) {
      const sale = await findSale(services.db, member.sale);
      if (sale) await check(services, sale, member);
    }
  });
  return { handlers };
};
