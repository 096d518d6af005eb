import type { Candidate } from '../../input/index.ts';
import type { Start } from '../../sale/index.ts';
import { plain } from '../../texts/index.ts';
import { preset } from '../dialog/question.ts';

export const timedStarts = (): Candidate[] => [
  preset('start-now', 'now'),
  ...['10 minutes', '1 hour', '24 hours'].map(fromNow),
];

export const saleStarts = (): Candidate[] => [
  ...timedStarts(),
  preset('start-full', 'full'),
  preset('start-manual', 'manual'),
];

const fromNow = (length: string): Candidate => ({ label: plain('time-in', { length }), text: `in ${length}` });

/** Lengths of time that count from the start, or from now if it has no time. */
export function endsAfter(start: Start, mayBeNone: boolean): Candidate[] {
  const ends =
    start === 'manual' || start === 'full'
      ? ['24 hours', '3 days', '7 days'].map(fromNow)
      : ['1 hour', '24 hours', '3 days'].map((length) => ({ label: plain('time-after', { length }), text: length }));
  return mayBeNone ? [...ends, preset('end-never', 'never')] : ends;
}
