import { setTimeout as sleep } from 'node:timers/promises';
import type { PublicKey } from '@solana/web3.js';
import { systemClock } from '../../bot/clock.ts';
import { VIEW_LIFETIME_MS } from '../../bot/workflows/sales/shared.ts';
import { atMost, figure, printTable } from '../report.ts';
import { actionGet, ask, purchasePost } from '../rig/requests.ts';
import type { Rig } from '../rig/rig.ts';

const POLL_MS = 5;
const PATIENCE_MS = 10_000;
const TRIALS = 6;

async function labelOf(port: number, sale: PublicKey): Promise<string> {
  return ((await (await ask(port, actionGet(sale))).json()) as { label: string }).label;
}

/** Asks until the label is no longer `old`, and gives when the last request that still got it was sent. */
async function lastSeenMs(port: number, sale: PublicKey, old: string): Promise<number> {
  let lastMs = 0;
  for (const deadlineMs = Date.now() + PATIENCE_MS; Date.now() < deadlineMs; await sleep(POLL_MS)) {
    const askedAtMs = Date.now();
    if ((await labelOf(port, sale)) !== old) return lastMs;
    lastMs = askedAtMs;
  }
  throw new Error(`The action still says "${old}".`);
}

/** The server's jobs are still, so that only its cache is measured: they could only shorten these times. */
export async function phasePart(rig: Rig): Promise<void> {
  const stage = await rig.stage();
  const { sale, buyers } = await stage.createFullSale(1);
  const { port } = await rig.wicket(stage, [sale], { manualTicks: true });

  const saleStart = systemClock.now() + 3;
  const timed = await stage.createSale(1, { saleStart });
  const afterTimeMs = Math.max(0, (await lastSeenMs(port, timed, await labelOf(port, timed))) - saleStart * 1000);

  let [afterInstructionMs, handedOut] = [0, 0];
  for (let trial = 0; trial < TRIALS; trial++) {
    const buy = async (): Promise<boolean> => (await ask(port, purchasePost(sale, buyers[0]!))).ok;
    if (!(await buy())) throw new Error('The open sale refuses a purchase.');
    const open = await labelOf(port, sale);
    await stage.act(sale, { kind: 'pause', paused: true });
    if (await buy()) handedOut++;
    await lastSeenMs(port, sale, open);

    const paused = await labelOf(port, sale);
    await stage.act(sale, { kind: 'pause', paused: false });
    const landedAtMs = Date.now();
    afterInstructionMs = Math.max(afterInstructionMs, (await lastSeenMs(port, sale, paused)) - landedAtMs);
  }

  printTable(
    'A phase changes',
    ['Measured'],
    [
      { what: 'An old GET outlives a timed start, ms', values: [figure(afterTimeMs)], target: atMost(afterTimeMs, 0) },
      {
        what: `Purchases handed out just after a pause from elsewhere, of ${TRIALS}`,
        values: [figure(handedOut)],
        target: atMost(handedOut, 0),
      },
      {
        what: `An old GET outlives an instruction from elsewhere, worst of ${TRIALS}, ms`,
        values: [figure(afterInstructionMs)],
        target: { ...atMost(afterInstructionMs, 0), outOfReach: true },
      },
      {
        what: "The same, against a view's lifetime",
        values: [figure(afterInstructionMs)],
        target: atMost(afterInstructionMs, VIEW_LIFETIME_MS),
      },
    ],
  );
}
