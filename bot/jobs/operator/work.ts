import { PublicKey } from '@solana/web3.js';
import { isSaleBlocked } from '../../ops/blocked.ts';
import {
  deliveryDeadline,
  hasEnded,
  LIST_FINAL_SECONDS,
  nextChange,
  Refusal,
  type SaleView,
  type Snapshot,
} from '../../sale/index.ts';
import type { JobFactory } from '../../schedule/job.ts';
import { earliest, wallTime } from '../../schedule/timing.ts';
import type { Services } from '../../services.ts';
import { storeReading } from '../../store/mirror.ts';
import { beginTurn, endTurn, salesDue } from '../../store/sale-turns.ts';
import { type SaleRow, wakeSale } from '../../store/sales.ts';
import type { Stall } from '../../store/schema/sales.ts';
import { stallOf } from '../../workflows/funds/spending.ts';
import { isSuccessor } from '../../workflows/sales/facts.ts';
import { noteTurn } from '../../workflows/stuck.ts';
import { isBeingFilled } from '../sale/observe.ts';
import { closeWhenLeft } from './closing.ts';
import { type Duty, preload, startOnTime, startWhenFull, sweep } from './duties.ts';

/** A sale that starts when full is preloaded first. One that cannot be preloaded starts all the same. */
const SELLING = [startOnTime, preload, startWhenFull];
/** These are done for a sale that the host has blocked too, since its buyers are owed their money. */
const WINDING_UP = [sweep, closeWhenLeft];

/** A top-up of the fees or the budget ends the wait at once. */
const RETRY_SECONDS: Record<Stall | 'error', number> = {
  error: 10,
  operator: 30,
  blocked: 900,
  budget: 3600,
  fees: 3600,
};

interface Result {
  nextAt: number | null;
  stall: Stall | null;
  sent: boolean;
}

/** When a list that only the seller fills is next taken as final, which can make its tier fit for preloading. */
function nextListFinal({ sale, now }: SaleView): number | null {
  const { saleStart } = sale.schedule;
  if (saleStart === null || sale.escrowed) return null;
  const times = sale.tiers.map(({ opensAt }) => Math.max(saleStart, opensAt ?? 0) - LIST_FINAL_SECONDS);
  return earliest(...times.filter((time) => time > now));
}

async function doDuties(
  services: Services,
  duties: Duty[],
  snapshot: Snapshot,
  stopping: AbortSignal,
): Promise<Result> {
  const { view } = snapshot;
  const result: Result = {
    nextAt: wallTime(view, earliest(nextChange(view), nextListFinal(view)), services.clock.now()),
    stall: null,
    sent: false,
  };
  for (const duty of duties) {
    try {
      const { sent = false, blocked, more, againAt } = await duty(services, snapshot, stopping);
      result.sent ||= sent;
      result.nextAt = earliest(result.nextAt, againAt);
      if (blocked) result.stall ??= 'blocked';
      if (more) return { ...result, nextAt: 0 };
    } catch (error) {
      if (error instanceof Refusal && error.code === 'saleEnded') return { ...result, nextAt: 0 };
      const stall = stallOf(error);
      if (!stall) throw error;
      result.stall = stall;
    }
  }
  const retryAt = result.stall && services.clock.now() + RETRY_SECONDS[result.stall];
  // What cannot be delivered by then is refunded.
  const deadline = result.stall === 'blocked' ? deliveryDeadline(view.sale) : null;
  const refundAt = deadline !== null && deadline > view.now ? wallTime(view, deadline, services.clock.now()) : null;
  return { ...result, nextAt: earliest(result.nextAt, retryAt, refundAt) };
}

/** The tickets and totals are stored before anything is sent, since a sweep closes them. */
async function takeTurn(services: Services, sale: SaleRow, stopping: AbortSignal): Promise<Result> {
  const { wicket, db, clock } = services;
  const address = new PublicKey(sale.address);
  const before = sale.closedAt === null ? await wicket.findSale(address) : null;
  if (!before || isSuccessor(sale, before)) {
    return { nextAt: sale.closedAt === null ? clock.now() + RETRY_SECONDS.error : null, stall: null, sent: true };
  }
  const isBlocked = isSaleBlocked(services.settings, sale);
  if (!isBlocked && (await isBeingFilled(services, before))) {
    const { sent = false } = await startOnTime(services, { view: before, tickets: [] }, stopping);
    return { nextAt: clock.now() + 1, stall: sale.stall, sent };
  }
  const snapshot = await wicket.getSnapshot(address);
  await storeReading(db, { ...snapshot, afterEnd: hasEnded(before), sinceSlot: before.slot }, clock.now());
  if (hasEnded(before) !== hasEnded(snapshot.view)) return { nextAt: 0, stall: sale.stall, sent: false };
  return doDuties(services, isBlocked ? WINDING_UP : [...SELLING, ...WINDING_UP], snapshot, stopping);
}

/** Sends the operator's routine transactions. It runs apart from the passes, so a long sweep delays no announcement. */
export const operatorWork: JobFactory<Services> = (services) => {
  const { db, clock, log } = services;
  return {
    name: 'operator',
    concurrency: 16,
    due: () => salesDue(db, 'workAt', clock.now()),
    async work(address, stopping) {
      const sale = await beginTurn(db, 'workAt', address, clock.now());
      if (!sale) return;
      const since = sale.workFailingSince ?? clock.now();
      let failure: { since: number; error: unknown } | undefined;
      const { nextAt, stall, sent } = await takeTurn(services, sale, stopping).catch((err: unknown): Result => {
        if (stopping.aborted) return { nextAt: 0, stall: sale.stall, sent: true };
        log.error({ err, sale: address }, "The operator's work failed, and will be tried again");
        failure = { since, error: err };
        return { nextAt: clock.now() + RETRY_SECONDS.error, stall: sale.stall, sent: false };
      });
      if (stall === 'operator' && sale.stall !== stall) log.error({ sale: address }, 'The operator is out of SOL');
      if (sent) services.sales.forget(address);
      await endTurn(db, 'workAt', address, nextAt, { stall, workFailingSince: failure ? since : null });
      await noteTurn(services, sale, failure);
      if (sent || stall !== sale.stall) await wakeSale(db, address);
    },
  };
};
