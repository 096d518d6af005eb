import type { TierTerms } from '../../sale/index.ts';
import { plain, t } from '../../texts/index.ts';
import { tierFacts } from '../../workflows/terms/facts.ts';
import { asPartOf, type Choice, choose, type Question } from '../dialog/question.ts';
import { paragraphs } from '../lines.ts';
import { describeTier } from './facts.ts';
import { askTier, blankTier, isComplete, type TierDraft, type TierSetting } from './tier.ts';

export interface TierEdit {
  tiers?: TierDraft[];
  /** The tier that is open. */
  at?: number;
  done?: boolean;
}

const MAX_TIERS = 5;

const CLEARED: Record<string, TierDraft> = {
  price: { price: undefined },
  seats: { seats: undefined },
  limit: { limit: undefined },
  minimum: { minimum: undefined },
  window: { opensAt: undefined, closesAt: undefined },
  name: { name: undefined },
};

const describe = (setting: TierSetting, tier: TierTerms): string =>
  describeTier(setting.scope, tierFacts(tier, setting), setting.tiers.length);

function chooseTier(setting: TierSetting): Question<TierEdit> {
  const tiers = [...setting.tiers];
  const text = paragraphs(t('tiers-intro'), ...tiers.filter(isComplete).map((tier) => describe(setting, tier)));
  const choices: Choice<TierEdit>[] = tiers.map(({ name = '' }, at) => ({
    label: plain('tier-edit', { name }),
    data: { tiers, at },
  }));
  if (tiers.length < MAX_TIERS)
    choices.push({ label: plain('tier-add'), data: { tiers: [...tiers, blankTier()], at: tiers.length } });
  return choose('tiers', text, [...choices, { label: plain('dialog-done'), data: { tiers, done: true } }]);
}

/** Tickets know their tier by its position, so only the last tier can go. */
function isRemovable({ tiers, taken }: TierSetting, at: number): boolean {
  return at > 0 && at === tiers.length - 1 && !tiers[at]?.isPublic && !taken?.[at];
}

/** Adds, changes and removes tiers until the answers are `done`. */
export function editTiers(sale: TierSetting, { tiers = [...sale.tiers], at }: TierEdit): Question<TierEdit> {
  const setting = { ...sale, tiers };
  if (at === undefined) return chooseTier(setting);
  const missing = askTier(setting, at);
  if (missing) return asPartOf(missing, (tier) => ({ tiers: tiers.with(at, tier), at }));

  const tier = tiers[at];
  if (!tier || !isComplete(tier)) return chooseTier(setting);
  const choices: Choice<TierEdit>[] = Object.entries(CLEARED).map(([term, cleared]) => ({
    label: plain(`tier-change-${term}`),
    data: { tiers: tiers.with(at, { ...tier, ...cleared }), at },
  }));
  if (isRemovable(setting, at)) choices.push({ label: plain('tier-remove'), data: { tiers: tiers.slice(0, at) } });
  const text = paragraphs(describe(setting, tier), t('tier-what-to-change'));
  return choose('tier', text, [...choices, { label: plain('tier-all'), data: { tiers } }]);
}
