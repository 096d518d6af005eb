import { hasEnded, type SaleView, type Tier } from '../../sale/index.ts';
import { escapeHtml, html, t } from '../../texts/index.ts';
import type { Facts } from '../../workflows/sales/facts.ts';
import { type Fact, factLine, listed, saleFacts, tierFacts } from '../../workflows/terms/facts.ts';
import { timeTag } from '../time.ts';

const briefly = (...facts: (Fact | null)[]): string[] =>
  facts.flatMap((fact) => (fact && !fact.minor ? factLine(fact, t, timeTag) : []));

function windowOf({ sale, now }: SaleView, { opensAt, closesAt }: Tier): string {
  if (hasEnded({ sale, now })) return '';
  if (opensAt !== null && now < opensAt) return t('card-tier-opens', { time: timeTag(opensAt) });
  if (closesAt === null) return '';
  return t(now < closesAt ? 'card-tier-closes' : 'card-tier-closed', { time: timeTag(closesAt) });
}

/** A line for each of these tiers. A sale's only tier goes unnamed. */
export function tierLines(view: SaleView, tiers = view.sale.tiers): string[] {
  return tiers.map((tier) => {
    const offer = [escapeHtml(tierFacts(tier, view).offer), windowOf(view, tier)].filter(Boolean).join(', ');
    return view.sale.tiers.length > 1 ? t('card-tier', { tier: tier.name, offer: html(offer) }) : offer;
  });
}

/** What sets this sale apart from "pay and get your tokens at once". Only vesting outlasts the end. */
export function ruleLines({ sale, view }: Facts): string[] {
  const { admission, rules } = saleFacts(view, sale.admission);
  if (hasEnded(view)) return briefly(rules.vesting);
  return [
    ...(admission.minor ? [] : [t('card-admission', { admission: admission.value })]),
    ...briefly(...listed(rules)),
  ];
}

export const startLine = (view: SaleView): string => briefly(saleFacts(view).times.saleStart).join('');

export const endLines = (view: SaleView): string[] => briefly(saleFacts(view).times.saleEnd);

/** The times that are still ahead, or when the sale ended. */
export function timeLines({ sale, view }: Facts): string[] {
  const { registrationStart, registrationEnd, saleStart, saleEnd } = saleFacts(view).times;
  const registers = view.sale.allowRegistration || sale.admission === 'members';
  const next = [registrationStart, registrationEnd].find((fact) => typeof fact?.value === 'number' && !fact.past);
  return briefly((registers && next) || null, saleStart?.past ? null : saleStart, saleEnd);
}
