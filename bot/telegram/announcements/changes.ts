import { hasEnded } from '../../sale/index.ts';
import { t, type Variables } from '../../texts/index.ts';
import { describeChange } from '../../workflows/change-words.ts';
import type { Facts } from '../../workflows/sales/facts.ts';
import { sections } from '../sections.ts';
import { timeTag } from '../time.ts';
import type { News } from './news.ts';

/** A change that could not be announced for this long is left to the sale's page. */
const FRESH_SECONDS = 86_400;

const shown = (value: string | number): Variables[string] => (typeof value === 'number' ? timeTag(value) : value);

/** One piece of news for each amendment of the sale's prices, limits or times. */
export function changeNews({ sale, view }: Facts): News[] {
  const changes = hasEnded(view) ? [] : (sale.changes ?? []);
  return [...new Map(changes.map(({ amendment, at }) => [amendment, at]))].map(([amendment, at]) => {
    const lines = changes
      .filter((change) => change.amendment === amendment)
      .map((change) => describeChange(change, view))
      .map(({ label, from, to }) => t('news-change', { label, from: shown(from), to: shown(to) }));
    const text = sections([t('news-changed', { title: sale.title })], lines);
    return { kind: 'changed', name: `changed:${amendment}`, text, until: at + FRESH_SECONDS };
  });
}
