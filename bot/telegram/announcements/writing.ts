import type { Reading } from '../../input/index.ts';
import { accepted, type Answer, refused } from '../dialog/question.ts';
import type { Written } from '../written.ts';

/** A seller's own words and picture. A caption holds less than a text, so each has its own limit. */
export function readWritten({ file, written }: Answer, most: { text: number; caption: number }): Reading<Written> {
  if (!written?.media && (file || !written?.text.trim())) return refused('post-kinds');
  if (written.media && written.text.length > most.caption)
    return refused('post-caption-length', { most: most.caption });
  return written.text.length > most.text ? refused('post-length', { most: most.text }) : accepted(written);
}
