import cron, { type ScheduledTask } from 'node-cron';
import type { Parts } from '../parts.ts';
import { STUCK_SECONDS } from '../store/stuck.ts';
import type { Job } from './job.ts';
import type { Leases } from './leases.ts';
import { Worker } from './worker.ts';

/** The tick. Due times live in the database, so a tick that is late or missed loses nothing. */
export class Jobs {
  readonly #stopping = new AbortController();
  readonly #workers: Worker[];
  #task?: ScheduledTask;

  constructor(
    private readonly services: Parts,
    leases: Leases,
    jobs: Job[],
  ) {
    this.#workers = jobs.map((job) => new Worker(job, services, leases, this.#stopping.signal));
  }

  /** Ticks every second from now on. */
  start(): void {
    const say = (message: unknown): void => this.services.log.debug(String(message));
    const logger = { info: say, warn: say, error: say, debug: say };
    this.#task = cron.schedule('* * * * * *', () => this.tick(), { noOverlap: true, timezone: 'UTC', logger });
    void this.tick();
  }

  /** Starts what is due, of one job or of all, without waiting for it. Gives the number of due pieces. */
  async tick(jobName?: string): Promise<number> {
    const workers = this.#workers.filter(({ job }) => jobName === undefined || job.name === jobName);
    const counts = await Promise.all(workers.map((worker) => worker.look()));
    return counts.reduce((sum, count) => sum + count, 0);
  }

  /** Resolves when the work that has been started is done. */
  async drain(): Promise<void> {
    await Promise.all(this.#workers.map((worker) => worker.drain()));
  }

  /** The longest that any job has gone without learning what is due. */
  secondsBehind(): number {
    return Math.floor((performance.now() - Math.min(...this.#workers.map((worker) => worker.lookedAtMs))) / 1000);
  }

  /** For how many seconds each piece that is stuck on this replica has been. A sale's turns are in the database instead. */
  stuckFor(): number[] {
    return this.#workers.flatMap((worker) => worker.failingFor()).filter((seconds) => seconds >= STUCK_SECONDS);
  }

  /** Starts nothing more, and waits for the pieces in hand. */
  async stop(): Promise<void> {
    this.#stopping.abort();
    await this.#task?.destroy();
    await this.drain();
  }
}
