import { PublicKey } from '@solana/web3.js';
import { isSaleBlocked } from '../../ops/blocked.ts';
import { hasEnded, Refusal } from '../../sale/index.ts';
import type { JobFactory } from '../../schedule/job.ts';
import type { SaleJob } from '../../schedule/sale-job.ts';
import {
  dropUsedSeats,
  type Member,
  membersIn,
  moveMembers,
  postponeSeating,
  salesWithMembersDue,
} from '../../store/members.ts';
import { findSale, type SaleRow, updateSale, wakeSale } from '../../store/sales.ts';
import { plain } from '../../texts/index.ts';
import { chargedTo, stallOf } from '../funds/spending.ts';
import type { WorkflowServices } from '../services.ts';
import { stillMembers } from './departures.ts';
import { MEMBER_TIER } from './seats.ts';

const RETRY_SECONDS = 15;

/** Adds the tickets, and gives the reason for each wallet that cannot have one. */
async function addTickets(
  services: WorkflowServices,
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

async function seat(services: WorkflowServices, address: string, signal: AbortSignal): Promise<void> {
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
    await services.tell(tx, 'seating', { sale, members: waiting, reasons });
    await wakeSale(tx, address);
  });
}

/** The operator gives admitted members their tickets in order of arrival. They keep their place through any failure. */
export const memberSeating: JobFactory<WorkflowServices> = (services) => {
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
export const usedSeatsExpiry: SaleJob<WorkflowServices> =
  ({ db }) =>
  async ({ sale, view }) => {
    if (sale.admission === 'members' && (hasEnded(view) || sale.closedAt !== null))
      await dropUsedSeats(db, sale.address);
    return undefined;
  };
