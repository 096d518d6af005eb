// Asks a server for something cheap, one request after another, from a process that does nothing else.
import { setTimeout as sleep } from 'node:timers/promises';
import { expose } from './child.ts';

let isProbing = false;
let waits: Promise<number[]> = Promise.resolve([]);

async function probe(url: string): Promise<number[]> {
  const measured: number[] = [];
  while (isProbing) {
    const sentAt = performance.now();
    await (await fetch(url)).arrayBuffer();
    measured.push(performance.now() - sentAt);
    await sleep(20);
  }
  return measured;
}

const api = {
  async start(url: string): Promise<void> {
    await (await fetch(url)).arrayBuffer();
    isProbing = true;
    waits = probe(url);
  },
  /** How long each request waited, in milliseconds. */
  stop(): Promise<number[]> {
    isProbing = false;
    return waits;
  },
};
export type ProberApi = typeof api;
expose(api);
