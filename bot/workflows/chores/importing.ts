import { PublicKey } from '@solana/web3.js';
import { chargedTo } from '../funds/spending.ts';
import { isSaleBlocked } from '../../ops/blocked.ts';
import { planPreload, Refusal } from '../../sale/index.ts';
import type { Services } from '../../services.ts';
import { type Chore, deleteChore, updateChore } from '../../store/chores.ts';
import { enqueue } from '../../store/outbox.ts';
import { type SaleRow, wakeSale } from '../../store/sales.ts';
import { lines, paragraphs } from '../../telegram/lines.ts';
import { plain, t } from '../../texts/index.ts';
import { noticeButton } from '../../telegram/panel/item.ts';
import { progressBar, report } from '../../telegram/notices/chores.ts';
import { windUpFees } from '../funds/purses.ts';
import { describeProblems, entryOf, type Problems, problemsFile, problemsOf, withProblems } from './list-plan.ts';

/** Wallets between two saves of the cursor. A stretch that a crash repeats finds its tickets there already. */
const STRETCH = 500;

function finish(
  { db }: Services,
  chore: Chore,
  { address, title }: SaleRow,
  total: number,
  refused: Problems,
): Promise<void> {
  return db.transaction(async (tx) => {
    await report({ db: tx }, chore, {
      text: paragraphs(t('import-done', { title, count: total - refused.count }), describeProblems(refused)),
      buttons: [[noticeButton(address, 'main', { label: plain('open-panel') })]],
    });
    const document = problemsFile(refused);
    const text = t('list-problems', { count: refused.count });
    if (document) await enqueue(tx, { key: `import-problems:${chore.id}`, chatId: chore.userId, text, document });
    await deleteChore(tx, chore.id);
    await wakeSale(tx, address);
  });
}

/** Adds a list's wallets from its cursor on, and preloads them in the same transactions where the vault allows. */
export async function runImport(services: Services, chore: Chore, sale: SaleRow, signal: AbortSignal): Promise<void> {
  const { db, wicket, operator } = services;
  if (isSaleBlocked(services.settings, sale)) throw new Refusal('failed', plain('panel-blocked'));
  const address = new PublicKey(sale.address);
  const rows = chore.list?.rows ?? [];
  const snapshot = await wicket.getSnapshot(address);
  const preloadTiers = planPreload(snapshot.view, snapshot.tickets).coveredTiers;
  let refused = withProblems({ kept: [], count: chore.moreRefused }, chore.refused ?? []);

  for (let cursor = chore.cursor; cursor < rows.length; cursor += STRETCH) {
    const text = lines(t('import-running', { title: sale.title }), progressBar(cursor, rows.length));
    await report(services, chore, { text, buttons: [[noticeButton(sale.address, 'import-stop')]] });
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
  await finish(services, chore, sale, rows.length, refused);
}
