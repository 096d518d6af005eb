import type { Parts } from '../parts.ts';
import type { Lane } from '../rpc/index.ts';
import type { Db } from '../store/database.ts';
import { getValue, setValue } from '../store/values.ts';

/** One kind of background work, in pieces that replicas share out. */
export interface Job {
  name: string;
  /** How many pieces one replica works on at once. */
  concurrency: number;
  /** Where its RPC calls queue when the node's plan is short. `job`, behind everyone who waits, by default. */
  lane?: Lane;
  /** The keys of the pieces that are due. It runs on every tick, so it should be one indexed query. */
  due(): Promise<string[]>;
  /**
   * Does one piece, which nobody else is doing. Another replica may just have finished it and a crash may cut it
   * short, so read its state afresh and make it safe to repeat. Long work should return once `stopping` is aborted.
   */
  work(key: string, stopping: AbortSignal): Promise<void>;
}

export type JobFactory<Given = Parts> = (services: Given) => Job;

const dueAt = async (db: Db, name: string): Promise<number> => (await getValue<number>(db, `due:${name}`)) ?? 0;

/** A job that one replica runs every so often. Between runs it costs no query. */
export function every<Given extends Parts = Parts>(
  seconds: number,
  name: string,
  run: (services: Given) => Promise<void>,
): JobFactory<Given> {
  return (services) => {
    const { db, clock } = services;
    let nextAt = 0;
    return {
      name,
      concurrency: 1,
      async due() {
        if (clock.now() >= nextAt) nextAt = await dueAt(db, name);
        return clock.now() >= nextAt ? ['all'] : [];
      },
      async work() {
        if (clock.now() < (await dueAt(db, name))) return;
        await run(services);
        await setValue(db, `due:${name}`, clock.now() + seconds);
      },
    };
  };
}
