import { formatUtc } from '../../sale/index.ts';
import { plain } from '../../texts/index.ts';
import { type Fact, factLine, listed, termFacts, type Units } from '../../workflows/terms/facts.ts';
import type { Terms } from '../../workflows/terms/terms.ts';
import type { Row } from './result.ts';

const rowOf = ({ label, value }: Fact): Row => [label, typeof value === 'number' ? formatUtc(value) : value];

export function termRows(terms: Terms, { token, currency }: Units): Row[] {
  const { keys, rules, admission, times, tiers } = termFacts(terms, { token, currency });
  return [
    ...listed({ ...keys, ...rules, admission, ...times }).map(rowOf),
    ...tiers.map(({ name, pricedPlaces, facts }): Row => {
      const others = listed({ ...facts, price: null, seats: null, limit: null });
      const phrases = [pricedPlaces, ...others.map((fact) => factLine(fact, plain, formatUtc))];
      return [plain('term-tier', { name }), phrases.join('; ')];
    }),
  ];
}
