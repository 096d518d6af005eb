import pLimit from 'p-limit';
import { atMost, figure, printTable, type Row } from '../report.ts';
import { meter } from '../rig/meter.ts';
import type { Rig } from '../rig/rig.ts';

const [FEW, MANY] = [10, 1000];
const DUE = 5;
const TICKS = 200;

interface TickCost {
  rpcCalls: number;
  queries: number;
  ms: number;
}

export async function idlePart(rig: Rig): Promise<void> {
  const stage = await rig.stage();
  const created = await pLimit(16).map(Array.from({ length: MANY }), () => stage.createSale(10));
  const sales = created.map(String);
  const server = await rig.wicket(stage, created.slice(0, FEW), { manualTicks: true, stoppedClock: true });

  async function costOf(ticks: number, due: number): Promise<TickCost> {
    await server.call('wake', sales.slice(0, due));
    const before = await server.call('counters');
    const { rpcCalls, seconds } = await meter(stage.node, server, async () => {
      for (let tick = 0; tick < ticks; tick++) await server.call('tick');
    });
    const queries = (await server.call('counters')).queries - before.queries;
    return { rpcCalls: rpcCalls / ticks, queries: queries / ticks, ms: (1000 * seconds) / ticks };
  }

  async function measure(): Promise<{ idle: TickCost; busy: TickCost }> {
    // The first looks at a sale set things up, and the first ticks warm the engine.
    await costOf(TICKS, DUE);
    return { idle: await costOf(TICKS, 0), busy: await costOf(1, DUE) };
  }
  const few = await measure();
  await server.call('track', sales.slice(FEW));
  const many = await measure();

  function counted(what: string, tick: 'idle' | 'busy', field: keyof TickCost): Row {
    const [small, large] = [few[tick][field], many[tick][field]];
    return { what, values: [figure(small), figure(large)], target: atMost(large, small) };
  }
  printTable(
    'One tick of the jobs',
    [`${FEW} sales`, `${figure(MANY)} sales`],
    [
      counted('Nothing is due: RPC calls', 'idle', 'rpcCalls'),
      counted('Nothing is due: queries', 'idle', 'queries'),
      { what: 'Nothing is due: ms', values: [figure(few.idle.ms, 1), figure(many.idle.ms, 1)] },
      counted(`${DUE} sales are due: RPC calls`, 'busy', 'rpcCalls'),
      counted(`${DUE} sales are due: queries`, 'busy', 'queries'),
    ],
  );
}
