// MODEL_RUNS raises the number of random sales, and MODEL_SEED picks other ones.
import fc from 'fast-check';
import { START } from '../support/scene.ts';
import { DAY, vm } from '../support/vm.ts';
import { ATTACKS, HostileRun } from './hostile.ts';

const numRuns = Math.max(60, Number(process.env.MODEL_RUNS ?? 0));
const seed = Number(process.env.MODEL_SEED ?? 1);

const terms = fc.record({
  fee: fc.boolean(),
  spl: fc.boolean(),
  allowExit: fc.boolean(),
  vesting: fc.constantFrom(
    null,
    null,
    { initialBps: 0, cliff: 100, duration: 777 },
    { initialBps: 3333, cliff: 0, duration: 20 * DAY },
  ),
  softCap: fc.constantFrom(0n, 0n, 1_000_000n),
  deposit: fc.constantFrom(100n, 401n, 9000n),
});

const choices = fc.record({
  buyer: fc.nat(3),
  amount: fc.oneof(fc.constantFrom(1n, 20n, 300n), fc.bigInt(1n, 400n)),
  small: fc.nat(4),
  flag: fc.boolean(),
});

/** Anything can come at any time. What suits the period is likelier, and what cuts a sale short is rare. */
function period(likely, maxLength) {
  const any = Object.fromEntries([...Object.keys(ATTACKS), 'buy', 'exit', 'claim', 'wait'].map((name) => [name, 4]));
  const weights = Object.entries({ ...any, end: 1, cancel: 1, remove: 1, wait: 1, moveEnd: 1, ...likely });
  const name = fc.oneof(...weights.map(([value, weight]) => ({ weight, arbitrary: fc.constant(value) })));
  return fc.array(fc.tuple(name, choices), { minLength: maxLength >> 1, maxLength, size: 'max' });
}

const story = fc.tuple(
  period({ moveEnd: 15, start: 10 }, 3),
  period({ buy: 250, exit: 25 }, 16),
  period({ setFee: 15, twoEpochs: 15, freezeBuyer: 15, setRent: 15, claim: 15, settle: 20, release: 20, wait: 15 }, 30),
);

test(
  'whatever the seller and the issuer do, every escrowed payment ends as tokens or comes back',
  async () => {
    const seen = new Set();
    const property = fc.asyncProperty(terms, story, fc.nat(3), async (chosen, [before, open, after], countsAtOnce) => {
      const run = new HostileRun(chosen);
      const play = async (steps) => {
        for (const step of steps) await run.step(...step);
      };
      await play(before);
      vm.at(Math.max(START, vm.clock.now));
      await play(open);
      const { saleEnd } = run.scene.sale.schedule;
      if (saleEnd < START + 30 * DAY) vm.at(Math.max(saleEnd, vm.clock.now));
      if (countsAtOnce) await play(['tally', 'tally', 'resolve'].map((name) => [name, { buyer: 0 }]));
      await play(after);
      await run.rescue();
      await run.windUp();
      for (const event of run.seen) seen.add(event);
    });
    await fc.assert(property, { numRuns, seed, unbiased: true });

    const wanted = [
      ...['freezeBuyer', 'freezeVault', 'freezeTreasury', 'exit', 'release', 'delivered', 'left a distant end'],
      ...['refunded after a success', 'refunded the unfilled part first', 'claimed after a rise in rent'],
    ];
    expect(wanted.filter((event) => !seen.has(event))).toEqual([]);
  },
  numRuns * 10_000,
);
