import fc from 'fast-check';
import { DateTime } from 'luxon';
import { needsZone, readDuration, readEnd, readStart, readTime, readZone } from '../../bot/input/index.ts';
import { choices, refusal, value } from './support.ts';

const unix = (iso: string) => Date.parse(iso) / 1000;
const at = (iso: string) => value(unix(iso));
const [HOUR, DAY] = [3600, 86_400];
/** A Wednesday, 13:00 in Berlin. */
const now = unix('2027-01-06T12:00Z');
const zone = 'Europe/Berlin';
const read = (text: string) => readTime(text, { now, zone });

describe('times', () => {
  test.each([
    ...['2027-03-01 18:00:00', '2027-03-01 18:00', '1 March 2027 6pm', 'Mar 1, 2027 18:00', '2027-03-01T18:00'],
    ...['March 1st, 2027 at 6:00 P.M.', '6pm on the 1st of March', 'Monday, 1 March 2027, 18h', '2027/3/1 18.00'],
    ...['1-Mar-2027 18:00', '1. March 2027 18:00', 'mon 01/03/2027 18h00', 'in 54 days at 6pm'],
  ])("%j is in the seller's zone", (text) => {
    expect(read(text)).toEqual(at('2027-03-01T17:00Z'));
    expect(readTime(text, { now, zone: 'UTC' })).toEqual(at('2027-03-01T18:00Z'));
    expect(needsZone(text)).toBe(true);
  });

  test.each([
    ...['2027-03-01T18:00:00+02:00', '1 Mar 2027 18:00 UTC+2', '1803916800', '1803916800000'],
    ...['2027-03-01T16:00:00.000Z', '1 Mar 2027 11am EST', '2027-03-01 21:30 +0530', '1 Mar 2027 4pm (GMT)'],
    ...['1 March 2027 11:00 New York time', '2027-03-02 01:00 Asia/Tokyo', '2027-03-01T11:00-05:00'],
  ])('%j is that instant in any zone', (text) => {
    expect(read(text)).toEqual(value(1803916800));
    expect(needsZone(text)).toBe(false);
  });

  test.each([
    ['now', '2027-01-06T12:00Z'],
    ['in 2 hours', '2027-01-06T14:00Z'],
    ['in half an hour', '2027-01-06T12:30Z'],
    ['1h30m from now', '2027-01-06T13:30Z'],
    ['in 5m', '2027-01-06T12:05Z'],
    ['tomorrow 6pm', '2027-01-07T17:00Z'],
    ['in 2 days at 6pm', '2027-01-08T17:00Z'],
    ['tomorrow at noon', '2027-01-07T11:00Z'],
    ['tonight at 8', '2027-01-06T19:00Z'],
    ['tonight at 1', '2027-01-07T00:00Z'],
    ['tonight 2:30', '2027-01-07T01:30Z'],
    ['1am tonight', '2027-01-07T00:00Z'],
    ['tonight 12am', '2027-01-06T23:00Z'],
    ['midnight tonight', '2027-01-06T23:00Z'],
    ['midnight', '2027-01-06T23:00Z'],
    ['friday 15:00', '2027-01-08T14:00Z'],
    ['wednesday 15:00', '2027-01-06T14:00Z'],
    ['wednesday 9:00', '2027-01-13T08:00Z'],
    ['next monday 12am', '2027-01-10T23:00Z'],
    ['9:00', '2027-01-07T08:00Z'],
    ['31/12/2027 18:00', '2027-12-31T17:00Z'],
    ['12/31/27 18:00', '2027-12-31T17:00Z'],
    ['04/04/2027 18:00', '2027-04-04T16:00Z'],
    ['2027-03-01', '2027-02-28T23:00Z'],
    ['1 July 2027 18:00', '2027-07-01T16:00Z'],
  ])('%j is %s', (text, iso) => expect(read(text)).toEqual(at(iso)));

  test.each([
    '2027-03-01T03:00-05:00',
    '2027-03-01 03:00:00-05:00',
    '2027-03-01 03:00 -05:00',
    '2027-03-01 03:00-0500',
  ])('%j has an offset, and is no range', (text) => expect(read(text)).toEqual(at('2027-03-01T08:00Z')));

  test("tomorrow is the seller's tomorrow", () => {
    expect(readTime('tomorrow 6pm', { now, zone: 'Pacific/Auckland' })).toEqual(at('2027-01-08T05:00Z'));
  });

  test.each([
    ['03/04/2027', ['2027-04-02T22:00Z', '2027-03-03T23:00Z']],
    ['6pm IST', ['2027-01-06T12:30Z', '2027-01-06T16:00Z', '2027-01-06T18:00Z']],
    ['2027-10-31 02:30', ['2027-10-31T00:30Z', '2027-10-31T01:30Z']],
    ['1 July 2027 6pm EST', ['2027-07-01T22:00Z', '2027-07-01T23:00Z']],
    ['tomorrow at 6', ['2027-01-07T05:00Z', '2027-01-07T17:00Z']],
    ['next friday 15:00', ['2027-01-08T14:00Z', '2027-01-15T14:00Z']],
  ])('%j is a question', (text, instants) => expect(choices(text, read)).toEqual(instants.map(at)));

  test.each([
    ['2026-03-01 18:00', /has passed/],
    ['today 9:00', /has passed/],
    ['2027-03-01 10:00-12:00', /two times of day/],
    ['tomorrow 6pm-8', /two times of day/],
    ['5 Jan 18:00', /has passed/],
    ['30 Dec 18:00', /has passed/],
    ['2 hours ago', /has passed/],
    ['30 Feb', /does not exist/],
    ['30 Feb 2027 18:00', /does not exist/],
    ['February 29, 2027', /does not exist/],
    ['2027-02-30 18:00', /does not exist/],
    ['2027-03-01 25:00', /time of day does not exist/],
    ['2027-03-28 02:30', /skip that hour/],
    ['Friday 1 March 2027', /another day of the week/],
    ['2027-03-01 18:00 XYZ', /not a time/],
    ['1 March 2027 or so', /not a time/],
    ['9999-01-01 00:00', /100 years/],
    ['2 days later at 6pm', /not a time/],
    ['March', /not a time/],
    ['48', /not a time/],
    ['', /not a time/],
  ])('%j is refused', (text, cause) => expect(read(text)).toEqual(refusal(cause)));
});

