import { madeUpAddresses } from '../keys.ts';
import { atMost, figure, megabytes, printTable, type Row } from '../report.ts';
import type { ListCost, ListReaderApi } from '../rig/list-reader.ts';
import type { Rig } from '../rig/rig.ts';

const [FEW, MANY] = [20_000, 200_000];

const FORMATS: Record<string, (addresses: string[]) => string> = {
  Text: (addresses) => addresses.join('\n'),
  CSV: (addresses) => `wallet,limit,tier\r\n${addresses.map((each, at) => `${each},"${at + 1}.5",og\r\n`).join('')}`,
  JSON: (addresses) => JSON.stringify(addresses.map((address, at) => ({ address, limit: at + 1 }))),
};

async function measure(rig: Rig, text: string, wallets: number): Promise<ListCost> {
  const reader = await rig.child<ListReaderApi>('rig/list-reader.ts');
  const cost = await reader.call('read', Buffer.from(text));
  await reader.stop();
  if (cost.wallets !== wallets) throw new Error(`A list of ${wallets} wallets was read as ${cost.wallets}.`);
  return cost;
}

export async function listsPart(rig: Rig): Promise<void> {
  const addresses = madeUpAddresses(MANY);
  const rows: Row[] = [];
  for (const [format, write] of Object.entries(FORMATS)) {
    const few = await measure(rig, write(addresses.slice(0, FEW)), FEW);
    const many = await measure(rig, write(addresses), MANY);
    const row = (what: string, field: keyof ListCost, show: (value: number) => string): Row => ({
      what: `${format}: ${what}`,
      values: [show(few[field]), show(many[field]), figure(many[field] / few[field], 1)],
      target: atMost(many[field] / few[field], MANY / FEW),
    });
    rows.push(
      row('processor time, ms', 'cpuMs', figure),
      row('peak heap above the start, MB', 'heapGained', megabytes),
      { ...row('peak resident memory, MB', 'resident', megabytes), target: undefined },
    );
  }
  printTable('Reading a list', [`${figure(FEW)} wallets`, `${figure(MANY)} wallets`, 'Ratio'], rows);
}
