import { DateTime } from 'luxon';
import { NOT_A_TIME } from './calendar.ts';
import { parseDuration } from './duration.ts';
import { accept, andThen, ask, type Candidate, type Reading, refuse } from './reading.ts';
import { MAX_ANSWER_LENGTH, tidy } from './text.ts';
import { namesZone, readInstants } from './wall-clock.ts';

export type Start = 'now' | 'manual' | 'full' | number;
/** Null is never. */
export type End = number | null;

export interface TimeOptions {
  /** Unix seconds. */
  now: number;
  /** The zone of a text that names none, as `readZone` gives it. */
  zone: string;
}

const AT_ONCE = /^(0|now|right now|right away|at once|immediately|asap)$/;
const NEVER = /^(0|never|none|no|no end)$/;
const MANUAL = /^(manual|manually|by hand)$/;
const WHEN_FULL = /^(full|when full|when (the )?(white)?list is full)$/;
const FROM_NOW = /^(?:in |now ?\+ ?)(.+)$|^(.+) from now$/;
const UNIX_TIME = /^@?(\d{9,10})(\d{3})?$/;
const FURTHEST_AHEAD = 100 * 365 * 86_400;

const clean = (typed: string): string => tidy(typed).toLowerCase();

const lengthIn = (text: string): Reading<number> | undefined =>
  parseDuration(text.replace(/^(after |for |\+ ?)| (later|after( the)? start)$/g, ''));

function lengthFromNow(text: string): Reading<number> | undefined {
  const [, afterIn, beforeFromNow] = FROM_NOW.exec(text) ?? [];
  return lengthIn(afterIn ?? beforeFromNow ?? text);
}

const spell = (time: number, zone: string): string =>
  DateTime.fromSeconds(time, { zone, locale: 'en' }).toFormat('d MMM yyyy HH:mm ZZZZ');

function toCandidate(instant: DateTime): Candidate {
  const city = instant.zone.isUniversal ? '' : ` (${instant.zoneName?.split('/').at(-1)?.replaceAll('_', ' ')})`;
  return {
    label: `${instant.setLocale('en').toFormat("d MMM yyyy HH:mm 'UTC'Z").replace(/\+0$/, '')}${city}`,
    text: instant.toISO({ suppressMilliseconds: true }) ?? '',
  };
}

function upcoming(time: number, { now, zone }: TimeOptions): Reading<number> {
  if (time < now) return refuse(`That time has passed: it is now ${spell(now, zone)}.`);
  return time - now <= FURTHEST_AHEAD ? accept(time) : refuse('That is more than 100 years away. Check the year.');
}

/** Reads one instant, now or later, into Unix seconds. A length of time counts from now; a date alone is its 00:00. */
export function readTime(typed: string, options: TimeOptions): Reading<number> {
  const text = clean(typed);
  if (text.length > MAX_ANSWER_LENGTH) return NOT_A_TIME;
  if (AT_ONCE.test(text)) return accept(options.now);
  const unix = UNIX_TIME.exec(text)?.[1];
  if (unix) return upcoming(Number(unix), options);

  const length = lengthFromNow(text);
  if (length) return andThen(length, (seconds) => upcoming(options.now + seconds, options));
  if (text.endsWith(' ago')) return upcoming(-Infinity, options);

  return andThen(readInstants(text, options.zone, options.now), ({ instants, doubt }) => {
    const readings = instants.map((instant) => upcoming(instant.toUnixInteger(), options));
    const isOpen = readings.length > 1 && readings.some(({ kind }) => kind === 'value');
    return isOpen ? ask(doubt, instants.map(toCandidate)) : (readings[0] ?? NOT_A_TIME);
  });
}

/** Reads when a phase opens: `now` or `0`, `manual`, a time, and with `allowFull` also `full`. */
export function readStart(typed: string, options: TimeOptions & { allowFull?: boolean }): Reading<Start> {
  const text = clean(typed);
  if (AT_ONCE.test(text)) return accept('now');
  if (MANUAL.test(text)) return accept('manual');
  if (!WHEN_FULL.test(text)) return readTime(text, options);
  return options.allowFull ? accept('full') : refuse('Only the sale can start when the list is full. Give a time.');
}

/** Reads when a phase closes: `never` or `0`, a time, or a length of time such as `48h`, counted from `start`. */
export function readEnd(typed: string, options: TimeOptions & { start: Start }): Reading<End> {
  const text = clean(typed);
  if (NEVER.test(text)) return accept(null);
  if (MANUAL.test(text)) return accept(null);
  const { start, now, zone } = options;
  const opens = start === 'now' ? now : start;

  const length = lengthIn(text);
  let end: Reading<number>;
  if (!length) end = readTime(text, options);
  else if (typeof opens === 'number') end = andThen(length, (seconds) => upcoming(opens + seconds, options));
  else return refuse('The start has no set time to count from. Give a date, or count from now: "in 3 days".');

  const earliest = typeof opens === 'number' ? opens : now;
  return andThen(end, (time) =>
    time > earliest ? accept(time) : refuse(`The end must come after the start, ${spell(earliest, zone)}.`),
  );
}

/** Whether a text's meaning depends on the reader's zone, so that the chat asks for the zone only when it matters. */
export function needsZone(typed: string): boolean {
  const text = clean(typed);
  const isZoneless = AT_ONCE.test(text) || UNIX_TIME.test(text) || lengthFromNow(text) !== undefined;
  if (isZoneless || text.length > MAX_ANSWER_LENGTH || namesZone(text)) return false;
  return readInstants(text, 'UTC', 0).kind === 'value' || /\d:\d\d|\d ?[ap]m\b/.test(text);
}
