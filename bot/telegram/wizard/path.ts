import { formatAmount,mostRaised,type Start,type Token } from '../../sale/index.ts';
import { plain,t } from '../../texts/index.ts';
import { choose,preset,type Question,refused,type Scope,within } from '../dialog/question.ts';
import { amountPreset,askAmount,askEnd,askStart } from '../dialog/terms.ts';
import { askTier,blankTier,type TierSetting } from '../terms/tier.ts';
import { endsAfter,saleStarts,timedStarts } from '../terms/times.ts';
import { askAdmission,askChat } from './audience.ts';
import { currencyOf,type Draft,type Shape } from './draft.ts';
import { askPayment,askToken,askWallet } from './holdings.ts';
import { depositForAll,offerOf } from './offer.ts';

type Next = Question<Draft> | undefined;

function askShape(draft: Draft): Question<Draft> {
  const publicTier = blankTier(plain('tier-public'));
  const shapes: Record<Shape, Partial<Draft>> = {
    simple: { payment: null, tiers: [publicTier] },
    rounds: { payment: null, tiers: [blankTier(plain('tier-whitelist')), { ...publicTier, isPublic: true }] },
    fair: { escrowed: true, tiers: [publicTier] },
  };
  const choices = (Object.keys(shapes) as Shape[]).map((shape) => ({
    label: plain(`shape-${shape}`),
    data: { ...draft, shape, ...shapes[shape] },
    understood: t(`shape-${shape}`),
  }));
  return choose('shape', t('ask-shape'), choices);
}

export const tierSettingOf = (scope: Scope, draft: Draft, token: Token): TierSetting => ({
  scope,
  token,
  currency: currencyOf(draft),
  tiers: draft.tiers,
  stock: draft.held ?? 0n,
  start: draft.start,
});

function askTiers(scope: Scope, draft: Draft, token: Token): Next {
  for (const index of draft.tiers.keys()) {
    const question = askTier(tierSettingOf(scope, draft, token), index);
    if (question) return within(question, (tier) => ({ ...draft, tiers: draft.tiers.with(index, tier) }));
  }
  return undefined;
}

export function askSupply(draft: Draft, token: Token): Question<Draft> {
  const [held, full] = [draft.held ?? 0n, depositForAll(draft, token)];
  const most =
    held < full ? amountPreset(held, token, 'supply-all-held') : amountPreset(full, token, 'supply-all-seats');
  const half = (held < full ? held : full) / 2n;
  return askAmount(token, {
    id: 'supply',
    variables: { held: formatAmount(held, token), full: formatAmount(full, token), escrowed: String(draft.escrowed) },
    presets: half > 0n ? [most, amountPreset(half, token, 'supply-half')] : [most],
    keep: (supply) => ({ ...draft, supply }),
  });
}

export function askSoftCap(draft: Draft, token: Token): Question<Draft> {
  const currency = currencyOf(draft);
  const { tiers, supply } = offerOf(draft, token);
  const most = mostRaised({ tiers, escrowed: true }, supply);
  const variables = { most: formatAmount(most, currency) };
  const shares = [most / 4n, most / 2n].filter((amount) => amount > 0n);
  return askAmount(currency, {
    id: 'soft-cap',
    variables,
    allowZero: true,
    presets: [...shares.map((amount) => amountPreset(amount, currency)), preset('no-soft-cap', '0')],
    check: (softCap) => (softCap > most ? refused('soft-cap-too-high', variables) : undefined),
    keep: (softCap) => ({ ...draft, softCap }),
  });
}

function askAmounts(draft: Draft, token: Token): Next {
  const isShort = depositForAll(draft, token) > (draft.held ?? 0n);
  if (draft.supply === undefined && (draft.escrowed || isShort)) return askSupply(draft, token);
  return draft.escrowed && draft.softCap === undefined ? askSoftCap(draft, token) : undefined;
}

/** The whitelist's round closes as the public one opens. */
function askHandover(scope: Scope, draft: Draft, start: Start): Question<Draft> {
  return askEnd(scope, start, {
    id: 'handover',
    presets: endsAfter(start, false),
    check: (time) => (time === null ? refused('needs-a-time') : undefined),
    keep: (time) => ({
      ...draft,
      tiers: draft.tiers.map((tier) => (tier.isPublic ? { ...tier, opensAt: time } : { ...tier, closesAt: time })),
    }),
  });
}

function askTimes(scope: Scope, draft: Draft): Next {
  const { start, end, escrowed } = draft;
  const hasRounds = draft.shape === 'rounds';
  if (start === undefined) {
    return askStart(scope, {
      id: 'sale-start',
      allowFull: true,
      presets: hasRounds ? timedStarts() : saleStarts(),
      check: (time) =>
        hasRounds && (time === 'manual' || time === 'full') ? refused('rounds-need-a-time') : undefined,
      keep: (time) => ({ ...draft, start: time }),
    });
  }
  const handover = draft.tiers.find(({ isPublic }) => isPublic)?.opensAt;
  if (end !== undefined) return undefined;
  if (hasRounds && !handover) return askHandover(scope, draft, start);
  return askEnd(scope, handover ?? start, {
    id: 'sale-end',
    variables: { rounds: String(hasRounds) },
    presets: endsAfter(start, !escrowed),
    check: (time) => (escrowed && time === null ? refused('escrow-needs-end') : undefined),
    keep: (time) => ({ ...draft, end: time }),
  });
}

/** The first question that the draft leaves open. Clearing an answer is the way to have it asked again. */
export function nextQuestion(scope: Scope, draft: Draft): Next {
  const { wallet, token, admission, chats } = draft;
  if (!draft.shape) return askShape(draft);
  if (!wallet) return askWallet(scope, draft);
  if (!token) return askToken(scope, draft, wallet);
  if (draft.payment === undefined) return askPayment(scope, draft, token);
  const needsChat = !chats || (chats.length === 0 && admission === 'members');
  return (
    askTiers(scope, draft, token) ??
    askAmounts(draft, token) ??
    (admission ? undefined : askAdmission(draft)) ??
    askTimes(scope, draft) ??
    (needsChat ? askChat(scope, draft) : undefined)
  );
}
