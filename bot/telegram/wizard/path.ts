import { formatAmount, mostRaised, type Start, type Token } from '../../sale/index.ts';
import { plain, t } from '../../texts/index.ts';
import { asPartOf, choose, preset, type Question, refused, type Scope } from '../dialog/question.ts';
import { amountPreset, askAmount, askEnd, askStart } from '../dialog/terms.ts';
import { askTier, blankTier, type TierSetting } from '../terms/tier.ts';
import { endsAfter, saleStarts, timedStarts } from '../terms/times.ts';
import { askAdmission, askChat } from './audience.ts';
import { currencyOf, type SaleForm, type Shape } from './form.ts';
import { askPayment, askToken, askWallet } from './holdings.ts';
import { depositForAll, offerOf } from './offer.ts';

type Next = Question<SaleForm> | undefined;

function askShape(form: SaleForm): Question<SaleForm> {
  const publicTier = blankTier(plain('tier-public'));
  const shapes: Record<Shape, Partial<SaleForm>> = {
    simple: { payment: null, tiers: [publicTier] },
    rounds: { payment: null, tiers: [blankTier(plain('tier-whitelist')), { ...publicTier, isPublic: true }] },
    fair: { escrowed: true, tiers: [publicTier] },
  };
  const choices = (Object.keys(shapes) as Shape[]).map((shape) => ({
    label: plain(`shape-${shape}`),
    data: { ...form, shape, ...shapes[shape] },
    understood: t(`shape-${shape}`),
  }));
  return choose('shape', t('ask-shape'), choices);
}

export const tierSettingOf = (scope: Scope, form: SaleForm, token: Token): TierSetting => ({
  scope,
  token,
  currency: currencyOf(form),
  tiers: form.tiers,
  stock: form.held ?? 0n,
  start: form.start,
});

function askTiers(scope: Scope, form: SaleForm, token: Token): Next {
  for (const index of form.tiers.keys()) {
    const question = askTier(tierSettingOf(scope, form, token), index);
    if (question) return asPartOf(question, (tier) => ({ ...form, tiers: form.tiers.with(index, tier) }));
  }
  return undefined;
}

export function askSupply(form: SaleForm, token: Token): Question<SaleForm> {
  const [held, full] = [form.held ?? 0n, depositForAll(form, token)];
  const most =
    held < full ? amountPreset(held, token, 'supply-all-held') : amountPreset(full, token, 'supply-all-seats');
  const half = (held < full ? held : full) / 2n;
  return askAmount(token, {
    id: 'supply',
    variables: { held: formatAmount(held, token), full: formatAmount(full, token), escrowed: String(form.escrowed) },
    presets: half > 0n ? [most, amountPreset(half, token, 'supply-half')] : [most],
    keep: (supply) => ({ ...form, supply }),
  });
}

export function askSoftCap(form: SaleForm, token: Token): Question<SaleForm> {
  const currency = currencyOf(form);
  const { tiers, supply } = offerOf(form, token);
  const most = mostRaised({ tiers, escrowed: true }, supply);
  const variables = { most: formatAmount(most, currency) };
  const shares = [most / 4n, most / 2n].filter((amount) => amount > 0n);
  return askAmount(currency, {
    id: 'soft-cap',
    variables,
    allowZero: true,
    presets: [...shares.map((amount) => amountPreset(amount, currency)), preset('no-soft-cap', '0')],
    check: (softCap) => (softCap > most ? refused('soft-cap-too-high', variables) : undefined),
    keep: (softCap) => ({ ...form, softCap }),
  });
}

function askAmounts(form: SaleForm, token: Token): Next {
  const isShort = depositForAll(form, token) > (form.held ?? 0n);
  if (form.supply === undefined && (form.escrowed || isShort)) return askSupply(form, token);
  return form.escrowed && form.softCap === undefined ? askSoftCap(form, token) : undefined;
}

/** The whitelist's round closes as the public one opens. */
function askHandover(scope: Scope, form: SaleForm, start: Start): Question<SaleForm> {
  return askEnd(scope, start, {
    id: 'handover',
    presets: endsAfter(start, false),
    check: (time) => (time === null ? refused('needs-a-time') : undefined),
    keep: (time) => ({
      ...form,
      tiers: form.tiers.map((tier) => (tier.isPublic ? { ...tier, opensAt: time } : { ...tier, closesAt: time })),
    }),
  });
}

function askTimes(scope: Scope, form: SaleForm): Next {
  const { start, end, escrowed } = form;
  const hasRounds = form.shape === 'rounds';
  if (start === undefined) {
    return askStart(scope, {
      id: 'sale-start',
      allowFull: true,
      presets: hasRounds ? timedStarts() : saleStarts(),
      check: (time) =>
        hasRounds && (time === 'manual' || time === 'full') ? refused('rounds-need-a-time') : undefined,
      keep: (time) => ({ ...form, start: time }),
    });
  }
  const handover = form.tiers.find(({ isPublic }) => isPublic)?.opensAt;
  if (end !== undefined) return undefined;
  if (hasRounds && !handover) return askHandover(scope, form, start);
  return askEnd(scope, handover ?? start, {
    id: 'sale-end',
    variables: { rounds: String(hasRounds) },
    presets: endsAfter(start, !escrowed),
    check: (time) => (escrowed && time === null ? refused('escrow-needs-end') : undefined),
    keep: (time) => ({ ...form, end: time }),
  });
}

/** The first question that the form leaves open. Clearing an answer is the way to have it asked again. */
export function nextQuestion(scope: Scope, form: SaleForm): Next {
  const { wallet, token, admission, chats } = form;
  if (!form.shape) return askShape(form);
  if (!wallet) return askWallet(scope, form);
  if (!token) return askToken(scope, form, wallet);
  if (form.payment === undefined) return askPayment(scope, form, token);
  const needsChat = !chats || (chats.length === 0 && admission === 'members');
  return (
    askTiers(scope, form, token) ??
    askAmounts(form, token) ??
    (admission ? undefined : askAdmission(form)) ??
    askTimes(scope, form) ??
    (needsChat ? askChat(scope, form) : undefined)
  );
}
