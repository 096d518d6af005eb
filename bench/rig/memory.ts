import { once } from 'node:events';
import { GCProfiler, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { Worker } from 'node:worker_threads';

/** Runs on another thread, since a timer on this one would miss the peak of work that never yields. */
const SAMPLER = `
  const { parentPort } = require('node:worker_threads');
  let peak = 0;
  const sample = () => (peak = Math.max(peak, process.memoryUsage.rss()));
  setInterval(sample, 5);
  parentPort.on('message', () => parentPort.postMessage(sample()));
  parentPort.postMessage('ready');
`;

/** Peaks in bytes, garbage included. */
export interface Memory {
  /** Of the JavaScript heap, above what was alive at the start. */
  heapGained: number;
  /** Of the whole process. */
  resident: number;
}

function liveHeap(): number {
  setFlagsFromString('--expose-gc');
  (runInNewContext('gc') as () => void)();
  return process.memoryUsage().heapUsed;
}

/** Gives the function that ends the watch. The heap is at its fullest just before a collection, or at the end. */
export async function watchMemory(): Promise<() => Promise<Memory>> {
  const sampler = new Worker(SAMPLER, { eval: true, execArgv: [] });
  await once(sampler, 'message');
  const start = liveHeap();
  const collections = new GCProfiler();
  collections.start();
  return async () => {
    const last = process.memoryUsage().heapUsed;
    const peak = collections
      .stop()
      .statistics.reduce((most, { beforeGC }) => Math.max(most, beforeGC.heapStatistics.usedHeapSize), last);
    sampler.postMessage('report');
    const [resident] = (await once(sampler, 'message')) as [number];
    await sampler.terminate();
    return { heapGained: peak - start, resident };
  };
}
