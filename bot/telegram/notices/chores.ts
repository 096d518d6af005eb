import { formatAmount, shortAddress } from '../../sale/index.ts';
import { enqueue, keepCurrent, type OutgoingMessage } from '../../store/outbox.ts';
import { plain, t } from '../../texts/index.ts';
import type { Notices } from '../../workflows/ports.ts';
import { lines, paragraphs } from '../lines.ts';
import { noticeButton } from '../panel/item.ts';
import { describeProblems, problemsFile } from '../panel/lists/problems.ts';
import type { Wording } from './wording.ts';

const BAR_LENGTH = 10;
const MOST_BLOCKED_SHOWN = 5;

function progressBar({ done, total }: { done: number; total: number }): string {
  const filled = Math.floor((BAR_LENGTH * done) / Math.max(1, total));
  return t('progress-bar', { bar: '▰'.repeat(filled) + '▱'.repeat(BAR_LENGTH - filled), done, total });
}

function messageOf({ chore: { kind }, sale, state }: Notices['chore']): Pick<OutgoingMessage, 'text' | 'buttons'> {
  const { address, title } = sale;
  const offering = (...items: string[]) => items.map((item) => [noticeButton(address, item)]);
  switch (state.is) {
    case 'importing':
      return { text: lines(t('import-running', { title }), progressBar(state)), buttons: offering('import-stop') };
    case 'imported':
      return {
        text: paragraphs(
          t('import-done', { title, count: state.total - state.refused.count }),
          describeProblems(state.refused),
        ),
        buttons: [[noticeButton(address, 'main', { label: plain('open-panel') })]],
      };
    case 'stopped':
      return { text: t('import-stopped', { title }) };
    case 'sweeping':
      return { text: lines(t('sweep-running', { title }), progressBar(state)) };
    case 'swept': {
      const amounts = {
        now: formatAmount(state.now, state.currency),
        total: formatAmount(state.total, state.currency),
      };
      const blocked = state.blocked
        .slice(0, MOST_BLOCKED_SHOWN)
        .map(({ wallet, reason }) => t('sweep-blocked', { wallet: shortAddress(wallet), reason }));
      return { text: paragraphs(t('sweep-done', { title, ...amounts }), lines(...blocked)) };
    }
    case 'winding-up':
      return { text: lines(t('sweep-stage', { title, stage: state.stage }), progressBar(state)) };
    case 'wound-up':
      return {
        text: lines(t('sweep-over', { title, left: state.left }), sale.stall && t(`stall-${sale.stall}`)),
        buttons: offering(sale.stall === 'fees' ? 'fees' : 'close'),
      };
    case 'stalled': {
      const purses = state.stall === 'budget' || state.stall === 'fees' ? [state.stall] : [];
      return {
        text: lines(t('chore-waiting', { title, kind }), t(`stall-${state.stall}`)),
        buttons: offering(...purses, ...(kind === 'import' ? ['import-stop'] : [])),
      };
    }
    case 'refused':
      return { text: t('chore-refused', { title, kind, reason: state.reason }) };
  }
}

/** A chore has one message, which is edited as it goes. */
export const reportChore: Wording<Notices>['chore'] = async (_, tx, facts) => {
  const { chore, state } = facts;
  await keepCurrent(tx, { key: `chore:${chore.id}`, chatId: chore.userId, ...messageOf(facts) });
  const document = state.is === 'imported' && problemsFile(state.refused);
  if (!document) return;
  const text = t('list-problems', { count: state.refused.count });
  await enqueue(tx, { key: `import-problems:${chore.id}`, chatId: chore.userId, text, document });
};
