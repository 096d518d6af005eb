import { isSaleBlocked } from '../../ops/blocked.ts';
import type { SaleJob } from '../../schedule/sale-job.ts';
import type { Services } from '../../services.ts';
import { cancelWaiting } from '../../store/outbox.ts';
import { broadcastKey } from '../chats/broadcast.ts';

export const reminderKey = (sale: string): string => `reminder:${sale}:`;

/** A job that promotes a sale. For one that the host has blocked it does nothing, and takes back what waits. */
export const advertising =
  (job: SaleJob<Services>): SaleJob<Services> =>
  (services) => {
    const run = job(services);
    return async (pass) => {
      if (!isSaleBlocked(services.settings, pass.sale)) return run(pass);
      const { address } = pass.sale;
      for (const prefix of [broadcastKey(address, ''), reminderKey(address)]) await cancelWaiting(services.db, prefix);
      return undefined;
    };
  };
