import type { JobFactory } from '../../schedule/job.ts';
import type { SaleJob } from '../../schedule/sale-job.ts';
import { earliest, nextLook, retryTime } from '../../schedule/timing.ts';
import type { Services } from '../../services.ts';
import { beginTurn, endTurn, salesDue } from '../../store/sale-turns.ts';
import type { SaleRow } from '../../store/sales.ts';
import { noteTurn } from '../../workflows/stuck.ts';
import { observe } from './observe.ts';

const UNSEEN_RETRY_SECONDS = 5;

/** Looks at each sale that is due, and hands what it sees to the sale jobs. */
export const salePasses =
  (saleJobs: SaleJob<Services>[]): JobFactory<Services> =>
  (services) => {
    const { db, clock, log } = services;
    const jobs = saleJobs.map((job) => job(services));

    /** Gives the times at which another pass is wanted. */
    async function pass(stored: SaleRow, fail: (error: unknown) => undefined): Promise<(number | undefined)[]> {
      const sale = await observe(services, stored);
      const { view, totals } = sale;
      const now = clock.now();
      if (!view || !totals) return sale.closedAt === null ? [now + UNSEEN_RETRY_SECONDS] : [];
      const wanted = [sale.closedAt === null ? nextLook(view, sale.activeAt, now) : undefined];
      for (const job of jobs) wanted.push(await job({ sale, view, totals, now }).catch(fail));
      return wanted;
    }

    return {
      name: 'sales',
      concurrency: 16,
      due: () => salesDue(db, 'dueAt', clock.now()),
      async work(address) {
        const sale = await beginTurn(db, 'dueAt', address, clock.now());
        if (!sale) return;
        const since = sale.passFailingSince ?? clock.now();
        let failures = 0;
        let failure: { since: number; error: unknown } | undefined;
        const fail = (err: unknown): undefined => {
          failures = sale.failures + 1;
          failure ??= { since, error: err };
          log.error({ err, sale: address }, "A step of a sale's pass failed, and will be tried again");
        };
        const wanted = (await pass(sale, fail).catch(fail)) ?? [];
        const nextAt = earliest(...wanted, failures > 0 ? retryTime(failures, clock.now()) : null);
        await endTurn(db, 'dueAt', address, nextAt && Math.max(nextAt, clock.now() + 1), {
          failures,
          passFailingSince: failure ? since : null,
        });
        await noteTurn(services, sale, failure);
      },
    };
  };
