import { all, settings } from './dom.ts';
import { say } from './texts.ts';

const STYLE = { month: 'short', day: 'numeric', hour: 'numeric', minute: '2-digit', timeZoneName: 'short' } as const;

/** Countdowns follow the chain's clock, whatever the device's says. */
let aheadMs = Number(settings.now) - Date.now();

export function setClock(nowMs: number): void {
  const drift = nowMs - Date.now() - aheadMs;
  // The chain gives whole seconds, and following each wobble would make the countdown stutter.
  if (Math.abs(drift) > 1500) aheadMs += drift;
}

function remaining(seconds: number): string {
  if (seconds <= 0) return say('script-now');
  const parts = Object.entries({
    days: seconds / 86_400,
    hours: (seconds / 3600) % 24,
    minutes: (seconds / 60) % 60,
    seconds: seconds % 60,
  });
  const first = parts.findIndex(([, value]) => value >= 1);
  const shown = parts
    .slice(first, first + 3)
    .map(([unit, value]) => say(`script-unit-${unit}`, { count: Math.floor(value) }));
  return say('script-countdown', { time: shown.join(' ') });
}

export function showCountdowns(): void {
  const now = (Date.now() + aheadMs) / 1000;
  for (const counter of all('[data-until]'))
    counter.textContent = remaining(Math.ceil(Number(counter.dataset.until) - now));
}

export function showTimes(): void {
  for (const time of all<HTMLTimeElement>('time:not([title])')) {
    time.title = time.textContent;
    const date = new Date(time.dateTime);
    const isThisYear = date.getFullYear() === new Date(Date.now() + aheadMs).getFullYear();
    time.textContent = date.toLocaleString(undefined, { ...STYLE, year: isThisYear ? undefined : 'numeric' });
  }
  showCountdowns();
}
