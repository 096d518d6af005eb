import { PublicKey } from '@solana/web3.js';
import { chargedTo, stallOf } from '../funds/spending.ts';
import type { SaleStep } from '../../schedule/sale-step.ts';
import type { StepFactory } from '../../schedule/step.ts';
import { isSaleBlocked } from '../../ops/blocked.ts';
import { hasEnded, Refusal, shortAddress } from '../../sale/index.ts';
import type { Services } from '../../services.ts';
import {
  dropUsedSeats,
  type Member,
  membersIn,
  moveMembers,
  postponeSeating,
  salesWithMembersDue,
} from '../../store/members.ts';
import { enqueueAll, type OutgoingMessage } from '../../store/outbox.ts';
import { findSale, type SaleRow, updateSale, wakeSale } from '../../store/sales.ts';
import { RANKS } from '../../store/schema/outbox.ts';
import { plain, t } from '../../texts/index.ts';
import { stillMembers } from './departures.ts';
import { seatNoticeKey } from '../../telegram/members/link.ts';
import { MEMBER_TIER } from './seats.ts';

const RETRY_SECONDS = 15;

/** Adds the tickets, and gives the reason for each wallet that cannot have one. */
async function addTickets(
  services: Services,
  sale: SaleRow,
  waiting: Member[],
  signal: AbortSignal,
): Promise<Map<string, string>> {
  const { wicket, operator, db } = services;
  const nobody = (reason: string): Map<string, string> => new Map(waiting.map(({ wallet }) => [wallet, reason]));
  const view = await wicket.findSale(new PublicKey(sale.address));
  if (!view || hasEnded(view)) return nobody(new Refusal('saleEnded').message);
  if (isSaleBlocked(services.settings, sale)) return nobody(plain('sale-not-served'));
  if (!view.sale.operator?.equals(operator.publicKey)) return nobody(plain('join-frozen'));
  const entries = waiting.map(({ wallet }) => ({ wallet: new PublicKey(wallet), tier: MEMBER_TIER }));
  const { blocked } = await wicket.addWallets(view, operator, entries, { ...chargedTo(db, sale.address), signal });
  return new Map(blocked.map(({ wallet, reason }) => [wallet.toBase58(), reason]));
}

function noticeOf(
  { links }: Services,
  sale: SaleRow,
  { id, userId, wallet }: Member,
  reason?: string,
): OutgoingMessage[] {
  if (userId === null) return [];
  const variables = { title: sale.title, wallet: shortAddress(wallet) };
  const message = { key: seatNoticeKey({ id }), chatId: userId };
  if (reason) return [{ ...message, text: t('join-unseated', { ...variables, reason }) }];
  const buttons = [[{ text: plain('join-open-sale'), url: links.sale(sale.address) }]];
  return [{ ...message, text: t('join-seated', variables), buttons, rank: RANKS.idle }];
}

async function seat(services: Services, address: string, signal: AbortSignal): Promise<void> {
  const { db } = services;
  const sale = await findSale(db, address);
  const waiting = sale ? await stillMembers(services, sale, await membersIn(db, address, 'admitted'), signal) : [];
  if (!sale || waiting.length === 0) return;
  const reasons = await addTickets(services, sale, waiting, signal);
  await db.transaction(async (tx) => {
    await moveMembers(
      tx,
      waiting.filter(({ wallet }) => !reasons.has(wallet)),
      'seated',
    );
    await moveMembers(
      tx,
      waiting.filter(({ wallet }) => reasons.has(wallet)),
      'unseated',
    );
    await enqueueAll(
      tx,
      waiting.flatMap((member) => noticeOf(services, sale, member, reasons.get(member.wallet))),
    );
    await wakeSale(tx, address);
  });
}

/** The operator gives admitted members their tickets in order of arrival. They keep their place through any failure. */
export const memberSeating: StepFactory = (services) => {
  const { db, clock, log } = services;
  return {
    name: 'seating',
    concurrency: 8,
    due: () => salesWithMembersDue(db, clock.now()),
    work: (address, stopping) =>
      seat(services, address, stopping).catch(async (err: unknown) => {
        if (stopping.aborted) return;
        const stall = stallOf(err);
        if (stall) await updateSale(db, address, { stall, dueAt: 0 });
        else log.error({ err, sale: address }, 'Could not seat members, and will try again');
        await postponeSeating(db, address, clock.now() + RETRY_SECONDS);
      }),
  };
};

/** Once nobody can join, nothing need be remembered of those who asked to be forgotten. */
export const usedSeatsExpiry: SaleStep =
  ({ db }) =>
  async ({ sale, view }) => {
    if (sale.admission === 'members' && (hasEnded(view) || sale.closedAt !== null))
      await dropUsedSeats(db, sale.address);
    return undefined;
  };
