import { parentPort, workerData } from 'node:worker_threads';
import { type ListJob, parseList } from './parse.ts';

// The main thread reads JSON faster than a structured clone.
parentPort?.postMessage(JSON.stringify(await parseList(workerData as ListJob)));
