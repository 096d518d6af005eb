// The record of what a seller has changed in a sale's terms since the bot began to look after it.
import { hasEnded, type Price, type SaleView, type Tier } from '../sale/index.ts';

const TIMES = ['registrationStart', 'registrationEnd', 'saleStart', 'saleEnd'] as const;
/** Besides these newest ones, the first change of each term is kept, so that a flood of changes hides nothing. */
const MOST_KEPT = 30;

interface Moved<Term, Value> {
  term: Term;
  /** The tier's name, for a term of one tier in a sale that has several. */
  tier: string | null;
  from: Value;
  to: Value;
}

/** Amounts are base units. A start of `null` waits for the seller, and an end of `null` is not set. */
export type Difference =
  | Moved<'price', Price>
  | Moved<'limit' | 'minimum', bigint>
  | Moved<(typeof TIMES)[number] | 'opensAt' | 'closesAt', number | null>
  /** The names of the tiers, when one was added, removed or renamed. */
  | Moved<'tiers', string[]>;

export type TermChange = Difference & {
  /** Rises by one with each amendment that was noticed. The changes of one amendment share it. */
  amendment: number;
  /** When it was noticed. */
  at: number;
};

function tierDifferences(before: Tier, after: Tier, tier: string | null): Difference[] {
  const [from, to] = [before.price, after.price];
  return [
    ...(from.payment * to.tokens === to.payment * from.tokens ? [] : [{ term: 'price' as const, tier, from, to }]),
    ...(['limit', 'minimum'] as const).map((term) => ({ term, tier, from: before[term], to: after[term] })),
    ...(['opensAt', 'closesAt'] as const).map((term) => ({ term, tier, from: before[term], to: after[term] })),
  ];
}

/** Starting by hand a sale that waited for that is no change of its terms, and nor is ending it. */
function differences(before: SaleView, after: SaleView): Difference[] {
  const [was, is] = [before.sale, after.sale];
  const times = TIMES.map((term) => ({ term, tier: null, from: was.schedule[term], to: is.schedule[term] })).filter(
    ({ term, from, to }) =>
      term === 'saleEnd' ? !hasEnded(after) : term === 'registrationEnd' || from !== null || (to ?? 0) > after.now,
  );
  const [from, to] = [was.tiers.map(({ name }) => name), is.tiers.map(({ name }) => name)];
  const names: Difference[] = from.join('\n') === to.join('\n') ? [] : [{ term: 'tiers', tier: null, from, to }];
  // A ticket holds its tier's index, so that is what makes a tier the same one.
  const tiers = is.tiers.flatMap((tier, index) => {
    const earlier = was.tiers[index];
    return earlier ? tierDifferences(earlier, tier, to.length > 1 ? tier.name : null) : [];
  });
  return [...names, ...tiers, ...times].filter((difference) => difference.from !== difference.to);
}

/** The record, oldest first, with what differs between two views of one sale. It is the same array if nothing does. */
export function withChanges(record: TermChange[], before: SaleView | null, after: SaleView, at: number): TermChange[] {
  const isLater = before?.sale.createdSlot === after.sale.createdSlot && before.slot <= after.slot;
  const found = isLater ? differences(before, after) : [];
  if (found.length === 0) return record;
  const amendment = (record.at(-1)?.amendment ?? 0) + 1;
  const all = [...record, ...found.map((difference) => ({ ...difference, amendment, at }))];
  const firstOfItsTerm = (change: TermChange): TermChange | undefined =>
    all.find(({ term, tier }) => term === change.term && tier === change.tier);
  return all.filter(
    (change, index) =>
      index >= all.length - MOST_KEPT || change.amendment === amendment || firstOfItsTerm(change) === change,
  );
}
