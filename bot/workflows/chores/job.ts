import { Refusal } from '../../sale/index.ts';
import { every, type JobFactory } from '../../schedule/job.ts';
import {
  type Chore,
  deleteChore,
  deletePreviewsBefore,
  dueChores,
  findChore,
  updateChore,
} from '../../store/chores.ts';
import { findSale, type SaleRow } from '../../store/sales.ts';
import { stallOf } from '../funds/spending.ts';
import type { WorkflowServices } from '../services.ts';
import { runImport } from './importing.ts';
import { runSweep } from './sweeping.ts';

const RETRY_SECONDS = 10;
/** A top-up through the bot ends the wait at once. This is for one that is made some other way. */
const STALLED_SECONDS = 300;
const PREVIEW_SECONDS = 86_400;

async function recover(services: WorkflowServices, chore: Chore, sale: SaleRow, err: unknown): Promise<void> {
  const { db, clock, log, tell } = services;
  const stall = stallOf(err);
  if (stall) {
    const stands = await updateChore(db, chore.id, { dueAt: clock.now() + STALLED_SECONDS });
    return stands ? tell(db, 'chore', { chore, sale, state: { is: 'stalled', stall } }) : undefined;
  }
  if (err instanceof Refusal) {
    await tell(db, 'chore', { chore, sale, state: { is: 'refused', reason: err.message } });
    return deleteChore(db, chore.id);
  }
  log.error({ err, sale: sale.address }, "A seller's chore failed, and will be tried again");
  await updateChore(db, chore.id, { dueAt: clock.now() + RETRY_SECONDS });
}

/** The imports and sweeps that sellers have asked for. One that is cut short stays due, and goes on after a restart. */
export const sellerChores: JobFactory<WorkflowServices> = (services) => {
  const { db, clock } = services;
  return {
    name: 'chores',
    concurrency: 32,
    due: () => dueChores(db, clock.now()),
    async work(id, stopping) {
      const chore = await findChore(db, Number(id));
      const sale = chore && (await findSale(db, chore.sale));
      if (!chore || !sale || (chore.dueAt ?? Infinity) > clock.now()) return;
      const run = chore.kind === 'import' ? runImport : runSweep;
      await run(services, chore, sale, stopping).catch((error: unknown) =>
        stopping.aborted ? undefined : recover(services, chore, sale, error),
      );
    },
  };
};

export const previewExpiry = every(3600, 'previews', ({ db, clock }) =>
  deletePreviewsBefore(db, clock.now() - PREVIEW_SECONDS),
);
