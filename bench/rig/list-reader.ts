// Reads one list in a new process, since a process that has read another already holds the memory for it.
import { readList } from '../../bot/input/list/read.ts';
import { valueOf } from '../../bot/input/reading.ts';
import { cpuMs, expose } from './child.ts';
import { type Memory, watchMemory } from './memory.ts';

export interface ListCost extends Memory {
  wallets: number;
  cpuMs: number;
}

async function read(file: Uint8Array): Promise<ListCost> {
  const reportMemory = await watchMemory();
  const before = cpuMs();
  const { wallets } = valueOf(await readList(file));
  const spent = cpuMs() - before;
  return { wallets: wallets.length, cpuMs: spent, ...(await reportMemory()) };
}

const api = { read };
export type ListReaderApi = typeof api;
expose(api);
