import { setTimeout as sleep } from 'node:timers/promises';
import type { Keypair } from '@solana/web3.js';
import { atMost, figure, percentile, printTable, type Row } from '../report.ts';
import type { Child } from '../rig/child.ts';
import type { LoadApi, Timed } from '../rig/load.ts';
import { type Cost, type Measured, meter } from '../rig/meter.ts';
import { actionGet, purchasePost } from '../rig/requests.ts';
import type { Rig, Rush } from '../rig/rig.ts';

const PER_MINUTE = 10_000;
const POST_EVERY = 5;
const WARM_UP = 1000;

type Run = Cost & { value: Timed[]; landed: number };

const isPost = (at: number): boolean => at % POST_EVERY === 0;

/** One minute of requests. Every transaction that is handed out is signed and lands, so the jobs have work. */
async function measure(
  { stage, sale }: Rush,
  load: Child<LoadApi>,
  server: Measured & { port: number },
  buyers: Keypair[],
): Promise<Run> {
  const requests = Array.from({ length: PER_MINUTE }, (_, at) =>
    isPost(at) ? purchasePost(sale, buyers[at / POST_EVERY]!) : actionGet(sale),
  );
  await load.call('flood', { port: server.port, requests, connections: 64, count: WARM_UP, seconds: 10 });

  let [isOver, landed] = [false, 0];
  async function landPurchases(): Promise<void> {
    for (let isLast = false; !isLast; await sleep(20)) {
      isLast = isOver;
      for (const { at, answer } of await load.call('takeHandedOut')) {
        await stage.land(answer, buyers[at / POST_EVERY]!);
        landed++;
      }
    }
  }
  const pacing = meter(stage.node, server, () => load.call('pace', server.port, requests, PER_MINUTE));
  const [run] = await Promise.all([pacing.finally(() => (isOver = true)), landPurchases()]);
  return { ...run, landed };
}

function latencyRows(name: string, runs: Run[], includes: (at: number) => boolean): Row[] {
  const times = runs.map(({ value }) => value.filter((_, at) => includes(at)).map(({ ms }) => ms));
  return [50, 95, 99].map((rank) => {
    const [ours = NaN, theirs = NaN] = times.map((each) => percentile(each, rank / 100));
    return { what: `${name}: p${rank}, ms`, values: [figure(ours, 1), figure(theirs, 1), figure(ours / theirs, 2)] };
  });
}

export async function mixedPart(rig: Rig): Promise<void> {
  const rush = await rig.rush();
  const { stage, sale, buyers } = rush;
  const [wicket, load] = await Promise.all([rig.wicket(stage, [sale]), rig.load()]);
  const ours = await measure(rush, load, wicket, buyers);
  const { loggedErrors } = await wicket.call('counters');
  await wicket.stop();
  const theirs = await measure(rush, load, await rig.textbook(stage), buyers.slice(PER_MINUTE / POST_EVERY));

  const runs = [ours, theirs];
  const both = (value: (run: Run) => number, decimals = 0): string[] => runs.map((run) => figure(value(run), decimals));
  const errors = (run: Run): number =>
    run.value.filter(({ status }) => status !== 200).length + (run === ours ? loggedErrors : 0);
  printTable(
    `${figure(PER_MINUTE)} requests in a minute, one in five a POST`,
    ['Wicket', 'Textbook', 'Ratio'],
    [
      { what: 'Errors', values: both(errors), target: atMost(errors(ours), 0) },
      ...latencyRows('All', runs, () => true),
      ...latencyRows('GET', runs, (at) => !isPost(at)),
      ...latencyRows('POST', runs, isPost),
      { what: 'Purchases that landed', values: both(({ landed }) => landed) },
      { what: 'RPC calls a request', values: both(({ rpcCalls }) => rpcCalls / PER_MINUTE, 2) },
      { what: 'The server is busy, % of a core', values: both((run) => run.serverCpuMs / run.seconds / 10) },
    ],
  );
}
