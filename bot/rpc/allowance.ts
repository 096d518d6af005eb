/** One call that was let through. */
export interface Spent {
  atMs: number;
  isRefused: boolean;
}

const WINDOW_MS = 1000;
/** A refusal takes a round trip to arrive, and is judged by the second before its call left. */
const MEMORY_MS = 3 * WINDOW_MS;
/** Refusals less than a second apart are one round. A rate that is too high meets the next round within this time. */
const RECURS_MS = 3 * WINDOW_MS;
/** Below the first guess, one round leaves at least this share of the rate, since some refusals have other causes. */
const LEAST_KEPT = 0.7;
/** A learnt rate holds for some seconds, has doubled after this long, and is forgotten after three times as long. */
const DOUBLING_MS = 20_000;

/** How many calls a second a node takes: what its plan says, or less if its 429s show that. */
export class Allowance {
  readonly #recent: Spent[] = [];
  #lesson?: { rate: number; least: number; atMs: number };

  /** `firstGuess` is the least that the first 429 brings the rate down to. */
  constructor(
    private readonly planned: number,
    private readonly firstGuess: number,
  ) {}

  rate(nowMs: number): number {
    if (!this.#lesson) return this.planned;
    const age = (nowMs - this.#lesson.atMs) / DOUBLING_MS;
    if (age < 3) return Math.min(this.planned, this.#lesson.rate * (1 + age ** 3));
    this.#lesson = undefined;
    return this.planned;
  }

  spend(atMs: number): Spent {
    while (this.#recent[0] && this.#recent[0].atMs < atMs - MEMORY_MS) this.#recent.shift();
    const spent = { atMs, isRefused: false };
    this.#recent.push(spent);
    return spent;
  }

  /** When the window allows another call. Calls that are spread evenly never fill it. */
  opensAtMs(nowMs: number, windowMs: number): number {
    const rate = Math.ceil(this.rate(nowMs));
    return rate > this.#recent.length ? 0 : this.#recent.at(-rate)!.atMs + windowMs;
  }

  /** The node allows about as many calls as it took in the second before this one. */
  learnFrom(refused: Spent, nowMs: number): void {
    refused.isRefused = true;
    const taken = this.#recent.filter(
      ({ atMs, isRefused }) => !isRefused && atMs <= refused.atMs && atMs > refused.atMs - WINDOW_MS,
    ).length;
    const last = this.#lesson;
    if (last && refused.atMs < last.atMs + WINDOW_MS) {
      // A node that takes nothing says nothing of its rate.
      if (taken > 0) last.rate = Math.max(last.least, Math.min(last.rate, taken));
      return;
    }
    const held = last?.rate ?? this.planned;
    const recurs = last !== undefined && refused.atMs < last.atMs + RECURS_MS;
    // Calls that left evenly can arrive in a bunch, so one round does not lower a rate that has held until now.
    const least =
      held === Infinity
        ? this.firstGuess
        : recurs && taken > 0
          ? Math.max(1, Math.min(this.firstGuess, held * LEAST_KEPT))
          : held;
    this.#lesson = { rate: Math.max(least, taken), least, atMs: nowMs };
  }
}
