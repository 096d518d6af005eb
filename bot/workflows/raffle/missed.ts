// A raffle must never end before anyone could enter it: seats would go first come, first served, unannounced.
import { hasEnded, type SaleView } from '../../sale/index.ts';
import type { Db } from '../../store/database.ts';
import { dropRaffle, type Raffle, updateRaffle } from '../../store/raffles.ts';
import { type SaleRow, updateSale } from '../../store/sales.ts';
import type { WorkflowServices } from '../services.ts';
import { latestClose } from './timing.ts';

/** Entries that were open for less than this, with nobody entering, were missed. */
const SHORTEST_SECONDS = 120;
const EXTENSION_SECONDS = 3600;
const WAIT_SECONDS = 30;

/** Keeps a raffle open if its close has come too soon. Gives false if it may close. */
export async function rescueRaffle(
  { clock, tell }: WorkflowServices,
  tx: Db,
  sale: SaleRow,
  view: SaleView,
  { closesAt }: Raffle,
): Promise<boolean> {
  const [address, now] = [sale.address, clock.now()];
  const { schedule, tiers } = view.sale;
  const opensAt = Math.max(sale.createdAt, schedule.registrationStart ?? Infinity);
  if (hasEnded(view) || closesAt - opensAt >= SHORTEST_SECONDS) return false;
  if (opensAt === Infinity) return updateRaffle(tx, address, { dueAt: now + WAIT_SECONDS }).then(() => true);

  const from = Math.max(now, opensAt);
  const latest = latestClose({ times: schedule, tiers });
  const beforeStart = latestClose({ times: { saleEnd: schedule.saleStart }, tiers: [] });
  const moved = Math.min(
    from + EXTENSION_SECONDS,
    latest,
    beforeStart >= from + SHORTEST_SECONDS ? beforeStart : Infinity,
  );
  const isPossible = moved >= from + SHORTEST_SECONDS;
  if (isPossible) await updateRaffle(tx, address, { closesAt: moved, dueAt: moved });
  else await dropRaffle(tx, address);
  await updateSale(tx, address, { dueAt: 0, ...(!isPossible && { admissionFrozen: true }) });
  await tell(tx, 'raffleMissed', { sale, closesAt, movedTo: isPossible ? moved : undefined });
  return true;
}
