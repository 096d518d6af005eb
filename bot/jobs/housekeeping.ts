import { every } from '../schedule/job.ts';
import { compact } from '../store/database.ts';
import { deleteDeadLeases } from '../store/leases.ts';
import { deleteSendsBefore } from '../store/outbox-queue.ts';
import { deletePersonalDataBefore, expireSellerWallets } from '../store/retention.ts';
import { dropForgottenSales } from '../store/sellers.ts';
import { deleteUpdatesBefore } from '../store/updates.ts';
import { deleteExpiredValues } from '../store/values.ts';

/** Telegram gives up on an update after one day, so no repeat can come later than this. */
const UPDATE_MEMORY_SECONDS = 2 * 86_400;

export const housekeeping = every(300, 'housekeeping', async ({ db, clock }) => {
  await deleteExpiredValues(db, clock.now());
  await deleteUpdatesBefore(db, clock.now() - UPDATE_MEMORY_SECONDS);
  await deleteSendsBefore(db, clock.nowMs() - 60_000);
  await deleteDeadLeases(db);
});

export const retention = every(3600, 'retention', async ({ db, clock, settings }) => {
  await dropForgottenSales(db);
  const period = settings.RETENTION_DAYS * 86_400;
  await expireSellerWallets(db, clock.now() + period);
  await deletePersonalDataBefore(db, clock.now() - period);
});

export const compacting = every(3600, 'compacting', async ({ db, settings }) => {
  if (!settings.DATABASE_URL) await compact(db);
});
