import { once } from 'node:events';
import { get, type IncomingMessage } from 'node:http';
import { atLeast, atMost, figure, printTable } from '../report.ts';
import { bodyOf } from '../rig/listen.ts';
import { type Measured, meter } from '../rig/meter.ts';
import { actionGet } from '../rig/requests.ts';
import type { Rig } from '../rig/rig.ts';
import type { BareApi } from '../servers/bare.ts';

const CONNECTIONS = 64;
/** The two servers take turns, so that a change in the machine's speed falls on both. */
const ROUNDS = 3;
const ROUND = { seconds: 2, count: 1_000_000 };

/** An answer's headers, apart from those that Node adds by itself, and its body. */
async function record(port: number, path: string): Promise<[headers: string[], body: string]> {
  const [answer] = (await once(get({ host: '127.0.0.1', port, path }), 'response')) as [IncomingMessage];
  const isNodes = (at: number): boolean => /^(date|connection|keep-alive)$/i.test(answer.rawHeaders[at - (at % 2)]!);
  return [answer.rawHeaders.filter((_, at) => !isNodes(at)), await bodyOf(answer)];
}

export async function getPart(rig: Rig): Promise<void> {
  const { stage, sale } = await rig.rush();
  const [wicket, load, bare] = await Promise.all([
    rig.wicket(stage, [sale]),
    rig.load(),
    rig.child<BareApi>('servers/bare.ts'),
  ]);
  const request = actionGet(sale);
  const flood = { requests: [request], connections: CONNECTIONS, ...ROUND };
  await load.call('flood', { ...flood, port: wicket.port, seconds: 1 });
  const barePort = await bare.call('start', ...(await record(wicket.port, request.path)));
  await load.call('flood', { ...flood, port: barePort, seconds: 1 });

  const side = (server: Measured, port: number) => ({ server, port, answered: 0, errors: 0, seconds: 0, cpuMs: 0 });
  const [ours, theirs] = [side(wicket, wicket.port), side(bare, barePort)];
  const before = await wicket.call('counters');
  for (let round = 0; round < ROUNDS; round++) {
    for (const each of [ours, theirs]) {
      const run = await meter(stage.node, each.server, () => load.call('flood', { ...flood, port: each.port }));
      for (const field of ['answered', 'errors', 'seconds'] as const) each[field] += run.value[field];
      each.cpuMs += run.serverCpuMs;
    }
  }
  const hits = 100 * (1 - ((await wicket.call('counters')).routed - before.routed) / ours.answered);

  const both = (value: (each: typeof ours) => number, decimals = 0): string[] =>
    [ours, theirs].map((each) => figure(value(each), decimals));
  const ratio = ours.answered / ours.seconds / (theirs.answered / theirs.seconds);
  printTable(
    `Action GET, cached (${CONNECTIONS} connections)`,
    ['Wicket', 'Bare node:http'],
    [
      { what: 'Requests a second', values: both(({ answered, seconds }) => answered / seconds) },
      { what: 'Throughput over the bare server', values: [figure(ratio, 2)], target: atLeast(ratio, 0.5) },
      { what: 'Processor time a request, µs', values: both(({ cpuMs, answered }) => (1000 * cpuMs) / answered, 1) },
      { what: 'Answered from memory, %', values: [figure(hits, 2)], target: atLeast(hits, 99) },
      { what: 'Errors', values: both(({ errors }) => errors), target: atMost(ours.errors + theirs.errors, 0) },
    ],
  );
}
