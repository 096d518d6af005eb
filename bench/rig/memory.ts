import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

const SAMPLER = `
  const { parentPort } = require('node:worker_threads');
  const start = process.memoryUsage.rss();
  let peak = start;
  const sample = () => (peak = Math.max(peak, process.memoryUsage.rss()));
  setInterval(sample, 5);
  parentPort.on('message', () => parentPort.postMessage({ start, peak: sample() }));
  parentPort.postMessage('ready');
`;

/** Resident bytes of the whole process, garbage included. */
export interface Memory {
  start: number;
  peak: number;
}

/** Samples from another thread, since a timer on this one would miss the peak of work that never yields. */
export async function watchMemory(): Promise<() => Promise<Memory>> {
  const sampler = new Worker(SAMPLER, { eval: true, execArgv: [] });
  await once(sampler, 'message');
  return async () => {
    sampler.postMessage('report');
    const [memory] = (await once(sampler, 'message')) as [Memory];
    await sampler.terminate();
    return memory;
  };
}
