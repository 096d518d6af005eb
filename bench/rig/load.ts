// The load generator. It takes a port and no host, so it can reach nothing but loopback.
import { setTimeout as sleep } from 'node:timers/promises';
import { expose } from './child.ts';
import { type HttpRequest, HttpSocket, render } from './socket.ts';

export interface Flood {
  port: number;
  /** Sent in turn, and from the first again if `count` is greater. */
  requests: HttpRequest[];
  connections: number;
  /** It ends at whichever of these comes first. */
  count: number;
  seconds: number;
}

export interface Flooded {
  answered: number;
  errors: number;
  seconds: number;
}

export interface Timed {
  status: number;
  ms: number;
}

/** The bodies of successful POSTs at a steady pace, each with its request's place. */
const handedOut: { at: number; answer: string }[] = [];

/** Each connection sends its next request as soon as it has an answer. */
async function flood({ port, requests, connections, count, seconds }: Flood): Promise<Flooded> {
  const rendered = requests.map(render);
  const startMs = performance.now();
  let [sent, errors] = [0, 0];
  const work = (done: (value: unknown) => void): void => {
    const socket = new HttpSocket(port);
    const next = (status: number): void => {
      if (status !== 200) errors++;
      if (sent >= count || performance.now() - startMs > seconds * 1000) return done(socket.close());
      socket.send(rendered[sent++ % rendered.length]!, next);
    };
    next(200);
  };
  await Promise.all(Array.from({ length: connections }, () => new Promise(work)));
  return { answered: sent - errors, errors, seconds: (performance.now() - startMs) / 1000 };
}

/** Sends on schedule however slow the answers are, opening connections as needed, so a stall counts in full. */
async function pace(port: number, requests: HttpRequest[], perMinute: number): Promise<Timed[]> {
  const free: HttpSocket[] = [];
  const timings: Promise<Timed>[] = [];
  const startMs = performance.now();
  for (const [at, request] of requests.entries()) {
    const dueMs = startMs + (at * 60_000) / perMinute;
    if (dueMs > performance.now()) await sleep(dueMs - performance.now());
    const socket = free.pop() ?? new HttpSocket(port);
    const sinceMs = Math.min(dueMs, performance.now());
    timings.push(
      new Promise((resolve) =>
        socket.send(render(request), (status, body) => {
          resolve({ status, ms: performance.now() - sinceMs });
          if (status !== 0) free.push(socket);
          if (status === 200 && request.body) handedOut.push({ at, answer: body.toString() });
        }),
      ),
    );
  }
  return Promise.all(timings).finally(() => free.forEach((socket) => socket.close()));
}

const api = { flood, pace, takeHandedOut: () => handedOut.splice(0) };
export type LoadApi = typeof api;
expose(api);
