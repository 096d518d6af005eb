import { madeUpAddresses } from '../keys.ts';
import { atLeast, atMost, figure, megabytes, printTable, type Row } from '../report.ts';
import type { Memory } from '../rig/memory.ts';
import { type Cost, meter } from '../rig/meter.ts';
import type { Rig } from '../rig/rig.ts';

const [FEW, MANY] = [1000, 10_000];

interface Run extends Cost, Memory {
  sent: number;
  mostAtOnce: number;
}

/** A new server imports a list and its jobs preload it. The seller ends the sale, the jobs sweep, and it closes. */
async function measure(rig: Rig, tickets: number): Promise<Run> {
  const stage = await rig.stage();
  const sale = await stage.createSale(tickets);
  const server = await rig.wicket(stage, [sale], { manualTicks: true });
  const file = Buffer.from(madeUpAddresses(tickets).join('\n'));
  const runJobs = (): Promise<void> => server.call('wake', [sale.toBase58()]).then(() => server.call('settle'));

  await server.call('watchMemory');
  const cost = await meter(stage.node, server, async () => {
    await server.call('importList', sale.toBase58(), file);
    await runJobs();
    const { ledger, vault } = await stage.wicket.getSale(sale);
    if (ledger.tickets !== tickets || vault.amount > 0n) throw new Error('Not every wallet was added and preloaded.');
    await stage.act(sale, { kind: 'end' });
    await runJobs();
    await stage.act(sale, { kind: 'close' });
    await runJobs();
  });
  const memory = await server.call('memory');
  await rig.endPart();
  return { ...cost, ...stage.node.transactions, ...memory };
}

export async function ticketsPart(rig: Rig): Promise<void> {
  const few = await measure(rig, FEW);
  const many = await measure(rig, MANY);
  const row = (what: string, field: keyof Run, show: (value: number) => string = figure): Row => ({
    what,
    values: [show(few[field]), show(many[field]), figure(many[field] / few[field], 1)],
  });
  const linear = (...[what, field, show]: Parameters<typeof row>): Row => ({
    ...row(what, field, show),
    target: atMost(many[field] / few[field], MANY / FEW),
  });
  printTable(
    'From import to close',
    [`${figure(FEW)} tickets`, `${figure(MANY)} tickets`, 'Ratio'],
    [
      linear('Time, s', 'seconds', (seconds) => figure(seconds, 1)),
      linear("The server's processor time, s", 'serverCpuMs', (ms) => figure(ms / 1000, 1)),
      linear('Peak heap above the start, MB', 'heapGained', megabytes),
      row('Peak resident memory, MB', 'resident', megabytes),
      row('Transactions', 'sent'),
      { ...row('Most transactions under way at once', 'mostAtOnce'), target: atLeast(few.mostAtOnce, 2) },
      row('RPC calls', 'rpcCalls'),
    ],
  );
}
