import type { Reading } from '../../bot/input/index.ts';

export const value = <T>(expected: T) => ({ kind: 'value', value: expected });

export const refusal = (cause: RegExp) =>
  expect.objectContaining({ kind: 'refused', message: expect.stringMatching(cause) });

/** What each button of an ambiguous reading leads to. */
export function choices<T>(text: string, read: (text: string) => Reading<T>) {
  const reading = read(text);
  if (reading.kind !== 'ambiguous') throw new Error(`Expected a question about ${text}, got ${reading.kind}.`);
  expect(new Set(reading.candidates.map(({ label }) => label)).size).toBe(reading.candidates.length);
  return reading.candidates.map((candidate) => read(candidate.text));
}

export const A = 'DNpbPGmaCt8sgRWTMPQC4DaZ1U8Da2WRGrSwEFKBXPJ3';
export const B = '2LCe9SARYnz3dG95RSSuybMboQJ7enTbuCDQW7BtK8nE';
export const C = 'BpFHuJ1hwYqqhDH4b6Y3AwDQGC4mHJwheFTFeMW6GnZx';
export const PHRASE = 'legal winner thank year wave sausage worth useful legal winner thank yellow';
