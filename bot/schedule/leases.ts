import { randomUUID } from 'node:crypto';
import type { Logger } from 'pino';
import type { Database } from '../store/database.ts';
import { releaseLease, reportAlive, retireReplica, takeLease } from '../store/leases.ts';

const HEARTBEAT_MS = 4000;

/** This replica's right to pieces of work. Within the process, the runner keeps two workers off one piece. */
export interface Leases {
  take(key: string): Promise<boolean>;
  release(key: string): Promise<void>;
  close(): Promise<void>;
}

const uncontested: Leases = {
  take: () => Promise.resolve(true),
  release: () => Promise.resolve(),
  close: () => Promise.resolve(),
};

export async function openLeases({ db, exclusive }: Database, log: Logger): Promise<Leases> {
  if (exclusive) return uncontested;
  const replica = randomUUID();
  await reportAlive(db, replica);
  let beat = Promise.resolve();
  const heartbeat = setInterval(() => {
    beat = reportAlive(db, replica).catch((err: unknown) => log.warn({ err }, 'The database is away'));
  }, HEARTBEAT_MS);
  return {
    take: (key) => takeLease(db, key, replica),
    release: (key) => releaseLease(db, key, replica),
    async close() {
      clearInterval(heartbeat);
      await beat;
      await retireReplica(db, replica);
    },
  };
}
