import { statusOf } from '../../media/index.ts';
import { buyerWarnings } from '../../sale/index.ts';
import { t } from '../../texts/index.ts';
import type { Facts } from '../../workflows/sales/facts.ts';
import { sections } from '../sections.ts';
import { progressLines } from './progress.ts';
import { ruleLines, tierLines, timeLines } from './terms.ts';

const CAPTION_LENGTH = 1024;

/** The length that Telegram's limits count. */
const shownLength = (html: string): number => html.replace(/<[^>]*>/g, '').replace(/&\w+;/g, '&').length;

/** The card as a photo's caption. Where room is short, the tiers give way first and the warnings last. */
export function cardText(facts: Facts): string {
  const { sale, view, totals } = facts;
  const heading = [t('card-heading', { title: sale.title, status: statusOf(view, totals) })];
  const mint = [t('card-mint', { symbol: view.token.symbol, mint: sale.mint })];
  const warnings = buyerWarnings(view).map((warning) => t('card-warning', { warning }));
  const [progress, times, rules] = [progressLines(facts), timeLines(facts), ruleLines(facts)];
  const seePage = t('card-see-page');
  const versions = [
    sections(heading, progress, [...tierLines(view), ...rules], times, warnings, mint),
    sections(heading, progress, [seePage, ...rules], times, warnings, mint),
    sections(heading, progress, [seePage], times, warnings, mint),
  ];
  return (
    versions.find((text) => shownLength(text) <= CAPTION_LENGTH) ??
    sections(heading, progress, [seePage, t('card-warning-count', { count: warnings.length })], mint)
  );
}