describe('starts and ends', () => {
  const start = unix('2027-03-01T18:00Z');
  const end = (text: string, from = start) => readEnd(text, { now, zone, start: from });

  test('a start may be at once, manual or, for the sale, when the list is full', () => {
    const starts = ['0', 'Now', 'manual', 'when the list is full', 'in 1 day'];
    expect(starts.map((text) => readStart(text, { now, zone, allowFull: true }))).toEqual(
      ['now', 'now', 'manual', 'full', now + DAY].map(value),
    );
    expect(readStart('full', { now, zone })).toEqual(refusal(/Only the sale/));
  });

  test('a length of time counts from the start, and "in" from now', () => {
    expect(end('48h')).toEqual(value(start + 2 * DAY));
    expect(end('3 days')).toEqual(value(start + 3 * DAY));
    expect(end('3 days after the start')).toEqual(value(start + 3 * DAY));
    expect(end('48h', 'now')).toEqual(value(now + 2 * DAY));
    expect(end('in 3 days', 'manual')).toEqual(value(now + 3 * DAY));
    expect(end('48h', 'manual')).toEqual(refusal(/no set time/));
  });

  test('0 is never', () => expect([end('0'), end('never')]).toEqual([value(null), value(null)]));

  test.each(['tomorrow 6pm', '2027-03-01T18:00Z', 'now'])('%j is not after the start', (text) => {
    expect(end(text)).toEqual(refusal(/after the start/));
  });
});

