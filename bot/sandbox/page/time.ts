import { sandboxNow } from './session.ts';

const SECONDS_IN = { day: 86_400, hour: 3600, minute: 60 };

function relative(unixTime: number): string {
  const seconds = unixTime - sandboxNow().getTime() / 1000;
  const [unit, size] = Object.entries(SECONDS_IN).find(([, length]) => Math.abs(seconds) >= length) ?? ['second', 1];
  return new Intl.RelativeTimeFormat('en').format(Math.round(seconds / size), unit as Intl.RelativeTimeFormatUnit);
}

/** A time in the reader's zone, in a format of Telegram's `date_time` entity. */
export function formatTime(unixTime: number, format: string): string {
  if (format === 'r') return relative(unixTime);
  const has = (letters: string): boolean => [...letters].some((letter) => format.includes(letter));
  return new Date(unixTime * 1000).toLocaleString(undefined, {
    ...(has('w') && { weekday: 'short' }),
    ...(has('dD') && { year: 'numeric', month: has('D') ? 'long' : 'short', day: 'numeric' }),
    ...(has('tT') && { hour: 'numeric', minute: '2-digit', second: has('T') ? '2-digit' : undefined }),
  });
}

/** Keeps "in 5 minutes" true as the clock runs or skips. */
export function refreshRelativeTimes(): void {
  for (const element of document.querySelectorAll<HTMLTimeElement>('time.relative')) {
    element.textContent = relative(Date.parse(element.dateTime) / 1000);
  }
}
