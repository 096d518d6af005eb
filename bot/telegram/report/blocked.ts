import type { Blocked } from '../../sale/index.ts';
import type { Services } from '../../services.ts';
import type { Facts } from '../../workflows/sales/facts.ts';

class CanMoveAgain extends Error {}

function sendNothing(): never {
  throw new CanMoveAgain();
}

/** Why a sweep is stuck, found by a dry run of it. It names nothing if the run gets as far as a transaction. */
export async function blockedIn({ wicket, operator }: Services, { sale, view }: Facts): Promise<Blocked[]> {
  if (sale.stall !== 'blocked' || sale.closedAt !== null) return [];
  try {
    return (
      await wicket.sweep(view.sale.address, operator, { thrifty: true, reopenAccounts: true, beforeSend: sendNothing })
    ).blocked;
  } catch (error) {
    if (error instanceof CanMoveAgain) return [];
    throw error;
  }
}
