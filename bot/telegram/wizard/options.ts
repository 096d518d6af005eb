import type { End,Start,Vesting } from '../../sale/index.ts';
import { plain,t } from '../../texts/index.ts';
import { choose,isQuestion,preset,type Question,type Scope,within } from '../dialog/question.ts';
import { askAddress,askEnd,askStart } from '../dialog/terms.ts';
import { askBadges,type BadgeAnswers } from '../terms/badges.ts';
import { ALL_BPS,askVesting } from '../terms/escrow.ts';
import { editTiers,type TierEdit } from '../terms/tier-editor.ts';
import { endsAfter,timedStarts } from '../terms/times.ts';
import { askTitle } from '../terms/title.ts';
import { currencyOf,type Draft,type FullDraft,withoutTimes } from './draft.ts';
import { type WizardExtra,wizardExtras } from './extras.ts';
import { askPayment } from './holdings.ts';
import { offerOf } from './offer.ts';
import { askSupply,tierSettingOf } from './path.ts';

export const OPTIONS_MENU = 'menu';

/** An entry of "More options". Its label is the text `option-<id>`. */
interface Option<Answers extends object = object> {
  id: string;
  when?(draft: FullDraft): boolean;
  /** The next question, or the changed draft once the answers are complete. */
  edit(scope: Scope, draft: FullDraft, answers: Partial<Answers>): Question<Partial<Answers>> | Draft;
}

const byQuestion = (
  id: string,
  question: (scope: Scope, draft: FullDraft) => Question<Draft>,
): Option<{ changed: Draft }> => ({
  id,
  edit: (scope, draft, { changed }) => changed ?? within(question(scope, draft), (result) => ({ changed: result })),
});

/** An option that clears answers, so that the wizard asks for them again. */
const byClearing = (id: string, clear: (draft: FullDraft) => Draft): Option => ({
  id,
  edit: (_, draft) => clear(draft),
});

const ofOnlyTier = (term: 'price' | 'seats' | 'limit' | 'minimum'): Option => ({
  ...byClearing(term, (draft) => ({ ...draft, tiers: draft.tiers.map((tier) => ({ ...tier, [term]: undefined })) })),
  when: ({ tiers }) => tiers.length === 1,
});

const escrowed = (draft: Draft): Draft => ({ ...draft, escrowed: true, end: draft.end ?? undefined });

const tiers: Option<TierEdit> = {
  id: 'tiers',
  edit: (scope, draft, edit) =>
    edit.done
      ? { ...draft, tiers: edit.tiers ?? draft.tiers }
      : editTiers(tierSettingOf(scope, draft, draft.token), edit),
};

const registration: Option<{ start: Start; end: End }> = {
  id: 'registration',
  edit(scope, draft, { start, end }) {
    if (start === undefined) {
      const presets = [...timedStarts(), preset('start-manual', 'manual')];
      return askStart(scope, { id: 'registration-start', presets, keep: (time) => ({ start: time }) });
    }
    if (end !== undefined) return { ...draft, registration: { start, end } };
    const presets = [...endsAfter(start, false), preset('with-the-sale', 'never')];
    return askEnd(scope, start, { id: 'registration-end', presets, keep: (time) => ({ start, end: time }) });
  },
};

const escrow = byQuestion('escrow', (_, draft) =>
  choose('escrow', t('ask-escrow'), [
    {
      label: plain('settle-instant'),
      data: { ...draft, escrowed: false, softCap: undefined, vesting: undefined, allowExit: undefined },
    },
    { label: plain('settle-escrowed'), data: escrowed(draft) },
  ]),
);

const exit: Option = {
  ...byQuestion('exit', (_, draft) =>
    choose('exit', t('ask-exit'), [
      { label: plain('exit-free'), data: { ...draft, allowExit: true } },
      { label: plain('exit-usual'), data: { ...draft, allowExit: undefined } },
    ]),
  ),
  when: (draft) => draft.escrowed,
};

const vesting: Option<Vesting> = {
  id: 'vesting',
  when: (draft) => draft.escrowed,
  edit(_, draft, answers) {
    const { initialBps = ALL_BPS, cliff = 0, duration = 0 } = answers;
    return (
      askVesting(answers) ?? { ...draft, vesting: initialBps < ALL_BPS ? { initialBps, cliff, duration } : undefined }
    );
  },
};

const badges: Option<BadgeAnswers> = {
  id: 'badges',
  edit: (_, draft, answers) =>
    askBadges(currencyOf(draft), offerOf(draft, draft.token).tiers, answers) ?? { ...draft, badges: answers },
};

const ofExtra = (extra: WizardExtra): Option => ({
  id: extra.id,
  when: (draft) => extra.when(draft),
  edit: (scope, draft, answers) =>
    extra.ask(scope, answers) ?? { ...draft, extras: { ...draft.extras, [extra.id]: answers } },
});

const OPTIONS: Option[] = [
  byQuestion('title', (_, draft) => askTitle((title) => ({ ...draft, title }))),
  byQuestion('treasury', (scope, draft) =>
    askAddress(scope, 'treasury', {
      id: 'treasury',
      presets: [preset('treasury-own', draft.wallet.toBase58())],
      keep: (treasury) => ({ ...draft, treasury }),
    }),
  ),
  byQuestion('payment', (scope, draft) => askPayment(scope, draft, draft.token)),
  byQuestion('supply', (_, draft) => askSupply(draft, draft.token)),
  ...(['price', 'seats', 'limit', 'minimum'] as const).map(ofOnlyTier),
  tiers,
  byClearing('times', withoutTimes),
  registration,
  byClearing('admission', (draft) => ({ ...draft, admission: undefined })),
  byClearing('chat', (draft) => ({ ...draft, chats: undefined })),
  escrow,
  { ...byClearing('soft-cap', (draft) => ({ ...draft, softCap: undefined })), when: (draft) => draft.escrowed },
  vesting,
  exit,
  badges,
];

/** The open option's next question, or the draft that it has come to. */
export function editOption(scope: Scope, full: FullDraft, open: NonNullable<Draft['option']>): Question<Draft> | Draft {
  const draft = { ...full, option: undefined };
  const offered = [...OPTIONS, ...wizardExtras.map(ofExtra)].filter((option) => option.when?.(draft) ?? true);
  const option = offered.find(({ id }) => id === open.id);
  if (!option) {
    const choices = offered.map(({ id }) => ({
      label: plain(`option-${id}`),
      data: { ...draft, option: { id, answers: {} } },
    }));
    return choose('options', t('ask-options'), choices);
  }
  const step = option.edit(scope, draft, open.answers);
  return isQuestion<object>(step) ? within(step, (answers) => ({ ...draft, option: { id: open.id, answers } })) : step;
}
