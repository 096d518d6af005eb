import { DateTime } from 'luxon';
import type { End, Start } from '../sale/index.ts';
import { plain } from '../texts/index.ts';

/** `Mon 1 Mar 2027, 18:00 UTC+1` */
export const formatInZone = (time: number, zone: string): string =>
  DateTime.fromSeconds(time, { zone, locale: 'en' }).toFormat("ccc d MMM yyyy, HH:mm 'UTC'Z").replace(/\+0$/, '');

/** A start or an end in plain text, in the reader's zone. */
export function formatWhen(time: Start | End, { zone }: { zone: string }): string {
  return typeof time === 'number' ? formatInZone(time, zone) : plain(`when-${time ?? 'never'}`);
}
