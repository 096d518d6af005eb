// The client's values in the shapes that Anchor encodes. Its encoder wraps or pads what is out of range, so
// ranges are checked here.
import type BN from 'bn.js';
import type { Badges, Vesting } from '../accounts/sale.ts';
import { Refusal, type RefusalCode } from '../errors.ts';
import { toBn } from '../program.ts';
import { U64_MAX } from '../rules/math.ts';
import { completeTiers, type End, type Start, type TierTerms, type Times } from '../terms.ts';

export function u64(value: bigint): BN {
  if (value >= 0n && value <= U64_MAX) return toBn(value);
  throw new Refusal('tooLarge', `${value} base units is outside what the chain can count: 0 to ${U64_MAX}.`);
}

function whole(value: number, most: number, code: RefusalCode): number {
  if (Number.isInteger(value) && value >= 0 && value <= most) return value;
  throw new Refusal(code);
}

export const u32 = (value: number, code: RefusalCode): number => whole(value, 2 ** 32 - 1, code);
export const tierNumber = (value: number): number => whole(value, 4, 'noSuchTier');
const time = (value: number): BN => toBn(whole(value, Number.MAX_SAFE_INTEGER, 'badTimes'));

const STARTS = { now: { now: {} }, manual: { manual: {} }, full: { whenFull: {} } };

function start(value: Start | undefined): object | null {
  if (value === undefined) return null;
  return typeof value === 'number' ? { at: [time(value)] } : STARTS[value];
}

function end(value: End | undefined): object | null {
  if (value === undefined) return null;
  return value === null ? { never: {} } : { at: [time(value)] };
}

export const timesArgument = (times: Times): object => ({
  registrationStart: start(times.registrationStart),
  registrationEnd: end(times.registrationEnd),
  saleStart: start(times.saleStart),
  saleEnd: end(times.saleEnd),
});

export function tiersArgument(tiers: readonly TierTerms[]): object[] {
  if (tiers.length > 5 || tiers.some(({ name }) => Buffer.byteLength(name) > 16)) throw new Refusal('badTiers');
  return completeTiers(tiers).map((tier) => ({
    name: tier.name,
    seats: u32(tier.seats, 'badSeats'),
    pricePayment: u64(tier.price.payment),
    priceTokens: u64(tier.price.tokens),
    minimum: u64(tier.minimum),
    limit: u64(tier.limit),
    share: u64(tier.share),
    opensAt: tier.opensAt === null ? null : time(tier.opensAt),
    closesAt: tier.closesAt === null ? null : time(tier.closesAt),
  }));
}

export const vestingArgument = ({ initialBps, cliff, duration }: Vesting): object => ({
  initialBps: whole(initialBps, 2 ** 16 - 1, 'badVesting'),
  cliff: u32(cliff, 'badVesting'),
  duration: u32(duration, 'badVesting'),
});

export function badgesArgument({ window, thresholds, name, uri }: Badges): object {
  if (Buffer.byteLength(name) > 20 || Buffer.byteLength(uri) > 128) throw new Refusal('badBadges');
  return { window: u32(window, 'badBadges'), thresholds: thresholds.map(u64), name, uri };
}
