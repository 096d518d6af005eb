import type { Allowance, Spent } from './allowance.ts';
import { type Lane, LANES } from './lanes.ts';

interface Queue {
  mostPassedOver: number;
  passedOver: number;
  waiting: { deadlineMs: number; resolve: (spent: Spent | null) => void }[];
}

/** Calls do not arrive as evenly as they leave, so a second's worth is spread over a little more. */
const SECOND_MS = 1070;
/** On a busy machine a timer fires late. Calls that have waited may then make up for this much, within the window. */
const CATCH_UP_MS = 300;

/** Spaces calls evenly within an allowance, the most urgent lane first. Times are on the `performance.now()` clock. */
export class Pacer {
  /** Nothing leaves before then. */
  pausedUntilMs = 0;
  readonly #queues = new Map<string, Queue>(
    Object.entries(LANES).map(([lane, mostPassedOver]) => [lane, { mostPassedOver, passedOver: 0, waiting: [] }]),
  );
  #nextAtMs = 0;
  #timer?: NodeJS.Timeout;

  constructor(readonly allowance: Allowance) {}

  /** The time between two calls. It is 0 for a node with no known limit. */
  get intervalMs(): number {
    return SECOND_MS / this.allowance.rate(performance.now());
  }

  /** About how long a call in this lane would queue. */
  backlogMs(lane: Lane): number {
    return this.#queues.get(lane)!.waiting.length * this.intervalMs;
  }

  /** Resolves when the call may leave, or with `null` if that is not before its deadline. */
  turn(lane: Lane, deadlineMs: number): Promise<Spent | null> {
    return new Promise((resolve) => {
      this.#queues.get(lane)!.waiting.push({ deadlineMs, resolve });
      if (this.#timer) return;
      this.#nextAtMs = Math.max(this.#nextAtMs, performance.now());
      this.#release();
    });
  }

  pause(untilMs: number): void {
    this.pausedUntilMs = Math.max(this.pausedUntilMs, untilMs);
  }

  /** Sends away every call that is waiting. */
  dismiss(): void {
    for (const { waiting } of this.#queues.values()) for (const { resolve } of waiting.splice(0)) resolve(null);
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  #release(): void {
    this.#timer = undefined;
    for (;;) {
      const nowMs = performance.now();
      const opensAtMs = Math.max(nowMs, this.#nextAtMs, this.pausedUntilMs, this.allowance.opensAtMs(nowMs, SECOND_MS));
      const queues = [...this.#queues.values()].filter(({ waiting }) => {
        while (waiting[0] && waiting[0].deadlineMs < opensAtMs) waiting.shift()?.resolve(null);
        return waiting.length > 0;
      });
      if (!queues[0]) return;
      if (opensAtMs > nowMs) {
        this.#timer = setTimeout(() => this.#release(), opensAtMs - nowMs);
        return;
      }
      const chosen = queues.findLast(({ passedOver, mostPassedOver }) => passedOver >= mostPassedOver) ?? queues[0];
      for (const queue of queues) queue.passedOver = queue === chosen ? 0 : queue.passedOver + 1;
      this.#nextAtMs = Math.max(this.#nextAtMs, nowMs - CATCH_UP_MS, this.pausedUntilMs) + this.intervalMs;
      chosen.waiting.shift()?.resolve(this.allowance.spend(nowMs));
    }
  }
}
