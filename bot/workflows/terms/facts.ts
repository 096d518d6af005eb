// The one description of a sale's terms. The words are in bot/texts/en/facts.ftl, and the fronts only lay them out.
import {
  type Badges,
  type Currency,
  type End,
  formatAmount,
  formatBps,
  formatDuration,
  formatPrice,
  hasPassed,
  type SaleView,
  type Start,
  sum,
  type TierTerms,
  type Vesting,
} from '../../sale/index.ts';
import type { Admission } from '../../store/schema/sales.ts';
import { plain, type Variables } from '../../texts/index.ts';
import { MEMBER_TIER } from '../members/seats.ts';
import { type Nothing, type Terms, termsOfSale } from './terms.ts';

/** A term in plain text, which the front must escape. */
export interface Fact {
  label: string;
  /** A number is a time, which each front shows in its own way. */
  value: string | number;
  /** What it means for a buyer, in whole sentences. */
  note?: string;
  /** It goes without saying, or can wait for the page, where room is short. */
  minor?: boolean;
  /** It is a time that has come. */
  past?: boolean;
}

export interface Units {
  token: Currency;
  currency: Currency;
}

interface Setting extends Units {
  /** Who the bot lets in, which the chain does not know. */
  admission?: Admission;
  /** Puts times that have come in the past tense, and leaves out those that an early end forestalled. */
  now?: number;
}

export interface TierFacts {
  name: string;
  /** The price and the limits in a phrase. */
  offer: string;
  /** The seats and their limit in a phrase, and the same with the price. */
  places: string;
  pricedPlaces: string;
  facts: Record<'price' | 'limit' | 'seats', Fact> & Record<'minimum' | 'share' | 'opensAt' | 'closesAt', Fact | null>;
}

/** A term that the sale does not have is `null`. */
export interface TermFacts {
  tiers: TierFacts[];
  admission: Fact;
  times: Record<keyof Terms['times'], Fact | null>;
  rules: Record<'settlement' | 'refund' | 'exit' | 'softCap' | 'vesting' | 'badges', Fact | null>;
  keys: Record<'treasury' | 'operator', Fact>;
}

const fact = (term: string, value: Fact['value']): Fact => ({ label: plain(`term-${term}`), value });
const worded = (term: string, variables?: Variables): Fact => fact(term, plain(`term-${term}-is`, variables));
const noted = (term: string, value = plain(`term-${term}-is`)): Fact => ({
  ...fact(term, value),
  note: plain(`term-${term}-note`),
});

/** `shares` is the sum of all the tiers' shares, where they divide the supply. */
export function tierFacts(tier: TierTerms, { token, currency }: Units, shares = 0n): TierFacts {
  const { name, seats, price, limit, minimum = 0n, share = 0n, opensAt, closesAt, ...rest } = tier;
  void (rest satisfies Nothing);
  const words = {
    seats,
    price: formatPrice(price, token, currency),
    limit: formatAmount(limit, token),
    minimum: minimum > 0n ? formatAmount(minimum, token) : 'none',
  };
  return {
    name,
    offer: plain('term-tier-offer', words),
    places: plain('term-tier-places', words),
    pricedPlaces: plain('term-tier-priced-places', words),
    facts: {
      price: fact('price', words.price),
      minimum: minimum > 0n ? fact('minimum', words.minimum) : null,
      limit: fact('limit', words.limit),
      seats: worded('seats', words),
      share: shares > 0n ? fact('share', formatBps(Number((share * 10_000n) / shares))) : null,
      opensAt: opensAt ? fact('round-start', opensAt) : null,
      closesAt: closesAt ? fact('round-end', closesAt) : null,
    },
  };
}

function timeFacts(times: Terms['times'], now?: number): TermFacts['times'] {
  const endedAt = now !== undefined && hasPassed(times.saleEnd, now) ? times.saleEnd : null;
  const timed = (term: string, time: Start | End): Fact | null => {
    const at = typeof time === 'number' ? time : null;
    if (endedAt !== null && !hasPassed(at, endedAt)) return null;
    const past = now !== undefined && hasPassed(at, now);
    const value = at ?? plain(time === null ? `term-${term}-unset` : `term-start-${time}`);
    return { ...fact(past ? `${term}-past` : term, value), past, minor: time === null };
  };
  return {
    registrationStart: timed('registration-start', times.registrationStart),
    registrationEnd: timed('registration-end', times.registrationEnd),
    saleStart: timed('sale-start', times.saleStart),
    saleEnd: timed('sale-end', times.saleEnd),
  };
}

const vestingFact = ({ initialBps, cliff, duration }: Vesting): Fact =>
  worded('vesting', {
    initial: initialBps > 0 ? formatBps(initialBps) : 'none',
    cliff: cliff > 0 ? formatDuration(cliff) : 'none',
    duration: duration > 0 ? formatDuration(duration) : 'none',
  });

function badgesFact({ window, thresholds }: Badges, currency: Currency): Fact {
  const [silver = '', gold = '', platinum = ''] = thresholds.map((amount) => formatAmount(amount, currency));
  return { ...worded('badges', { window: formatDuration(window), silver, gold, platinum }), minor: true };
}

/** Describes every term but the two mints, which each front shows with its token. */
export function termFacts(terms: Omit<Terms, 'mint' | 'paymentMint'>, setting: Setting): TermFacts {
  const { tiers, publicTier, allowRegistration, times, escrow, badges, treasury, operator, ...rest } = terms;
  const { softCap = 0n, vesting, allowExit, ...restOfEscrow } = escrow ?? {};
  void ({ ...rest, ...restOfEscrow } satisfies Nothing);
  const { currency, admission = 'list' } = setting;
  const shares = escrow && tiers.length > 1 ? sum(tiers.map(({ share }) => share)) : 0n;
  const openTier = tiers.length > 1 ? tiers[publicTier ?? -1] : undefined;
  const others = admission === 'members' && publicTier !== MEMBER_TIER ? 'members' : 'list';
  const admits = !allowRegistration ? admission : openTier ? `${others}-and-public` : 'anyone';
  return {
    tiers: tiers.map((tier) => tierFacts(tier, setting, shares)),
    admission: { ...worded('admission', { admits, tier: openTier?.name ?? '' }), minor: allowRegistration },
    times: timeFacts(times, setting.now),
    rules: {
      settlement: escrow ? noted('escrowed') : { ...noted('instant'), minor: true },
      refund: escrow && { ...noted('refund'), minor: true },
      exit: escrow && { ...worded(allowExit ? 'free-exit' : 'exit'), minor: true },
      softCap: softCap > 0n ? noted('soft-cap', formatAmount(softCap, currency)) : null,
      vesting: vesting ? vestingFact(vesting) : null,
      badges: badges && badgesFact(badges, currency),
    },
    keys: {
      treasury: fact('treasury', treasury.toBase58()),
      operator: fact('operator', operator?.toBase58() ?? plain('term-operator-none')),
    },
  };
}

/** The facts of a sale on the chain, as they stand at the view's moment. */
export const saleFacts = (view: SaleView, admission?: Admission): TermFacts =>
  termFacts(termsOfSale(view.sale), { ...view, admission });

/** The facts of a group that the sale has. */
export const listed = (group: Record<string, Fact | null>): Fact[] =>
  Object.values(group).filter((each) => each !== null);

/** A fact on a line. `write` is `t` or `plain`, and `time` shows a time in the same way. */
export const factLine = (
  { label, value, note = 'none' }: Fact,
  write: typeof plain,
  time: (at: number) => Variables[string],
): string => write('term-line', { label, note, value: typeof value === 'number' ? time(value) : value });
