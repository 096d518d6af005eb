import { atLeast, atMost, figure, printTable } from '../report.ts';
import type { Flooded } from '../rig/load.ts';
import { type Cost, type Measured, meter } from '../rig/meter.ts';
import { purchasePost } from '../rig/requests.ts';
import { type Rig, RUSH_WALLETS } from '../rig/rig.ts';

/** Enough that both servers are bound by the processor, and neither by waiting for the node. */
const CONNECTIONS = 512;
/** With the measured requests, still within the default limit for one address. */
const WARM_UP = 1500;
/** A server that is too slow to get through every wallet in this time is judged by those that it has served. */
const MOST_SECONDS = 15;

type Run = Cost & { value: Flooded };

export async function postPart(rig: Rig): Promise<void> {
  const { stage, sale, buyers } = await rig.rush();
  const load = await rig.load();
  const requests = buyers.map((buyer) => purchasePost(sale, buyer));

  async function measure(server: Measured & { port: number; stop(): Promise<void> }): Promise<Run> {
    const flood = { port: server.port, requests, connections: CONNECTIONS, seconds: MOST_SECONDS };
    await load.call('flood', { ...flood, count: WARM_UP, seconds: 2 });
    const run = await meter(stage.node, server, () => load.call('flood', { ...flood, count: requests.length }));
    await server.stop();
    return run;
  }
  const ours = await measure(await rig.wicket(stage, [sale]));
  const theirs = await measure(await rig.textbook(stage));

  const both = (value: (run: Run) => number, decimals = 0): string[] =>
    [ours, theirs].map((run) => figure(value(run), decimals));
  const rate = ({ value }: Run): number => value.answered / value.seconds;
  const calls = ({ rpcCalls, value }: Run): number => rpcCalls / value.answered;
  const ratio = rate(ours) / rate(theirs);
  const errors = ours.value.errors + theirs.value.errors;
  printTable(
    `Purchase POST (${figure(RUSH_WALLETS)} different wallets, ${CONNECTIONS} connections)`,
    ['Wicket', 'Textbook'],
    [
      { what: 'Wallets served', values: both(({ value }) => value.answered) },
      { what: 'Requests a second', values: both(rate) },
      { what: 'Throughput over the textbook handler', values: [figure(ratio, 1)], target: atLeast(ratio, 3) },
      { what: 'RPC calls a request', values: both(calls, 3), target: atMost(calls(ours), 0.2) },
      { what: 'Processor time a request, µs', values: both((run) => (1000 * run.serverCpuMs) / run.value.answered) },
      { what: 'The server is busy, % of a core', values: both((run) => run.serverCpuMs / run.seconds / 10) },
      { what: 'The RPC node is busy, % of a core', values: both((run) => run.nodeCpuMs / run.seconds / 10) },
      { what: 'Errors', values: both(({ value }) => value.errors), target: atMost(errors, 0) },
    ],
  );
}
