// Reading a list can take seconds, so it has a thread of its own, and the server goes on answering.
import { Worker } from 'node:worker_threads';
import pLimit from 'p-limit';
import { isZip } from '../../../input/list/xlsx.ts';
import { type ListJob, type ParsedList, parseList } from './parse.ts';

/** A short text is read sooner than a thread starts. A workbook of this size can unpack to megabytes. */
const MOST_BYTES_IN_PLACE = 8192;
const LONGEST_MS = 120_000;
const MOST_HEAP_MB = 1536;

const ENTRY = new URL(
  import.meta.url.endsWith('.ts') ? './thread-from-source.js' : './thread-main.js',
  import.meta.url,
);

/** One at a time, so that uploads take no more than one core and one list's memory. */
const inTurn = pLimit(1);

/** Gives nothing if the list takes more time or memory than any honest one. */
async function parseInThread(job: ListJob): Promise<ParsedList | undefined> {
  const worker = new Worker(ENTRY, {
    execArgv: [],
    workerData: job,
    resourceLimits: { maxOldGenerationSizeMb: MOST_HEAP_MB },
  });
  const timer = setTimeout(() => void worker.terminate(), LONGEST_MS);
  try {
    return await new Promise((resolve, reject) => {
      worker.once('message', (json: string) => resolve(JSON.parse(json) as ParsedList));
      worker.once('exit', () => resolve(undefined));
      worker.once('error', (error: NodeJS.ErrnoException) =>
        error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? resolve(undefined) : reject(error),
      );
    });
  } finally {
    clearTimeout(timer);
    await worker.terminate();
  }
}

export function parseApart(job: ListJob): Promise<ParsedList | undefined> {
  const { content } = job;
  const isShort = Buffer.byteLength(content) <= MOST_BYTES_IN_PLACE && (typeof content === 'string' || !isZip(content));
  return isShort ? parseList(job) : inTurn(() => parseInThread(job));
}
