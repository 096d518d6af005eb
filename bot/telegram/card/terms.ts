import {
  formatAmount,
  formatBps,
  formatDuration,
  formatPrice,
  hasEnded,
  hasPassed,
  hasStarted,
  type SaleView,
  type Tier,
} from '../../sale/index.ts';
import { html, t } from '../../texts/index.ts';
import type { Facts } from '../../workflows/sales/facts.ts';
import { timeTag } from '../time.ts';

/** `0.001 SOL per WIF, up to 100 WIF a wallet` */
export function offerOf({ token, currency }: SaleView, { price, minimum, limit }: Tier): string {
  const amounts = { minimum: formatAmount(minimum, token), limit: formatAmount(limit, token) };
  return t(minimum > 0n ? 'card-offer-range' : 'card-offer', {
    price: formatPrice(price, token, currency),
    ...amounts,
  });
}

function windowOf({ sale, now }: SaleView, { opensAt, closesAt }: Tier): string {
  if (hasEnded({ sale, now })) return '';
  if (opensAt !== null && now < opensAt) return t('card-tier-opens', { time: timeTag(opensAt) });
  if (closesAt === null) return '';
  return t(now < closesAt ? 'card-tier-closes' : 'card-tier-closed', { time: timeTag(closesAt) });
}

/** A line for each of these tiers. A sale's only tier goes unnamed. */
export function tierLines(view: SaleView, tiers = view.sale.tiers): string[] {
  return tiers.map((tier) => {
    const offer = [offerOf(view, tier), windowOf(view, tier)].filter(Boolean).join(', ');
    return view.sale.tiers.length > 1 ? t('card-tier', { tier: tier.name, offer: html(offer) }) : offer;
  });
}

/** What sets this sale apart from "pay and get your tokens at once". */
export function ruleLines({ sale: row, view }: Facts): string[] {
  const { escrowed, softCap, vesting, allowRegistration } = view.sale;
  const lines = [];
  if (!allowRegistration && !hasEnded(view)) lines.push(t('card-admission', { admission: row.admission }));
  if (escrowed && !hasEnded(view)) lines.push(t('card-escrowed'));
  if (softCap > 0n && !hasEnded(view)) lines.push(t('card-soft-cap', { cap: formatAmount(softCap, view.currency) }));
  if (vesting) {
    const { initialBps, cliff, duration } = vesting;
    const shape = duration === 0 ? 'cliff' : cliff === 0 ? 'linear' : 'both';
    const spans = { cliff: formatDuration(cliff), duration: formatDuration(duration) };
    lines.push(t('card-vesting', { initial: formatBps(initialBps), shape, ...spans }));
  }
  return lines;
}

function registrationLine(view: SaleView): string[] {
  const { registrationStart: start, registrationEnd: end } = view.sale.schedule;
  if (start !== null && view.now < start) return [t('card-registration-opens', { time: timeTag(start) })];
  return end === null || hasPassed(end, view.now) ? [] : [t('card-registration-closes', { time: timeTag(end) })];
}

export function startLine({ sale }: SaleView): string {
  const { saleStart, startsWhenFull } = sale.schedule;
  if (saleStart !== null) return t('card-opens', { time: timeTag(saleStart) });
  return t(startsWhenFull ? 'card-opens-full' : 'card-opens-manual');
}

export function endLines(view: SaleView): string[] {
  const { saleEnd } = view.sale.schedule;
  return saleEnd === null ? [] : [t(hasEnded(view) ? 'card-ended' : 'card-ends', { time: timeTag(saleEnd) })];
}

/** The times that are still ahead, or when the sale ended. */
export function timeLines({ sale, view }: Facts): string[] {
  if (hasEnded(view)) return endLines(view);
  return [
    ...(view.sale.allowRegistration || sale.admission === 'members' ? registrationLine(view) : []),
    ...(hasStarted(view) ? [] : [startLine(view)]),
    ...endLines(view),
  ];
}
