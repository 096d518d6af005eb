import { PublicKey } from '@solana/web3.js';
import { chargedTo, stallOf } from '../../jobs/operator/spending.ts';
import { every, type StepFactory } from '../../jobs/step.ts';
import { formatAmount, hasEnded, Refusal, shortAddress, type Snapshot } from '../../sale/index.ts';
import type { Services } from '../../services.ts';
import {
  type Chore,
  deleteChore,
  deletePreviewsBefore,
  dueChores,
  findChore,
  updateChore,
} from '../../store/chores.ts';
import { storeReading } from '../../store/mirror.ts';
import { findSale, type SaleRow, wakeSale } from '../../store/sales.ts';
import type { Stall } from '../../store/schema/sales.ts';
import { lines, paragraphs } from '../lines.ts';
import { t } from '../text.ts';
import { noticeButton } from './item.ts';
import { runImport } from './lists/importing.ts';
import { progressBar, report } from './progress.ts';
import { windUpFees } from './purses.ts';

const RETRY_SECONDS = 10;
/** A top-up through the bot ends the wait at once. This is for one that is made some other way. */
const STALLED_SECONDS = 300;
const PREVIEW_SECONDS = 86_400;
const MOST_BLOCKED_SHOWN = 5;

const sweptIn = ({ tickets }: Snapshot): bigint => tickets.reduce((sum, { swept }) => sum + swept, 0n);

/** Moves the payments of a sale that is still open to its treasury, leaving the fees of the final sweep untouched. */
async function runSweep(
  services: Services,
  chore: Chore,
  { address, title }: SaleRow,
  signal: AbortSignal,
): Promise<void> {
  const { db, wicket, operator, clock } = services;
  const before = await wicket.getSnapshot(new PublicKey(address));
  if (hasEnded(before.view)) throw new Refusal('saleEnded');
  let reported = Promise.resolve();
  const after = await wicket.sweep(before, operator, {
    ...chargedTo(db, address, windUpFees(before.view)),
    signal,
    onSnapshot: async (reading) => void (await storeReading(db, reading, clock.now())),
    onProgress({ done, total }) {
      const text = lines(t('sweep-running', { title }), progressBar(done, total));
      reported = reported.then(() => report(services, chore, { text })).catch(() => undefined);
    },
  });
  await reported;
  const blocked = after.blocked
    .slice(0, MOST_BLOCKED_SHOWN)
    .map(({ wallet, reason }) => t('sweep-blocked', { wallet: shortAddress(wallet), reason }));
  const amounts = {
    now: formatAmount(sweptIn(after) - sweptIn(before), after.view.currency),
    total: formatAmount(sweptIn(after), after.view.currency),
  };
  await report(services, chore, { text: paragraphs(t('sweep-done', { title, ...amounts }), lines(...blocked)) });
  await deleteChore(db, chore.id);
  await wakeSale(db, address);
}

async function wait(services: Services, chore: Chore, { address, title }: SaleRow, stall: Stall): Promise<void> {
  if (!(await updateChore(services.db, chore.id, { dueAt: services.clock.now() + STALLED_SECONDS }))) return;
  const items = [
    ...(stall === 'budget' || stall === 'fees' ? [stall] : []),
    ...(chore.kind === 'import' ? ['import-stop'] : []),
  ];
  await report(services, chore, {
    text: lines(t('chore-waiting', { title, kind: chore.kind }), t(`stall-${stall}`)),
    buttons: items.map((item) => [noticeButton(address, item)]),
  });
}

async function recover(services: Services, chore: Chore, sale: SaleRow, err: unknown): Promise<void> {
  const { db, clock, log } = services;
  const stall = stallOf(err);
  if (stall) return wait(services, chore, sale, stall);
  if (err instanceof Refusal) {
    await report(services, chore, {
      text: t('chore-refused', { title: sale.title, kind: chore.kind, reason: err.message }),
    });
    return deleteChore(db, chore.id);
  }
  log.error({ err, sale: sale.address }, "A seller's chore failed, and will be tried again");
  await updateChore(db, chore.id, { dueAt: clock.now() + RETRY_SECONDS });
}

/** The imports and sweeps that sellers have asked for. One that is cut short stays due, and goes on after a restart. */
export const sellerChores: StepFactory = (services) => {
  const { db, clock } = services;
  return {
    name: 'chores',
    concurrency: 4,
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
