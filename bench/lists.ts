import { createHash } from 'node:crypto';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import bs58 from 'bs58';
import { readList } from '../bot/input/list/read.ts';
import { valueOf } from '../bot/input/reading.ts';

export interface ListMeasurement {
  format: string;
  wallets: number;
  bytes: number;
  /** Processor time, which other work on the machine disturbs less than it does the wall clock. */
  cpuMs: number;
  /** The heap that the result keeps alive. */
  heapBytes: number;
  /** Time and heap per wallet over those of the smallest list: 1 is linear. */
  timeRatio: number;
  heapRatio: number;
}

const WARM_UP_WALLETS = 5000;
const FORMATS: Record<string, (addresses: string[]) => string> = {
  text: (addresses) => addresses.join('\n'),
  csv: (addresses) => `wallet,limit,tier\r\n${addresses.map((each, at) => `${each},"${at + 1}.5",og\r\n`).join('')}`,
  json: (addresses) => JSON.stringify(addresses.map((address, at) => ({ address, limit: at + 1 }))),
};

/** The same distinct addresses on every run. */
export const madeUpAddresses = (count: number): string[] =>
  Array.from({ length: count }, (_, index) => bs58.encode(createHash('sha256').update(String(index)).digest()));

function liveHeap(): number {
  setFlagsFromString('--expose-gc');
  (runInNewContext('gc') as () => void)();
  // The engine keeps the last text that a pattern matched alive.
  /./.test('.');
  (runInNewContext('gc') as () => void)();
  return process.memoryUsage().heapUsed;
}

async function measure(file: Buffer): Promise<Pick<ListMeasurement, 'wallets' | 'bytes' | 'cpuMs' | 'heapBytes'>> {
  const heapBefore = liveHeap();
  const started = process.cpuUsage();
  const list = valueOf(await readList(file));
  const { user, system } = process.cpuUsage(started);
  const heapBytes = liveHeap() - heapBefore;
  return { wallets: list.wallets.length, bytes: file.length, cpuMs: (user + system) / 1000, heapBytes };
}

/** Reads lists of each size in each format, smallest first. */
export async function measureLists(sizes = [20_000, 200_000]): Promise<ListMeasurement[]> {
  const addresses = madeUpAddresses(Math.max(...sizes));
  const measurements: ListMeasurement[] = [];
  for (const [format, write] of Object.entries(FORMATS)) {
    await measure(Buffer.from(write(addresses.slice(0, WARM_UP_WALLETS))));
    let baseline;
    for (const size of sizes) {
      const measured = await measure(Buffer.from(write(addresses.slice(0, size))));
      baseline ??= measured;
      const growth = measured.wallets / baseline.wallets;
      const timeRatio = measured.cpuMs / baseline.cpuMs / growth;
      measurements.push({
        format,
        ...measured,
        timeRatio,
        heapRatio: measured.heapBytes / baseline.heapBytes / growth,
      });
    }
  }
  return measurements;
}
