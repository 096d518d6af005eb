/** One way to understand an ambiguous text. */
export interface Candidate {
  /** Short enough for a button. */
  label: string;
  /** Means this reading and no other when given to the same reader. */
  text: string;
}

export interface Ambiguous {
  kind: 'ambiguous';
  /** Names the doubt, without the candidates. */
  message: string;
  candidates: Candidate[];
}

export interface Refused {
  kind: 'refused';
  /** Plain text that names the cause. It may quote a word of the input, so escape it before it goes into HTML. */
  message: string;
}

/** What a reader makes of a text. Readers never throw on bad input and never guess. */
export type Reading<T> = { kind: 'value'; value: T } | Ambiguous | Refused;

/** Input that was refused or ambiguous, where nobody can be asked. The message is fit to show. */
export class InputError extends Error {
  override name = 'InputError';
}

export const accept = <T>(value: T): Reading<T> => ({ kind: 'value', value });

export const refuse = (message: string): Refused => ({ kind: 'refused', message });

export const ask = (message: string, candidates: Candidate[]): Ambiguous => ({
  kind: 'ambiguous',
  message,
  candidates,
});

/** Goes on with a value, and passes anything else through. */
export const andThen = <T, U>(reading: Reading<T>, next: (value: T) => Reading<U>): Reading<U> =>
  reading.kind === 'value' ? next(reading.value) : reading;

/** The cause and the fix in words, for places that have no buttons. */
export function explain(reading: Ambiguous | Refused): string {
  if (reading.kind === 'refused') return reading.message;
  const fixes = reading.candidates.map(({ label, text }) => (label === text ? `"${text}"` : `"${text}" for ${label}`));
  return `${reading.message} Write ${fixes.join(' or ')}.`;
}

/**
 * The value, or an {@link InputError} that names `subject` and the cause.
 *
 * @example valueOf(readAmount('1.5k', { decimals: 6, source: 'plain' }), 'Amount') // 1_500_000_000n
 */
export function valueOf<T>(reading: Reading<T>, subject?: string): T {
  if (reading.kind === 'value') return reading.value;
  throw new InputError(subject ? `${subject}: ${explain(reading)}` : explain(reading));
}
