import { readCount, readPercent } from '../../input/amount.ts';
import { readPrice } from '../../input/price.ts';
import { accept, type Reading, valueOf } from '../../input/reading.ts';
import { readEnd, readTime } from '../../input/time.ts';
import {
  type Price,
  type Sale,
  type SaleView,
  type Start,
  tierAt,
  tierIndex,
  type TierTerms,
} from '../../sale/index.ts';
import type { Units } from '../../workflows/terms/facts.ts';
import { termsOfSale } from '../../workflows/terms/terms.ts';
import { amountArgument } from '../session.ts';

export const PUBLIC_TIER = 'public';
const WHOLE_BPS = 10_000n;
const KEYS = 'name, seats, price, minimum, limit, share, opens and closes';

interface Context extends Units {
  now: number;
  saleStart: Start;
}

export const priceArgument = (text: string, { token, currency }: Units, subject = 'Price'): Price =>
  valueOf(readPrice(text, { token, payment: currency, source: 'plain' }), subject);

/** A length of time counts from the sale's start, as it does for an end. Unlike an end, it may be the start itself. */
function readOpening(text: string, { now, saleStart }: Context): Reading<number | null> {
  if (text === '0') return accept(null);
  const clock = { now, zone: 'UTC' };
  const afterStart = typeof saleStart === 'number' ? readEnd(text, { ...clock, start: saleStart }) : undefined;
  return afterStart?.kind === 'value' ? afterStart : readTime(text, clock);
}

function readSetting(key: string, text: string, context: Context, opensAt?: number | null): Partial<TierTerms> {
  const subject = `--tier ${key}`;
  const clock = { now: context.now, zone: 'UTC' };
  switch (key) {
    case 'name':
      return { name: text };
    case 'seats':
      return { seats: valueOf(readCount(text, { source: 'plain' }), subject) };
    case 'price':
      return { price: priceArgument(text, context, subject) };
    case 'minimum':
      return { minimum: amountArgument(text, context.token, subject, true) };
    case 'limit':
      return { limit: amountArgument(text, context.token, subject) };
    case 'share':
      return { share: BigInt(valueOf(readPercent(text), subject)) };
    case 'opens':
      return { opensAt: valueOf(readOpening(text, context), subject) };
    case 'closes':
      return { closesAt: valueOf(readEnd(text, { ...clock, start: opensAt ?? context.saleStart }), subject) };
    default:
      throw new Error(`--tier has no setting "${key}". It has ${KEYS}.`);
  }
}

/** Reads `name=og,seats=100,price=0.001`. A comma only parts settings when a key follows, so values may hold one. */
function readSpec(spec: string, context: Context, sale?: Sale): Partial<TierTerms> {
  const settings = spec.split(/,(?=\s*[a-z]+\s*=)/i).map((setting) => {
    const [, key, text] = /^\s*([a-z]+)\s*=(.+)$/i.exec(setting) ?? [];
    if (!key || !text) throw new Error(`Write --tier like name=og,seats=100,price=0.001. Its settings are ${KEYS}.`);
    return { key: key.toLowerCase(), text: text.trim() };
  });
  const openingOf = ({ name, opensAt }: Partial<TierTerms>): number | null | undefined =>
    opensAt === undefined && sale ? tierAt(sale, tierIndex(sale, name)).opensAt : opensAt;
  return settings
    .sort((a, b) => Number(a.key === 'closes') - Number(b.key === 'closes'))
    .reduce<Partial<TierTerms>>(
      (tier, { key, text }) => ({ ...tier, ...readSetting(key, text, context, openingOf(tier)) }),
      {},
    );
}

/** Shares are percentages of the supply. One tier may go without, and gets the rest. */
function completeShares(tiers: TierTerms[], escrowed: boolean): TierTerms[] {
  const without = tiers.filter(({ share }) => share === undefined).length;
  if (without === tiers.length) return tiers;
  if (!escrowed) throw new Error('Tiers have shares only in an escrowed sale.');
  const rest = tiers.reduce((left, { share = 0n }) => left - share, WHOLE_BPS);
  if (without === 0 ? rest === 0n : without === 1 && rest > 0n) return tiers.map((tier) => ({ share: rest, ...tier }));
  throw new Error("The tiers' shares must add up to 100%. One tier may be left without, and gets the rest.");
}

/** The tiers of a new sale: those of `--tier`, and the public one with the seats of `whole` that they leave. */
export function newTiers(whole: TierTerms, specs: string[], context: Context, escrowed: boolean): TierTerms[] {
  const given = specs.map((spec) => readSpec(spec, context));
  const isPublic = ({ name }: Partial<TierTerms>): boolean => name?.toLowerCase() === PUBLIC_TIER;
  const others = given
    .filter((tier) => !isPublic(tier))
    .map(({ name, seats, ...settings }) => {
      if (!name || !seats) throw new Error('Each --tier needs a name and seats, like name=og,seats=100.');
      return { ...whole, ...settings, name, seats };
    });
  const left = others.reduce((free, { seats }) => free - seats, whole.seats);
  const publicTier = given
    .filter(isPublic)
    .reduce<TierTerms>((tier, more) => ({ ...tier, ...more }), { ...whole, seats: left });
  if (left < 0 || publicTier.seats !== left || (left === 0 && given.some(isPublic))) {
    throw new Error(
      `The tiers' seats must fit the whitelist's size, ${whole.seats}, and the public tier gets the rest.`,
    );
  }
  return completeShares(left > 0 ? [...others, publicTier] : others, escrowed);
}

/** The sale's tiers with the settings of `--tier` changed, and all else as it is. */
export function amendedTiers(view: SaleView, specs: string[]): TierTerms[] {
  const { sale } = view;
  const changes = specs.map((spec) => readSpec(spec, { ...view, saleStart: termsOfSale(sale).times.saleStart }, sale));
  const resharing = changes.some(({ share }) => share !== undefined);
  const tiers: TierTerms[] = sale.tiers.map(({ share, ...tier }) => (resharing ? tier : { ...tier, share }));
  for (const { name, ...settings } of changes) {
    if (!name && tiers.length > 1) throw new Error('Say which tier to change, like --tier name=og,price=0.002.');
    Object.assign(tiers[tierIndex(sale, name)] ?? {}, settings);
  }
  return resharing ? completeShares(tiers, sale.escrowed) : tiers;
}