describe('durations and zones', () => {
  test.each([
    ['90 minutes', 1.5 * HOUR],
    ['1 hour and 30 mins', 1.5 * HOUR],
    ['1,5h', 1.5 * HOUR],
    ['two weeks', 14 * DAY],
    ['6 months', 180 * DAY],
    ['a year', 365 * DAY],
    ['none', 0],
  ])('%j is %d seconds', (text, seconds) => expect(readDuration(text)).toEqual(value(seconds)));

  test('6m is a question, and a number needs its unit', () => {
    expect(choices('6m', readDuration)).toEqual([value(360), value(180 * DAY)]);
    for (const text of ['6', '-1 day', '3 parsecs']) expect(readDuration(text)).toEqual(refusal(/with its unit/));
  });

  test.each([
    ['europe/berlin', 'Europe/Berlin'],
    ['São Paulo', 'America/Sao_Paulo'],
    ['new york', 'America/New_York'],
    ['PST', 'America/Los_Angeles'],
    ['GMT', 'UTC'],
    ['gmt +5:30', 'UTC+5:30'],
    ['−3', 'UTC-3'],
  ])('%j is the zone %s', (text, name) => expect(readZone(text)).toEqual(value(name)));

  test('CST is a question, and an unknown zone is refused', () => {
    expect(choices('CST', readZone)).toEqual([value('America/Chicago'), value('Asia/Shanghai')]);
    for (const text of ['Mars/Olympus', 'UTC+15', '']) expect(readZone(text)).toEqual(refusal(/not a known time zone/));
  });

  test.each(['now', 'in 2 hours', '48h', 'manual', 'never'])('%j needs no zone', (text) => {
    expect(needsZone(text)).toBe(false);
  });
});

describe('properties of times', () => {
  const seeded = { seed: 20270301, numRuns: 500 };
  const minutes = fc.integer({ min: now / 60, max: now / 60 + 5 * 365 * 24 * 60 }).map((minute) => minute * 60);
  const zones = fc.constantFrom('UTC', 'Europe/Berlin', 'America/New_York', 'Asia/Kathmandu', 'Australia/Lord_Howe');

  test("an instant written in the seller's zone is read back, or is among the answers", () => {
    const formats = fc.constantFrom(
      'yyyy-MM-dd HH:mm:ss',
      'd MMMM yyyy h:mma',
      'EEE, MMM d, yyyy HH:mm',
      'dd/MM/yyyy HH:mm',
      'M/d/yyyy h:mm a',
    );
    fc.assert(
      fc.property(minutes, zones, formats, (time, where, format) => {
        const text = DateTime.fromSeconds(time, { zone: where, locale: 'en' }).toFormat(format);
        const readThere = (each: string) => readTime(each, { now, zone: where });
        const readings = readThere(text).kind === 'ambiguous' ? choices(text, readThere) : [readThere(text)];
        expect(readings).toContainEqual(value(time));
      }),
      seeded,
    );
  });

  test("an instant with its offset means the same in every seller's zone", () => {
    fc.assert(
      fc.property(minutes, zones, zones, (time, writer, reader) => {
        expect(readTime(DateTime.fromSeconds(time, { zone: writer }).toISO(), { now, zone: reader })).toEqual(
          value(time),
        );
      }),
      seeded,
    );
  });

  test('no jumble of words gives a past time or an exception', () => {
    const words = fc.constantFrom(
      ...'in 2 31 feb march 2027 6pm 18:00 tomorrow next friday ist utc+2 at 03/04 h ago , -'.split(' '),
    );
    fc.assert(
      fc.property(fc.array(words, { maxLength: 5 }), (parts) => {
        const reading = read(parts.join(' '));
        if (reading.kind === 'value') expect(reading.value).toBeGreaterThanOrEqual(now);
        else expect(reading.message).toMatch(/\.$/);
      }),
      { ...seeded, numRuns: 1500 },
    );
  });
});
