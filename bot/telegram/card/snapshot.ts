import { t } from '../../texts/index.ts';
import type { Facts } from '../../workflows/sales/facts.ts';
import { paragraphs } from '../lines.ts';
import { timeTag } from '../time.ts';
import { cardText } from './text.ts';

/** The card's text for a message that is never edited, so it says how old it is. */
export const snapshotText = (facts: Facts): string =>
  paragraphs(cardText(facts), t('card-as-of', { time: timeTag(facts.now - (facts.now % 60)) }));
