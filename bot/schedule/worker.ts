import { LRUCache } from 'lru-cache';
import pLimit, { type LimitFunction } from 'p-limit';
import type { Parts } from '../parts.ts';
import { inLane } from '../rpc/index.ts';
import type { Job } from './job.ts';
import type { Leases } from './leases.ts';

/** How long a piece that threw is left alone. */
const REST_MS = 3000;

/** Runs one job's pieces in the background, so that a slow piece holds up neither the tick nor another job. */
export class Worker {
  /** When the job last learnt what is due, by the machine's steady clock. */
  lookedAtMs = performance.now();
  readonly #limit: LimitFunction;
  readonly #pieces = new Map<string, Promise<void>>();
  /** Pieces that were due again while they ran. */
  readonly #repeats = new Set<string>();
  readonly #restingUntil = new LRUCache<string, number>({ max: 10_000 });
  /** When each piece that fails at every try began to, and when it last did. */
  readonly #failing = new Map<string, { sinceMs: number; lastMs: number }>();
  #looking: Promise<number> = Promise.resolve(0);
  #nextLook?: Promise<number>;
  #isBlind = false;

  constructor(
    readonly job: Job,
    private readonly services: Parts,
    private readonly leases: Leases,
    private readonly stopping: AbortSignal,
  ) {
    this.#limit = pLimit(job.concurrency);
  }

  /** Starts whatever is due, and gives how many pieces that is. Calls during a look share the next one. */
  look(): Promise<number> {
    return (this.#nextLook ??= this.#looking.then(() => {
      this.#nextLook = undefined;
      return (this.#looking = this.#startDue());
    }));
  }

  /** Resolves when the pieces that have been started are done. */
  async drain(): Promise<void> {
    await (this.#nextLook ?? this.#looking);
    await Promise.all(this.#pieces.values());
  }

  /** For how many seconds each piece that is failing has been seen to. */
  failingFor(): number[] {
    return [...this.#failing.values()].map(({ sinceMs, lastMs }) => Math.floor((lastMs - sinceMs) / 1000));
  }

  async #startDue(): Promise<number> {
    if (this.stopping.aborted) return 0;
    try {
      const nowMs = this.services.clock.nowMs();
      const due = await this.job.due();
      // Another replica may have done it, or it is no longer wanted.
      for (const key of this.#failing.keys()) if (!due.includes(key)) this.#failing.delete(key);
      const keys = due.filter((key) => (this.#restingUntil.get(key) ?? 0) <= nowMs);
      for (const key of keys) {
        if (this.#pieces.has(key)) this.#repeats.add(key);
        else
          this.#pieces.set(
            key,
            this.#limit(() => this.#run(key)),
          );
      }
      this.lookedAtMs = performance.now();
      this.#isBlind = false;
      return keys.length;
    } catch (err) {
      if (!this.#isBlind) this.services.log.error({ err, step: this.job.name }, 'Cannot tell what is due');
      this.#isBlind = true;
      return 0;
    }
  }

  async #run(key: string): Promise<void> {
    const { log, clock, metrics } = this.services;
    const lease = `${this.job.name}:${key}`;
    const finish = metrics.jobs.startTimer({ step: this.job.name });
    const sinceMs = this.#failing.get(key)?.sinceMs ?? clock.nowMs();
    let worked = false;
    try {
      if (this.stopping.aborted || !(await this.leases.take(lease))) return;
      await inLane(this.job.lane ?? 'job', () => this.job.work(key, this.stopping)).finally(() =>
        this.leases.release(lease),
      );
      this.#failing.delete(key);
      worked = true;
      finish({ outcome: 'done' });
    } catch (err) {
      finish({ outcome: 'failed' });
      log.error({ err, step: this.job.name, key }, 'A job failed, and will be tried again');
      this.#failing.set(key, { sinceMs, lastMs: clock.nowMs() });
      this.#restingUntil.set(key, clock.nowMs() + REST_MS);
    } finally {
      this.#pieces.delete(key);
      if (this.#repeats.delete(key) && worked) void this.look();
    }
  }
}
