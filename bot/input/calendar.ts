import { strict as chrono } from 'chrono-node/en';
import { DateTime } from 'luxon';
import { accept, andThen, type Reading, refuse } from './reading.ts';

/** Days are held as midnight UTC, whichever zone they are meant in. */
type Day = DateTime;

const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];
const WEEKDAY = /\b(?:(next|this|coming) )?(mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\b\.?/;
const MONTH = /\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)/;
const DAYS_AHEAD = new Map(
  Object.entries({ yesterday: -1, today: 0, tonight: 0, tomorrow: 1, tmrw: 1, 'day after tomorrow': 2 }),
);
/** A date without a year that went by this recently is a slip, not a plan for next year. */
const RECENT_DAYS = 31;

export const NOT_A_TIME = refuse('That is not a time. Write it like 2027-03-01 18:00, tomorrow 6pm or in 2 hours.');
const NO_SUCH_DAY = refuse('That day does not exist in the calendar. Check the day and the month.');

function dayOf(today: Day, month: number, day: number, year?: number): Day {
  if (year !== undefined) return DateTime.utc(year < 100 ? 2000 + year : year, month, day);
  const since = today.minus({ days: RECENT_DAYS });
  const first = DateTime.utc(since.year, month, day);
  return first.isValid && first >= since ? first : DateTime.utc(since.year + 1, month, day);
}

function existing(days: Day[]): Reading<Day[]> {
  const real = days.filter((day) => day.isValid);
  return real.length > 0 ? accept(real) : NO_SUCH_DAY;
}

function readDate(text: string, today: Day): Reading<Day[]> {
  const ahead = DAYS_AHEAD.get(text);
  if (ahead !== undefined) return accept([today.plus({ days: ahead })]);

  const [, count, unit] = /^in (\d{1,3}) ?(day|week)s?$/.exec(text) ?? [];
  if (count) return accept([today.plus({ days: Number(count) * (unit === 'week' ? 7 : 1) })]);

  const yearFirst = /^(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})$/.exec(text)?.map(Number);
  if (yearFirst) return existing([dayOf(today, yearFirst[2] ?? 0, yearFirst[3] ?? 0, yearFirst[1])]);

  const [, first, second, yearText] = /^(\d{1,2})[-/.](\d{1,2})(?:[-/.](\d{4}|\d{2}))?\.?$/.exec(text) ?? [];
  if (first) {
    const [a, b, year] = [Number(first), Number(second), yearText ? Number(yearText) : undefined];
    return existing([dayOf(today, b, a, year), dayOf(today, a, b, year)]);
  }
  return readNamedMonth(text.replace(/(?<=\d)\. /g, ' '), today);
}

function readNamedMonth(text: string, today: Day): Reading<Day[]> {
  // Chrono would count anything relative from its own idea of today, in the server's zone.
  if (!MONTH.test(text)) return NOT_A_TIME;
  const [match] = chrono.parse(text, today.toJSDate());
  if (match?.text !== text || match.end || !match.start.isCertain('day') || match.start.isCertain('hour')) {
    const namesLateDay = /\b(29|3\d)(st|nd|th)?\b/.test(text);
    return namesLateDay && !match?.start.isCertain('day') ? NO_SUCH_DAY : NOT_A_TIME;
  }
  const { start } = match;
  const year = start.isCertain('year') ? (start.get('year') ?? undefined) : undefined;
  return existing([dayOf(today, start.get('month') ?? 0, start.get('day') ?? 0, year)]);
}

/** Said early in the week, "next Friday" is this week's to some people and the following week's to others. */
function daysCalled(weekday: number, saysNext: boolean, earliest: Day, today: Day): Day[] {
  const from = saysNext ? today.plus({ days: 1 }) : earliest;
  const coming = from.plus({ days: (weekday - from.weekday + 7) % 7 });
  return saysNext && coming.hasSame(today, 'week') ? [coming, coming.plus({ weeks: 1 })] : [coming];
}

/**
 * The days that the date part of a text may mean. `earliest` is the first day on which the typed time of day is
 * still to come, which is where an empty date or a weekday starts looking.
 */
export function readDays(text: string, today: Day, earliest: Day): Reading<Day[]> {
  if (text === '') return accept([earliest]);
  const named = WEEKDAY.exec(text);
  if (!named) return readDate(text, today);

  const weekday = WEEKDAYS.indexOf(named[2]?.slice(0, 3) ?? '') + 1;
  const date = text.replace(WEEKDAY, '').trim();
  if (date === '') return accept(daysCalled(weekday, named[1] === 'next', earliest, today));
  return andThen(readDate(date, today), (days) => {
    const matching = days.filter((day) => day.weekday === weekday);
    return matching.length > 0 ? accept(matching) : refuse('That date falls on another day of the week. Check both.');
  });
}
