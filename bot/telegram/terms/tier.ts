import { type Candidate, readAmount, readPrice } from '../../input/index.ts';
import {
  costOf,
  type Currency,
  formatAmount,
  formatPrice,
  type Price,
  type Start,
  type TierTerms,
} from '../../sale/index.ts';
import { U64_MAX } from '../../sale/rules/math.ts';
import { accepted, preset, type Question, refused, type Scope } from '../dialog/question.ts';
import { amountPreset, askAmount, askCount, askEnd, askStart, askTerm } from '../dialog/terms.ts';
import { oneLine } from '../lines.ts';

/** A tier of which each undefined term is still to be asked for. */
export interface TierDraft extends Partial<TierTerms> {
  isPublic?: boolean;
}

/** What a tier's questions need to know of its sale. */
export interface TierSetting {
  scope: Scope;
  token: Currency;
  currency: Currency;
  tiers: readonly TierDraft[];
  /** Tokens that there are to sell, from which limits are suggested. */
  stock: bigint;
  start?: Start;
  /** Tickets that exist, by tier. */
  taken?: readonly number[];
}

const MAX_NAME_BYTES = 16;

export const blankTier = (name?: string): TierDraft => ({ name, minimum: 0n, opensAt: null, closesAt: null });

export const isComplete = (tier: TierDraft): tier is TierDraft & TierTerms =>
  [tier.name, tier.price, tier.seats, tier.limit].every((term) => term !== undefined);

/** A question about one of several tiers says which. */
const variablesOf = ({ tiers, token, currency }: TierSetting, { name = '' }: TierDraft) => ({
  tiers: tiers.length,
  tier: name,
  token: token.symbol,
  currency: currency.symbol,
});

/** The three largest round amounts that every seat could have. */
function limitPresets({ stock, token }: TierSetting, seats: number): Candidate[] {
  const top = (stock / BigInt(seats)).toString().length - 1;
  const powers = [top - 2, top - 1, top].filter((power) => power >= Math.min(token.decimals, top));
  return stock < BigInt(seats) ? [] : powers.map((power) => amountPreset(10n ** BigInt(power), token));
}

function askName(setting: TierSetting, tier: TierDraft): Question<TierDraft> {
  const isTaken = (name: string): boolean =>
    setting.tiers.some((other) => other.name?.toLowerCase() === name.toLowerCase());
  const check = (name: string) => {
    if (!name || Buffer.byteLength(name) > MAX_NAME_BYTES) return refused('tier-name-length');
    return isTaken(name) ? refused('tier-name-taken', { name }) : undefined;
  };
  return askTerm(
    { id: 'tier-name', check, keep: (name: string) => ({ ...tier, name }) },
    { read: (text) => accepted(oneLine(text)), format: String },
  );
}

export function askPrice(setting: TierSetting, tier: TierDraft): Question<TierDraft> {
  const { token, currency } = setting;
  const each = currency.symbol === 'SOL' ? ['0.0001', '0.001', '0.01'] : ['0.01', '0.1', '1'];
  return askTerm<Price, TierDraft>(
    {
      id: 'price',
      variables: variablesOf(setting, tier),
      presets: each.map((text) => ({ label: `${text} ${currency.symbol}`, text })),
      keep: (price) => ({ ...tier, price }),
    },
    {
      read: (text) => readPrice(text, { token, payment: currency, source: 'chat' }),
      format: (price) => formatPrice(price, token, currency),
    },
  );
}

function askLimit(setting: TierSetting, tier: TierDraft, price: Price, seats: number): Question<TierDraft> {
  const { token, currency } = setting;
  const { minimum = 0n } = tier;
  return askTerm<bigint, TierDraft>(
    {
      id: 'limit',
      variables: variablesOf(setting, tier),
      presets: limitPresets(setting, seats),
      check(limit) {
        if (costOf(price, limit) > U64_MAX) return refused('limit-too-dear');
        return limit < minimum ? refused('limit-below-minimum', { minimum: formatAmount(minimum, token) }) : undefined;
      },
      keep: (limit) => ({ ...tier, limit }),
    },
    {
      read: (text) => readAmount(text, { ...token, source: 'chat' }),
      format: (limit) => `${formatAmount(limit, token)} (${formatAmount(costOf(price, limit), currency)})`,
    },
  );
}

function askWindow(setting: TierSetting, tier: TierDraft): Question<TierDraft> | undefined {
  const { scope, start = 'now' } = setting;
  const variables = variablesOf(setting, tier);
  if (tier.opensAt === undefined) {
    return askStart(scope, {
      id: 'tier-opens',
      variables,
      presets: [preset('with-the-sale', 'now')],
      check: (opens) => (opens === 'manual' ? refused('needs-a-time') : undefined),
      keep: (opens) => ({ ...tier, opensAt: typeof opens === 'number' ? opens : null }),
    });
  }
  if (tier.closesAt !== undefined) return undefined;
  const presets = [preset('with-the-sale', 'never')];
  return askEnd(scope, tier.opensAt ?? start, {
    id: 'tier-closes',
    variables,
    presets,
    keep: (closesAt) => ({ ...tier, closesAt }),
  });
}

/** Asks for the first of a tier's terms that is missing, so clearing a term is the way to change it. */
export function askTier(setting: TierSetting, index: number): Question<TierDraft> | undefined {
  const tier = setting.tiers[index] ?? blankTier();
  const { price, seats, limit } = tier;
  const variables = variablesOf(setting, tier);
  if (tier.name === undefined) return askName(setting, tier);
  if (!price) return askPrice(setting, tier);
  if (seats === undefined) {
    const min = Math.max(1, setting.taken?.[index] ?? 0);
    const presets = [10, 100, 1000]
      .filter((count) => count >= min)
      .map((count) => ({ label: count.toLocaleString('en'), text: String(count) }));
    return askCount({ id: 'seats', variables, min, presets, keep: (seats) => ({ ...tier, seats }) });
  }
  if (limit === undefined) return askLimit(setting, tier, price, seats);
  if (tier.minimum !== undefined) return askWindow(setting, tier);
  return askAmount(setting.token, {
    id: 'minimum',
    variables,
    allowZero: true,
    presets: [preset('no-minimum', '0')],
    check: (minimum) =>
      minimum > limit ? refused('minimum-over-limit', { limit: formatAmount(limit, setting.token) }) : undefined,
    keep: (minimum) => ({ ...tier, minimum }),
  });
}
