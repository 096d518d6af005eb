import { PublicKey } from '@solana/web3.js';
import { isSaleBlocked } from '../../ops/blocked.ts';
import { planPreload, Refusal } from '../../sale/index.ts';
import { type Chore, deleteChore, stopImports, updateChore } from '../../store/chores.ts';
import type { Db } from '../../store/database.ts';
import { type SaleRow, wakeSale } from '../../store/sales.ts';
import { plain } from '../../texts/index.ts';
import { windUpFees } from '../funds/purses.ts';
import { chargedTo } from '../funds/spending.ts';
import type { WorkflowServices } from '../services.ts';
import { entryOf, problemsOf, withProblems } from './list-plan.ts';

/** Wallets between two saves of the cursor. A stretch that a crash repeats finds its tickets there already. */
const STRETCH = 500;

/** Adds a list's wallets from its cursor on, and preloads them in the same transactions where the vault allows. */
export async function runImport(
  services: WorkflowServices,
  chore: Chore,
  sale: SaleRow,
  signal: AbortSignal,
): Promise<void> {
  const { db, wicket, operator, tell } = services;
  if (isSaleBlocked(services.settings, sale)) throw new Refusal('failed', plain('panel-blocked'));
  const address = new PublicKey(sale.address);
  const rows = chore.list?.rows ?? [];
  const snapshot = await wicket.getSnapshot(address);
  const preloadTiers = planPreload(snapshot.view, snapshot.tickets).coveredTiers;
  let refused = withProblems({ kept: [], count: chore.moreRefused }, chore.refused ?? []);

  for (let cursor = chore.cursor; cursor < rows.length; cursor += STRETCH) {
    await tell(db, 'chore', { chore, sale, state: { is: 'importing', done: cursor, total: rows.length } });
    const view = await wicket.getSale(address);
    const stretch = rows.slice(cursor, cursor + STRETCH);
    const options = { ...chargedTo(db, sale.address, windUpFees(view)), preloadTiers, signal };
    const { blocked } = await wicket.addWallets(view, operator, stretch.map(entryOf), options);
    signal.throwIfAborted();
    refused = withProblems(refused, problemsOf(stretch, blocked));
    const done = {
      cursor: cursor + stretch.length,
      refused: refused.kept,
      moreRefused: refused.count - refused.kept.length,
    };
    if (!(await updateChore(db, chore.id, done))) return;
  }
  await db.transaction(async (tx) => {
    await tell(tx, 'chore', { chore, sale, state: { is: 'imported', total: rows.length, refused } });
    await deleteChore(tx, chore.id);
    await wakeSale(tx, sale.address);
  });
}

/** Ends a sale's imports, or one person's, and says so in their messages. Gives whether there was one. */
export async function stopAdding(
  { tell }: WorkflowServices,
  tx: Db,
  sale: SaleRow,
  senderId?: number,
): Promise<boolean> {
  const stopped = await stopImports(tx, sale.address, senderId);
  for (const chore of stopped)
    await tell(tx, 'chore', { chore: { ...chore, kind: 'import' }, sale, state: { is: 'stopped' } });
  return stopped.length > 0;
}
