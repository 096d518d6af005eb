import { type Badges, costOf, type Currency, formatAmount, type TierTerms } from '../../sale/index.ts';
import { preset, type Question, refused } from '../dialog/question.ts';
import { amountPreset, askAmount, askDuration } from '../dialog/terms.ts';

/** A window of 0 turns badges off. Thresholds are base units of the payment token. */
export interface BadgeAnswers {
  window?: number;
  thresholds?: bigint[];
}

const LONGEST_WINDOW = 90 * 86_400;
const GRADES = ['silver', 'gold', 'platinum'];
const MAX_NAME_BYTES = 20;

/** The thresholds are suggested from the most that one wallet can pay. */
export function askBadges(
  currency: Currency,
  tiers: readonly TierTerms[],
  answers: BadgeAnswers,
  mayDecline = true,
): Question<BadgeAnswers> | undefined {
  const { window, thresholds = [] } = answers;
  if (window === undefined) {
    const lengths = ['3 days', '7 days', '30 days'].map((text) => ({ label: text, text }));
    return askDuration({
      id: 'badge-window',
      presets: mayDecline ? [...lengths, preset('no-badges', '0')] : lengths,
      check: (seconds) =>
        seconds > LONGEST_WINDOW || (seconds === 0 && !mayDecline) ? refused('badge-window-range') : undefined,
      keep: (seconds) => ({ window: seconds }),
    });
  }
  const grade = GRADES[thresholds.length];
  if (window === 0 || !grade) return undefined;
  const below = thresholds.at(-1) ?? 0n;
  const most = tiers.map(({ price, limit }) => costOf(price, limit)).reduce((a, b) => (a > b ? a : b));
  const suggested = most >> BigInt(2 - thresholds.length);
  return askAmount(currency, {
    id: 'badge-threshold',
    variables: { grade, most: formatAmount(most, currency) },
    presets: suggested > below ? [amountPreset(suggested, currency)] : [],
    check: (amount) =>
      amount > below ? undefined : refused('badge-must-rise', { below: formatAmount(below, currency) }),
    keep: (amount) => ({ window, thresholds: [...thresholds, amount] }),
  });
}

/** The badges that complete answers come to, named after the token. */
export function badgesOf({ window, thresholds = [] }: BadgeAnswers, symbol: string, uri: string): Badges | null {
  const [silver, gold, platinum] = thresholds;
  if (!window || !silver || !gold || !platinum) return null;
  const { read } = new TextEncoder().encodeInto(symbol, new Uint8Array(MAX_NAME_BYTES));
  return { window, thresholds: [silver, gold, platinum], name: symbol.slice(0, read), uri };
}
