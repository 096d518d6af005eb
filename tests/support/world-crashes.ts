import fc from 'fast-check';
import { serveOnLoopback } from '../../bot/sandbox/loopback.ts';
import type { Env } from '../../bot/settings.ts';
import type { Database } from '../../bot/store/database.ts';
import { SOL } from './chain.ts';
import { auditedSale } from './world-audit.ts';
import type { ServerProcess, Surroundings } from './world-process.ts';
import { until } from './world.ts';

const SEED = Number(process.env.SEED ?? 20_251);

/** A process dies at its `send`th transaction, or some requests later, before or after the node has acted. */
const killPoint = fc.record({ send: fc.integer({ min: 1, max: 4 }), later: fc.nat(3), afterActing: fc.boolean() });

/**
 * Runs an instant and an escrowed sale while the server is killed at seeded points of its work, and checks every
 * balance. `open` gives the server's database, and is called only while no server runs. `SEED` picks other points.
 */
export async function runThroughCrashes(around: Surroundings, open: () => Promise<Database>, env: Env = {}) {
  const { chain, operator } = around;
  const points = fc.sample(fc.noBias(killPoint), { seed: SEED, numRuns: 5 });
  let server: ServerProcess;
  let point: (typeof points)[number] | undefined;
  let kills = 0;

  const node = await serveOnLoopback(async (request) => {
    const isSend = (await request.clone().text()).includes('"sendTransaction"');
    const [fatal, victim] = [point, server];
    const strikes = fatal && (fatal.send -= Number(isSend)) <= 0 && fatal.later-- === 0;
    if (!strikes) return chain.local.handle(request);
    if (fatal.afterActing) await chain.local.handle(request);
    await victim.signal('SIGKILL');
    return new Response(null, { status: 502 });
  });

  function start(mayDie: boolean) {
    point = mayDie ? points.shift() : undefined;
    server = around.spawn({ ...env, RPC_URL: node.url });
  }

  /** Restarts the server after each death until the work is done. */
  async function workUntil(what: string, isDone: () => Promise<boolean>, mostKills: number) {
    for (;;) {
      await until(what, async () => server.hasExited || (await isDone()), 170_000);
      if (!server.hasExited) return;
      if ((await server.exited) !== null) throw new Error(`The server stopped by itself:\n${server.output}`);
      start(++kills < mostKills);
    }
  }

  try {
    const database = await open();
    const sales = [
      await auditedSale(around, database.db, { seats: 40 }),
      await auditedSale(around, database.db, { escrowed: true, seats: 40 }),
    ];
    await database.close();
    const all = async (is: 'isOpen' | 'isSwept') => (await Promise.all(sales.map((sale) => sale[is]()))).every(Boolean);

    start(true);
    await workUntil('both sales are open', () => all('isOpen'), 2);
    await server!.signal('SIGKILL');
    for (const sale of sales) await sale.buyAll().then(sale.end);
    start(true);
    await workUntil('both sales are swept', () => all('isSwept'), Infinity);
    await server!.signal('SIGKILL');
    expect(kills).toBeGreaterThanOrEqual(3);

    const records = await open();
    try {
      for (const sale of sales) await sale.expectExactRecords(records.db).then(sale.expectExactBalances);
    } finally {
      await records.close();
    }
    const funded = sales[0].terms.operatorFees + sales[1].terms.operatorFees;
    const spent = await chain.feesPaidBy(operator.publicKey);
    expect(await chain.balance(operator.publicKey)).toBe(SOL + funded - spent);
    expect(spent).toBeLessThanOrEqual(funded);
  } finally {
    await node.stop();
  }
}
