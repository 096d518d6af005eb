import { availableParallelism, cpus, loadavg, totalmem } from 'node:os';
import { chainPart } from './parts/chain.ts';
import { crowdPart } from './parts/crowd.ts';
import { getPart } from './parts/get.ts';
import { idlePart } from './parts/idle.ts';
import { listsPart } from './parts/lists.ts';
import { mixedPart } from './parts/mixed.ts';
import { pagePart } from './parts/page.ts';
import { phasePart } from './parts/phase.ts';
import { plansPart } from './parts/plans.ts';
import { postPart } from './parts/post.ts';
import { ticketsPart } from './parts/tickets.ts';
import { uploadPart } from './parts/upload.ts';
import { figure, targets } from './report.ts';
import { Rig } from './rig/rig.ts';

const PARTS: Record<string, (rig: Rig) => Promise<void>> = {
  chain: chainPart,
  get: getPart,
  post: postPart,
  mixed: mixedPart,
  phase: phasePart,
  crowd: crowdPart,
  plans: plansPart,
  idle: idlePart,
  tickets: ticketsPart,
  lists: listsPart,
  upload: uploadPart,
  page: pagePart,
};

const load = (): string => figure(loadavg()[0] ?? 0, 1);

async function run(names: string[]): Promise<void> {
  const machine = `${availableParallelism()} cores of ${cpus()[0]?.model}, ${figure(totalmem() / 2 ** 30)} GB`;
  console.log(`# Wicket's benchmark\n\n${machine}, Node ${process.version}. Load average at the start: ${load()}.`);
  const rig = new Rig();
  for (const signal of ['SIGINT', 'SIGTERM'])
    process.once(signal, () => void rig.close().finally(() => process.exit(1)));
  try {
    for (const name of names) {
      await PARTS[name]?.(rig);
      await rig.endPart();
    }
  } finally {
    await rig.close();
  }
  const missed = targets.filter(({ holds }) => !holds);
  if (missed.some(({ outOfReach }) => !outOfReach)) process.exitCode = 1;
  const verdict = `${targets.length - missed.length} of ${targets.length} targets hold.`;
  console.log(`\n${verdict} The run took ${figure(process.uptime())} s. Load average at the end: ${load()}.`);
}

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(PARTS, name));
if (unknown === undefined) await run(asked.length > 0 ? asked : Object.keys(PARTS));
else {
  console.error(`The benchmark has no part "${unknown}". It has: ${Object.keys(PARTS).join(', ')}.`);
  process.exitCode = 2;
}
