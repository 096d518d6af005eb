import { escapeHtml, t } from '../../texts/index.ts';
import { type Fact, factLine, listed, type TierFacts } from '../../workflows/terms/facts.ts';
import { lines } from '../lines.ts';
import { formatInZone } from '../when.ts';

/** A line for each fact, with its time in the seller's zone. */
export const factLines = ({ zone }: { zone: string }, ...facts: (Fact | false | null | undefined)[]): string =>
  lines(...facts.map((fact) => fact && factLine(fact, t, (at) => formatInZone(at, zone))));

/** A tier is named only among several. */
export function describeTier(scope: { zone: string }, { name, places, facts }: TierFacts, tiers: number): string {
  return lines(
    tiers > 1 && t('tier-heading', { name }),
    factLines(scope, facts.price),
    escapeHtml(places),
    factLines(scope, ...listed({ ...facts, price: null, seats: null, limit: null })),
  );
}
