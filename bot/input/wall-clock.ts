import { DateTime } from 'luxon';
import { NOT_A_TIME, readDays } from './calendar.ts';
import { accept, andThen, type Reading, refuse } from './reading.ts';
import { strictZone, zonesCalled } from './zone.ts';

const HOUR = 3600;
const CLOCK_FORMS = [
  /(?<![\d:./])(?<hour>\d{1,2})(?:[:.](?<minute>\d{2})(?::(?<second>\d{2}))?)? ?(?<half>[ap])\.?m\b\.?/,
  /(?<![\d:])(?<hour>\d{1,2})[:h](?<minute>\d{2})(?::(?<second>\d{2})(?:[.,]\d+)?)?(?: ?h\b)?(?!\d)/,
  /(?<=[a-z\d] )(?<hour>\d{1,2})(?:\.(?<minute>\d{2})| ?h)$/,
  /(?<=\bat |day |tomorrow |tonight |\d{4} )(?<hour>\d{1,2})(?<bare>)(?: o'?clock)?$/,
];
/** What is said to be "tonight" before this hour is after the coming midnight. */
const NIGHT_ENDS = 5 * HOUR;
const HYPHENATED = /(?<![\dt:])(\d{1,2})(?::\d\d|(?::\d\d)? ?([ap])m)-(\d{1,2})(?::\d\d)?$/;

/** `10:00-12:00` is far more often a range than ten o'clock at UTC-12. */
function isRange(text: string): boolean {
  const [, from, half, to] = HYPHENATED.exec(text) ?? [];
  return Number(to) > (half ? Number(from) % 12 : Number(from));
}

/** Splits a zone off the end. It may be an offset, or up to three words such as `new york time`. */
function splitZone(text: string): { rest: string; zones: string[] } {
  const offset = /(?:(?<=:\d\d(?:\.\d+)?|[ap]m) ?| ?(?:utc|gmt) ?)[+-] ?\d[\d:]*$|(?<=\d)(?:z|utc|gmt)$/.exec(text);
  const starts = offset ? [offset.index] : [...text.matchAll(/ /g)].slice(-3).map(({ index }) => index);
  for (const start of starts) {
    const name = text.slice(start).trim();
    const zones = [...zonesCalled(name), strictZone(name)].filter((zone) => zone !== undefined);
    if (zones.length > 0) return { rest: text.slice(0, start), zones };
  }
  return { rest: text, zones: [] };
}

/** The seconds after midnight that a clock reading may mean: a bare `6` is morning or evening. */
function secondsOfDay(parts: Record<string, string | undefined>, isEvening: boolean): Reading<number[]> {
  const [hour, minute, second] = [Number(parts.hour), Number(parts.minute ?? 0), Number(parts.second ?? 0)];
  const time = hour * HOUR + minute * 60 + second;
  if (minute > 59 || second > 59 || time > 24 * HOUR || (parts.half && (hour < 1 || hour > 12))) {
    return refuse('That time of day does not exist. Write it like 18:00 or 6pm.');
  }
  const [morning, evening] = [time % (12 * HOUR), (time % (12 * HOUR)) + 12 * HOUR];
  if (parts.half) return accept([parts.half === 'a' ? morning : evening]);
  if (hour < 1 || hour > 12) return accept([time]);
  if (isEvening) return accept([morning < NIGHT_ENDS ? morning : evening]);
  return accept(parts.bare === undefined ? [time] : [morning, evening]);
}

function splitClock(text: string): { date: string; times: Reading<number[]> } {
  const match = CLOCK_FORMS.map((form) => form.exec(text)).find(Boolean);
  const date = (match ? text.replace(match[0], ' ') : text).replace(/\b(at|on|the)\b|@/g, ' ');
  const times = match?.groups ? secondsOfDay(match.groups, text.includes('tonight')) : accept([0]);
  return { date: date.replace(/ +/g, ' ').trim(), times };
}

/** No instant when the clocks skip that reading, and two when they repeat it. */
function instantsAt(wallClock: DateTime, zone: string): DateTime[] {
  const local = wallClock.setZone(zone, { keepLocalTime: true });
  const exists = local.hour === wallClock.hour && local.minute === wallClock.minute;
  return exists ? local.getPossibleOffsets() : [];
}

const prepare = (text: string): string =>
  text
    .replace(/(?<=\d)t(?=\d)/, ' ')
    .replace(/\b(12 )?(noon|midday)\b/, '12:00')
    .replace(/\b(12 )?midnight\b/, '24:00')
    .replace(/,(?!\d{3}z)|[()]| - /g, ' ')
    .replace(/ +/g, ' ')
    .trim();

export interface Instants {
  /** Distinct, each in the zone that it was read in. */
  instants: DateTime[];
  /** What there is to ask, if there is more than one. */
  doubt: string;
}

function readInZone(text: string, zone: string, now: number): Reading<Instants> {
  const { date, times } = splitClock(text);
  const hasClock = /\d/.test(text);
  const wallNow = DateTime.fromSeconds(now, { zone }).setZone('utc', { keepLocalTime: true });
  const today = wallNow.startOf('day');
  return andThen(times, (choices) => {
    const wallClocks: DateTime[] = [];
    for (const seconds of choices) {
      const earliest = today.plus({ seconds }) < wallNow ? today.plus({ days: 1 }) : today;
      const days = readDays(date === 'tonight' && hasClock && seconds < NIGHT_ENDS ? '' : date, today, earliest);
      if (days.kind !== 'value') return days;
      wallClocks.push(...days.value.map((day) => day.plus({ seconds })));
    }
    const instants = wallClocks.flatMap((wallClock) => instantsAt(wallClock, zone));
    if (instants.length === 0)
      return refuse(`The clocks in ${zone} skip that hour when they go forward. Pick another.`);
    if (choices.length > 1) return accept({ instants, doubt: 'That hour could be morning or evening.' });
    if (wallClocks.length > 1) return accept({ instants, doubt: 'That could mean two different days.' });
    return accept({ instants, doubt: `That hour happens twice in ${zone}, when the clocks go back.` });
  });
}

/** Whether tidy lower-case text ends in a zone of its own. */
export const namesZone = (text: string): boolean => splitZone(prepare(text)).zones.length > 0;

/** Every instant that tidy lower-case text with a date, a time of day or both may mean. */
export function readInstants(text: string, defaultZone: string, now: number): Reading<Instants> {
  if (isRange(text)) return refuse('That looks like two times of day. Give one, and write a zone like UTC-5.');
  const { rest, zones } = splitZone(prepare(text));
  if (!/[a-z\d]/.test(rest.replace(/\b(at|on|the)\b/g, ''))) return NOT_A_TIME;
  const readings = (zones.length > 0 ? zones : [defaultZone]).map((zone) => readInZone(rest, zone, now));
  const found = readings.flatMap((reading) => (reading.kind === 'value' ? [reading.value] : []));
  if (!found[0]) return readings[0] ?? NOT_A_TIME;

  const all = found.flatMap(({ instants }) => instants);
  const instants = all.filter((instant, index) => all.findIndex((other) => +other === +instant) === index);
  const zonesDisagree = instants.length > found[0].instants.length;
  return accept({ instants, doubt: zonesDisagree ? 'That time zone has more than one meaning.' : found[0].doubt });
}
