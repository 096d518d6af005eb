import {
  completeTiers,
  type End,
  hasEnded,
  hasPassed,
  hasStarted,
  isFinished,
  Refusal,
  type SaleView,
  type SellerAction,
  type Start,
  type TierTerms,
} from '../../sale/index.ts';
import { plain, t } from '../../texts/index.ts';
import { termsOfSale } from '../../workflows/terms/terms.ts';
import { choose, preset, refused } from '../dialog/question.ts';
import { askEnd, askStart } from '../dialog/terms.ts';
import { editTiers, type TierEdit } from '../terms/tier-editor.ts';
import { isComplete } from '../terms/tier.ts';
import { endsAfter, saleStarts, timedStarts } from '../terms/times.ts';
import type { PanelItem } from './item.ts';
import { offerAction } from './offers.ts';

type Phase = 'registration' | 'sale';

const signed = (id: string, action: SellerAction, when: (view: SaleView) => boolean): PanelItem => ({
  id,
  menu: 'run',
  when: ({ view }) => when(view),
  open: (panel) => offerAction(panel, action),
});

const isOpen = (view: SaleView): boolean => hasStarted(view) && !hasEnded(view);
const isAhead = (view: SaleView): boolean => !hasStarted(view) && !hasEnded(view);

function timesOf({ sale }: SaleView, phase: Phase): { start: Start; end: End } {
  const { registrationStart, registrationEnd, saleStart, saleEnd } = termsOfSale(sale).times;
  return phase === 'sale' ? { start: saleStart, end: saleEnd } : { start: registrationStart, end: registrationEnd };
}

const times: PanelItem<{ phase: Phase; start: Start; end: End }> = {
  id: 'times',
  menu: 'run',
  when: ({ view }) => !hasEnded(view),
  open(panel, answers) {
    const { view } = panel;
    const { phase = hasPassed(view.sale.schedule.registrationEnd, view.now) ? 'sale' : undefined, end } = answers;
    if (!phase) {
      const choices = (['sale', 'registration'] as const).map((name) => ({
        label: plain(`times-of-${name}`),
        data: { phase: name },
      }));
      return choose('phase', t('ask-times-phase'), choices);
    }
    const was = timesOf(view, phase);
    const hasBegun = typeof was.start === 'number' && hasPassed(was.start, view.now);
    const { start = hasBegun ? was.start : undefined } = answers;
    if (start === undefined) {
      const presets = [...(phase === 'sale' ? saleStarts() : timedStarts()), preset('time-keep', String(was.start))];
      return askStart(panel, {
        id: `${phase}-start`,
        allowFull: phase === 'sale',
        presets,
        keep: (time) => ({ phase, start: time }),
      });
    }
    const needsEnd = phase === 'sale' && view.sale.escrowed;
    if (end === undefined) {
      return askEnd(panel, start, {
        id: `${phase}-end`,
        variables: { rounds: 'false' },
        presets: [
          ...endsAfter(hasBegun ? 'manual' : start, !needsEnd),
          ...(hasBegun ? [] : [preset('time-keep', String(was.end ?? 'never'))]),
        ],
        check: (time) => (needsEnd && time === null ? refused('escrow-needs-end') : undefined),
        keep: (time) => ({ phase, start, end: time }),
      });
    }
    const changes = {
      ...(start !== was.start && { [`${phase}Start`]: start }),
      ...(end !== was.end && { [`${phase}End`]: end }),
    };
    if (Object.keys(changes).length === 0) throw new Refusal('failed', plain('nothing-changed'));
    return offerAction(panel, { kind: 'amend', times: changes });
  },
};

/** Shares follow seats and limits, unless the sale was made with shares of its own and has the same tiers still. */
function withShares({ sale }: SaleView, edited: TierTerms[]): TierTerms[] {
  const unshared = (list: TierTerms[]): TierTerms[] => list.map((tier) => ({ ...tier, share: undefined }));
  const hasOwnShares = completeTiers(unshared(sale.tiers)).some(
    ({ share }, index) => share !== sale.tiers[index]?.share,
  );
  return hasOwnShares && edited.every(({ share }) => share !== undefined) ? edited : unshared(edited);
}

const tiers: PanelItem<TierEdit> = {
  id: 'tiers',
  menu: 'run',
  when: ({ view }) => isAhead(view),
  open(panel, edit) {
    const { sale, token, currency, ledger } = panel.view;
    if (edit.done && edit.tiers)
      return offerAction(panel, { kind: 'amend', tiers: withShares(panel.view, edit.tiers.filter(isComplete)) });
    const current = sale.tiers.map((tier, index) => ({ ...tier, isPublic: index === sale.publicTier }));
    return editTiers(
      {
        scope: panel,
        token,
        currency,
        tiers: current,
        stock: ledger.supply,
        start: termsOfSale(sale).times.saleStart,
        taken: ledger.taken,
      },
      edit,
    );
  },
};

export const runningItems: PanelItem[] = [
  signed('start-registration', { kind: 'start', phase: 'registration' }, (view) => {
    const { registrationStart, registrationEnd } = view.sale.schedule;
    return !hasEnded(view) && ![registrationStart, registrationEnd].some((time) => hasPassed(time, view.now));
  }),
  signed('start-sale', { kind: 'start', phase: 'sale' }, isAhead),
  signed('pause', { kind: 'pause', paused: true }, (view) => isOpen(view) && !view.sale.paused),
  signed('resume', { kind: 'pause', paused: false }, (view) => !hasEnded(view) && view.sale.paused),
  times,
  tiers,
  signed('end', { kind: 'end' }, isOpen),
  signed('cancel', { kind: 'cancel' }, (view) => !isFinished(view) && (view.sale.escrowed || !hasStarted(view))),
];
