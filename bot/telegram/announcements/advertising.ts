import { isSaleBlocked } from '../../ops/blocked.ts';
import type { SaleStep } from '../../schedule/sale-step.ts';
import type { Services } from '../../services.ts';
import { cancelWaiting } from '../../store/outbox.ts';
import { broadcastKey } from '../chats/broadcast.ts';

export const reminderKey = (sale: string): string => `reminder:${sale}:`;

/** A step that promotes a sale. For one that the host has blocked it does nothing, and takes back what waits. */
export const advertising =
  (step: SaleStep<Services>): SaleStep<Services> =>
  (services) => {
    const run = step(services);
    return async (pass) => {
      if (!isSaleBlocked(services.settings, pass.sale)) return run(pass);
      const { address } = pass.sale;
      for (const prefix of [broadcastKey(address, ''), reminderKey(address)]) await cancelWaiting(services.db, prefix);
      return undefined;
    };
  };
