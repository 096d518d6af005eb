import { writeCsv } from '../../../input/index.ts';
import type { Problems } from '../../../store/schema/sellers.ts';
import { t } from '../../../texts/index.ts';
import { lines } from '../../lines.ts';

/** More problems than this go in a file. */
const MOST_SHOWN = 10;

export function describeProblems({ kept, count }: Problems): string {
  if (count === 0) return '';
  const shown = count > MOST_SHOWN ? kept.slice(0, 3) : kept;
  return lines(
    t('list-problems', { count }),
    ...shown.map(({ line, message }) => t('list-problem', { line, message })),
    shown !== kept &&
      t(count > kept.length ? 'list-first-problems-in-file' : 'list-problems-in-file', { kept: kept.length }),
  );
}

/** The file that goes with `describeProblems`, if there are too many to show. */
export function problemsFile({ kept, count }: Problems): { name: string; bytes: Uint8Array } | undefined {
  if (count <= MOST_SHOWN) return undefined;
  const csv = writeCsv([['line', 'problem'], ...kept.map(({ line, message }) => [line, message])]);
  return { name: 'lines-not-taken.csv', bytes: Buffer.from(csv) };
}
