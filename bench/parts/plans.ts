import { setTimeout as sleep } from 'node:timers/promises';
import type { Keypair, PublicKey } from '@solana/web3.js';
import { fixedKey } from '../keys.ts';
import { atLeast, figure, percentile, printTable, type Row } from '../report.ts';
import { creditsOf, gateOf, type Plan } from '../rig/plan.ts';
import { actionGet, ask, purchasePost } from '../rig/requests.ts';
import type { Rig } from '../rig/rig.ts';
import type { Stage } from '../rig/stage.ts';

const BUYERS = 100;
const RUSH_MS = 10_000;
const RATE = 10;
/** Half of what the buyers order, so that each gets tokens and a refund. */
const SUPPLY = (BigInt(BUYERS) * 25_000_000n) / 2n;
const LONGEST_WIND_UP_MS = 300_000;

/** `isAltered`: each wallet changes its transaction before it signs, as some do, so each must be read from the node. */
const CASES: { name: string; plan: Plan; isTold: boolean; isAltered?: boolean }[] = [
  { name: 'Rate set', plan: { rate: RATE }, isTold: true },
  { name: 'Rate learnt, 1 send/s', plan: { rate: RATE, sendRate: 1 }, isTold: false },
  { name: 'Altered, no scans', plan: { rate: RATE, noScans: true }, isTold: true, isAltered: true },
  { name: '5 keys', plan: { rate: RATE, mostKeys: 5 }, isTold: true },
];

/** How long each answer took, if it came. */
interface Visit {
  purchaseMs?: number;
  callbackMs?: number;
}

interface Spent {
  calls: number;
  credits: number;
  refused: number;
  seconds: number;
}

interface Run {
  visits: Visit[];
  rush: Spent;
  windUp: Spent;
  isSwept: boolean;
}

/** What a blink does: it reads the action, asks for a purchase, sends it through its own node and calls back. */
async function visit(stage: Stage, port: number, sale: PublicKey, buyer: Keypair, isAltered = false): Promise<Visit> {
  const startMs = performance.now();
  if (!(await ask(port, actionGet(sale))).ok) return {};
  const purchase = await ask(port, purchasePost(sale, buyer));
  if (!purchase.ok) return {};
  const answer = await purchase.text();
  const purchaseMs = performance.now() - startMs;
  const signature = await stage.land(answer, buyer, isAltered);
  const { links } = JSON.parse(answer) as { links: { next: { href: string } } };
  const sentMs = performance.now();
  const callback = await ask(port, {
    path: links.next.href,
    body: JSON.stringify({ account: buyer.publicKey, signature }),
  });
  return { purchaseMs, callbackMs: callback.ok ? performance.now() - sentMs : undefined };
}

async function run(rig: Rig, { plan, isTold, isAltered }: (typeof CASES)[number]): Promise<Run> {
  const stage = await rig.stage();
  const times = { saleEnd: Math.floor(Date.now() / 1000) + 3600 };
  const sale = await stage.createSale(BUYERS, times, { allowRegistration: true, escrow: {}, deposit: SUPPLY });
  const buyers = Array.from({ length: BUYERS }, (_, index) => fixedKey(`buyer ${index}`));
  stage.fund(buyers.map(({ publicKey }) => publicKey));
  const server = await rig.wicket(stage, [sale], { env: isTold ? { RPC_RATE: String(RATE) } : {} });

  const gate = gateOf(plan);
  async function spentOn(work: () => Promise<unknown>): Promise<Spent> {
    const spent = { calls: 0, credits: 0, refused: 0 };
    stage.node.gate = (request) => {
      const refusal = gate(request);
      if (refusal) spent.refused++;
      else [spent.calls, spent.credits] = [spent.calls + 1, spent.credits + creditsOf(request.method)];
      return refusal;
    };
    const startMs = performance.now();
    await work();
    return { ...spent, seconds: (performance.now() - startMs) / 1000 };
  }

  let visits: Visit[] = [];
  const rush = await spentOn(async () => {
    const arrive = (buyer: Keypair, at: number): Promise<Visit> =>
      sleep((at * RUSH_MS) / BUYERS).then(() => visit(stage, server.port, sale, buyer, isAltered));
    visits = await Promise.all(buyers.map(arrive));
  });
  let isSwept = false;
  const windUp = await spentOn(async () => {
    await stage.act(sale, { kind: 'end' });
    await server.call('wake', [String(sale)]);
    for (const untilMs = performance.now() + LONGEST_WIND_UP_MS; !isSwept && performance.now() < untilMs;) {
      await sleep(250);
      const { ledger, vault, budget } = await stage.wicket.getSale(sale);
      isSwept = ledger.tickets === 0 && vault.amount === 0n && budget === 0n;
    }
  });
  await server.stop();
  return { visits, rush, windUp, isSwept };
}

export async function plansPart(rig: Rig): Promise<void> {
  const runs: Run[] = [];
  for (const each of CASES) runs.push(await run(rig, each));

  const row = (what: string, value: (run: Run) => number, decimals = 0): Row => ({
    what,
    values: runs.map((each) => figure(value(each), decimals)),
  });
  const required = (what: string, value: (run: Run) => number, least: number): Row => ({
    ...row(what, value),
    target: atLeast(Math.min(...runs.map(value)), least),
  });
  const waits = ({ visits }: Run, step: keyof Visit): number[] => visits.flatMap((each) => each[step] ?? []);
  const waited = (what: string, step: keyof Visit): Row[] => [
    row(`${what}, median, s`, (each) => percentile(waits(each, step), 0.5) / 1000, 1),
    row(`${what}, longest, s`, (each) => percentile(waits(each, step), 1) / 1000, 1),
  ];
  const cost = (what: string, phase: 'rush' | 'windUp'): Row[] => [
    row(`${what}: calls`, (each) => each[phase].calls),
    row(`${what}: credits`, (each) => each[phase].credits),
    row(`${what}: calls refused`, (each) => each[phase].refused),
    row(`${what}: seconds`, (each) => each[phase].seconds),
  ];
  printTable(
    `An escrowed sale at ${RATE} requests a second (${BUYERS} buyers in ${RUSH_MS / 1000} seconds)`,
    CASES.map(({ name }) => name),
    [
      required('Purchases served', (each) => waits(each, 'purchaseMs').length, BUYERS),
      required('Callbacks served', (each) => waits(each, 'callbackMs').length, BUYERS),
      ...waited('Wait for a transaction', 'purchaseMs'),
      ...waited('Wait for a receipt', 'callbackMs'),
      ...cost('The rush', 'rush'),
      required('Sales wound up', ({ isSwept }) => Number(isSwept), 1),
      ...cost('The wind-up', 'windUp'),
    ],
  );
}
