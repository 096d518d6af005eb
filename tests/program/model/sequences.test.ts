// MODEL_RUNS raises the number of random sales, and MODEL_SEED picks other ones.
import fc from 'fast-check';
import { CREATED, END, START } from '../support/scene.ts';
import { DAY } from '../support/vm.ts';
import { GIFTS, MOVES } from './moves.ts';
import { BUYERS, Run } from './run.ts';

const QUICK_RUNS = 60;
const numRuns = Math.max(QUICK_RUNS, Number(process.env.MODEL_RUNS ?? 0));
const seed = Number(process.env.MODEL_SEED ?? 1);
const HANDOVER = START + 500;

const weighted = (weights) =>
  fc.oneof(...Object.entries(weights).map(([value, weight]) => ({ weight, arbitrary: fc.constant(value) })));

const tier = (name, window) =>
  fc.record({
    name: fc.constant(name),
    seats: fc.integer({ min: 1, max: 4 }),
    price: fc.record({ payment: fc.constantFrom(1n, 7n, 5000n), tokens: fc.constantFrom(1n, 3n, 1009n) }),
    minimum: fc.constantFrom(0n, 0n, 50n),
    limit: fc.constantFrom(100n, 300n, 1000n),
    share: fc.bigInt(1n, 5n),
    opensAt: fc.constantFrom(null, window.opensAt ?? null),
    closesAt: fc.constantFrom(null, window.closesAt ?? null),
  });

const terms = fc.record({
  tiers: fc.oneof(
    fc.tuple(tier('All', {})),
    fc.tuple(tier('Early', { closesAt: HANDOVER }), tier('Late', { opensAt: HANDOVER })),
  ),
  escrowed: fc.boolean(),
  softCap: fc.constantFrom(0n, 0n, 0n, 30n, 700n),
  vesting: fc.option(
    fc.record({
      initialBps: fc.constantFrom(0, 3333),
      cliff: fc.constantFrom(0, 100),
      duration: fc.constantFrom(0, 777, 9 * DAY),
    }),
  ),
  fee: fc.boolean(),
  spl: fc.boolean(),
  start: fc.constantFrom(START, START, START, START, 'manual', 'full'),
  // The longer sale leaves time for a free exit.
  end: fc.constantFrom(END, END + 3600),
  deposit: fc.constantFrom(0n, 100n, 150n, 1001n, 9000n, 9000n),
  emptyTreasury: fc.boolean(),
});

const buyer = fc.constantFrom(...BUYERS);
const choices = fc.record({
  signer: weighted({ rightful: 12, seller: 2, operator: 1, stranger: 1 }),
  buyer,
  batch: fc.oneof(fc.tuple(buyer), fc.tuple(buyer), fc.array(buyer, { minLength: 2, maxLength: 3 })),
  amount: fc.oneof(fc.constantFrom(0n, 1n, 49n, 50n, 100n, 300n, 1000n), fc.bigInt(1n, 150n)),
  small: fc.nat(4),
  flag: fc.boolean(),
});

/** Any move can come at any time. Those that suit the period are likelier, and those that cut a sale short are rare. */
function period(likely, times) {
  const any = Object.fromEntries(Object.keys({ ...MOVES, ...GIFTS }).map((name) => [name, 4]));
  const move = fc.tuple(weighted({ ...any, end: 1, cancel: 1, close: 1, ...likely }), choices);
  const jump = fc.tuple(fc.constantFrom(...times), fc.constantFrom(-1, 0, 1)).map(([time, off]) => time + off);
  return fc.array(fc.oneof({ weight: 14, arbitrary: move }, { weight: 1, arbitrary: jump }), {
    maxLength: 50,
    size: 'max',
  });
}

const story = fc.tuple(
  period({ add: 60, register: 40, preload: 20, startRegistration: 10, setBadges: 10, allowExit: 40 }, [
    CREATED + 100,
    START - 300,
  ]),
  period({ buy: 200, exit: 60, add: 20, register: 20, preload: 20, sweep: 15, claimBadge: 10 }, [
    START,
    HANDOVER,
    END - 2,
  ]),
  period({ tally: 150, resolve: 40, settle: 30 }, [END, END + 50]),
  period({ resolve: 20, settle: 60, release: 50, sweep: 30, claimBadge: 15 }, [
    END + 100,
    END + 400,
    END + DAY,
    END + 7 * DAY,
  ]),
);

test(
  'random sales match the model at every step, and wind up to empty accounts',
  () => {
    const results = new Set();
    const property = fc.property(terms, story, (chosen, periods) => {
      const run = new Run(chosen, (name, result) => results.add(`${name} ${result === 'ok' ? 'done' : 'refused'}`));
      for (const [index, steps] of periods.entries()) {
        run.reach([CREATED, START, chosen.end, chosen.end][index]);
        for (const step of steps) {
          if (typeof step === 'number') run.reach(step);
          else run.step(...step);
        }
      }
      run.windUp();
    });
    fc.assert(property, { numRuns, seed, unbiased: true });

    const wanted = Object.keys(MOVES).flatMap((name) => [`${name} done`, `${name} refused`]);
    expect(wanted.filter((result) => !results.has(result))).toEqual([]);
  },
  numRuns * 10_000,
);
