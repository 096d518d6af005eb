import type { End, Start, Vesting } from '../../sale/index.ts';
import { plain, t } from '../../texts/index.ts';
import { asPartOf, choose, isQuestion, preset, type Question, type Scope } from '../dialog/question.ts';
import { askAddress, askEnd, askStart } from '../dialog/terms.ts';
import { askBadges, type BadgeAnswers } from '../terms/badges.ts';
import { ALL_BPS, askVesting } from '../terms/escrow.ts';
import { editTiers, type TierEdit } from '../terms/tier-editor.ts';
import { endsAfter, timedStarts } from '../terms/times.ts';
import { askTitle } from '../terms/title.ts';
import type { WizardExtra } from './extra.ts';
import { wizardExtras } from './extras.ts';
import { currencyOf, type FullForm, type SaleForm, withoutTimes } from './form.ts';
import { askPayment } from './holdings.ts';
import { offerOf } from './offer.ts';
import { askSupply, tierSettingOf } from './path.ts';

export const OPTIONS_MENU = 'menu';

/** An entry of "More options". Its label is the text `option-<id>`. */
interface Option<Answers extends object = object> {
  id: string;
  when?(form: FullForm): boolean;
  /** The next question, or the changed form once the answers are complete. */
  edit(scope: Scope, form: FullForm, answers: Partial<Answers>): Question<Partial<Answers>> | SaleForm;
}

const byQuestion = (
  id: string,
  question: (scope: Scope, form: FullForm) => Question<SaleForm>,
): Option<{ changed: SaleForm }> => ({
  id,
  edit: (scope, form, { changed }) => changed ?? asPartOf(question(scope, form), (result) => ({ changed: result })),
});

/** An option that clears answers, so that the wizard asks for them again. */
const byClearing = (id: string, clear: (form: FullForm) => SaleForm): Option => ({
  id,
  edit: (_, form) => clear(form),
});

const ofOnlyTier = (term: 'price' | 'seats' | 'limit' | 'minimum'): Option => ({
  ...byClearing(term, (form) => ({ ...form, tiers: form.tiers.map((tier) => ({ ...tier, [term]: undefined })) })),
  when: ({ tiers }) => tiers.length === 1,
});

const escrowed = (form: SaleForm): SaleForm => ({ ...form, escrowed: true, end: form.end ?? undefined });

const tiers: Option<TierEdit> = {
  id: 'tiers',
  edit: (scope, form, edit) =>
    edit.done ? { ...form, tiers: edit.tiers ?? form.tiers } : editTiers(tierSettingOf(scope, form, form.token), edit),
};

const registration: Option<{ start: Start; end: End }> = {
  id: 'registration',
  edit(scope, form, { start, end }) {
    if (start === undefined) {
      const presets = [...timedStarts(), preset('start-manual', 'manual')];
      return askStart(scope, { id: 'registration-start', presets, keep: (time) => ({ start: time }) });
    }
    if (end !== undefined) return { ...form, registration: { start, end } };
    const presets = [...endsAfter(start, false), preset('with-the-sale', 'never')];
    return askEnd(scope, start, { id: 'registration-end', presets, keep: (time) => ({ start, end: time }) });
  },
};

const escrow = byQuestion('escrow', (_, form) =>
  choose('escrow', t('ask-escrow'), [
    {
      label: plain('settle-instant'),
      data: { ...form, escrowed: false, softCap: undefined, vesting: undefined, allowExit: undefined },
    },
    { label: plain('settle-escrowed'), data: escrowed(form) },
  ]),
);

const exit: Option = {
  ...byQuestion('exit', (_, form) =>
    choose('exit', t('ask-exit'), [
      { label: plain('exit-free'), data: { ...form, allowExit: true } },
      { label: plain('exit-usual'), data: { ...form, allowExit: undefined } },
    ]),
  ),
  when: (form) => form.escrowed,
};

const vesting: Option<Vesting> = {
  id: 'vesting',
  when: (form) => form.escrowed,
  edit(_, form, answers) {
    const { initialBps = ALL_BPS, cliff = 0, duration = 0 } = answers;
    return (
      askVesting(answers) ?? { ...form, vesting: initialBps < ALL_BPS ? { initialBps, cliff, duration } : undefined }
    );
  },
};

const badges: Option<BadgeAnswers> = {
  id: 'badges',
  edit: (_, form, answers) =>
    askBadges(currencyOf(form), offerOf(form, form.token).tiers, answers) ?? { ...form, badges: answers },
};

const ofExtra = (extra: WizardExtra): Option => ({
  id: extra.id,
  when: (form) => extra.when(form),
  edit: (scope, form, answers) =>
    extra.ask(scope, answers) ?? { ...form, extras: { ...form.extras, [extra.id]: answers } },
});

const OPTIONS: Option[] = [
  byQuestion('title', (_, form) => askTitle((title) => ({ ...form, title }))),
  byQuestion('treasury', (scope, form) =>
    askAddress(scope, 'treasury', {
      id: 'treasury',
      presets: [preset('treasury-own', form.wallet.toBase58())],
      keep: (treasury) => ({ ...form, treasury }),
    }),
  ),
  byQuestion('payment', (scope, form) => askPayment(scope, form, form.token)),
  byQuestion('supply', (_, form) => askSupply(form, form.token)),
  ...(['price', 'seats', 'limit', 'minimum'] as const).map(ofOnlyTier),
  tiers,
  byClearing('times', withoutTimes),
  registration,
  byClearing('admission', (form) => ({ ...form, admission: undefined })),
  byClearing('chat', (form) => ({ ...form, chats: undefined })),
  escrow,
  { ...byClearing('soft-cap', (form) => ({ ...form, softCap: undefined })), when: (form) => form.escrowed },
  vesting,
  exit,
  badges,
];

/** The open option's next question, or the form that it has come to. */
export function editOption(
  scope: Scope,
  full: FullForm,
  open: NonNullable<SaleForm['option']>,
): Question<SaleForm> | SaleForm {
  const form = { ...full, option: undefined };
  const offered = [...OPTIONS, ...wizardExtras.map(ofExtra)].filter((option) => option.when?.(form) ?? true);
  const option = offered.find(({ id }) => id === open.id);
  if (!option) {
    const choices = offered.map(({ id }) => ({
      label: plain(`option-${id}`),
      data: { ...form, option: { id, answers: {} } },
    }));
    return choose('options', t('ask-options'), choices);
  }
  const step = option.edit(scope, form, open.answers);
  return isQuestion<object>(step) ? asPartOf(step, (answers) => ({ ...form, option: { id: open.id, answers } })) : step;
}
