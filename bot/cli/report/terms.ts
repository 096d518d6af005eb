import {
  type Badges,
  type Currency,
  type End,
  formatAmount,
  formatBps,
  formatDuration,
  formatPrice,
  formatUtc,
  type Sale,
  type Schedule,
  type Start,
  type Tier,
  type Times,
} from '../../sale/index.ts';
import { counted } from '../help.ts';
import type { Fact } from './result.ts';

export interface Units {
  token: Currency;
  currency: Currency;
}

/** The terms that a sale has on the chain, and that a new one is about to get. */
type Terms = Pick<
  Sale,
  'treasury' | 'operator' | 'tiers' | 'allowRegistration' | 'escrowed' | 'allowExit' | 'softCap' | 'vesting' | 'badges'
> & { times: Required<Times> };

const WORDS = { now: 'now', manual: 'a manual start', full: 'when the list is full' };

const when = (time: Start | End): string =>
  time === null ? 'no set end' : typeof time === 'number' ? formatUtc(time) : WORDS[time];

export const timesOf = (schedule: Schedule): Required<Times> => ({
  registrationStart: schedule.registrationStart ?? 'manual',
  registrationEnd: schedule.registrationEnd,
  saleStart: schedule.saleStart ?? (schedule.startsWhenFull ? 'full' : 'manual'),
  saleEnd: schedule.saleEnd,
});

function describeTier(tier: Tier, tiers: Tier[], escrowed: boolean, { token, currency }: Units): string {
  const shares = tiers.reduce((total, { share }) => total + share, 0n);
  return [
    `${counted(tier.seats, 'seat')} at ${formatPrice(tier.price, token, currency)}`,
    tier.minimum > 0n && `at least ${formatAmount(tier.minimum, token)}`,
    `up to ${formatAmount(tier.limit, token)} each`,
    escrowed && tiers.length > 1 && `${formatBps(Number((tier.share * 10_000n) / shares))} of the supply`,
    tier.opensAt !== null && `opens ${formatUtc(tier.opensAt)}`,
    tier.closesAt !== null && `closes ${formatUtc(tier.closesAt)}`,
  ]
    .filter(Boolean)
    .join(', ');
}

const describeBadges = ({ thresholds, window }: Badges, currency: Currency): string =>
  `silver, gold and platinum from ${thresholds.map((each) => formatAmount(each, currency)).join(', ')}; ` +
  `claimable for ${formatDuration(window)} after the end`;

export function termFacts(terms: Terms, units: Units): Fact[] {
  const { times, tiers, escrowed, softCap, vesting, badges } = terms;
  const who = terms.allowRegistration ? 'wallets may register themselves' : 'wallets cannot register themselves';
  return [
    ['Treasury', terms.treasury.toBase58()],
    ['Operator', terms.operator?.toBase58() ?? 'none'],
    ['Settlement', escrowed ? 'escrowed' : 'instant'],
    [
      'Exit',
      escrowed && `${terms.allowExit ? 'until an hour' : 'until 30 days'} before the end, or after a pause of a day`,
    ],
    ['Soft cap', softCap > 0n && formatAmount(softCap, units.currency)],
    [
      'Vesting',
      vesting &&
        `${formatBps(vesting.initialBps)} at settlement, a cliff of ${formatDuration(vesting.cliff)}, ` +
          `the rest over ${formatDuration(vesting.duration)}`,
    ],
    ['Badges', badges && describeBadges(badges, units.currency)],
    ['Registration', `from ${when(times.registrationStart)} to ${when(times.registrationEnd)}; ${who}`],
    ['Purchases', `from ${when(times.saleStart)} to ${when(times.saleEnd)}`],
    ...tiers.map((tier): Fact => [`Tier ${tier.name}`, describeTier(tier, tiers, escrowed, units)]),
  ];
}
