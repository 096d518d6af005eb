import { valueOf } from '../../input/reading.ts';
import { readEnd, readStart } from '../../input/time.ts';
import type { Times } from '../../sale/index.ts';
import type { TimeFlags } from '../commands/flags.ts';

/** Reads the flags that were given. An end such as `48h` counts from its new start, or else from the `current` one. */
export function readTimeFlags(flags: TimeFlags, now: number, current: Required<Times>): Times {
  const times: Times = {};
  for (const phase of ['registration', 'sale'] as const) {
    const [startText, endText] = [flags[`${phase}StartTime`], flags[`${phase}EndTime`]];
    if (startText !== undefined) {
      const start = readStart(startText, { now, zone: 'UTC', allowFull: phase === 'sale' });
      times[`${phase}Start`] = valueOf(start, `--${phase}-start-time`);
    }
    if (endText !== undefined) {
      const start = times[`${phase}Start`] ?? current[`${phase}Start`];
      times[`${phase}End`] = valueOf(readEnd(endText, { now, zone: 'UTC', start }), `--${phase}-end-time`);
    }
  }
  return times;
}
