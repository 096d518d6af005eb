import { measureChain } from '../../bench/chain.ts';

/** What the build takes now, rounded up. A change that costs more has to raise its ceiling on purpose. */
const CEILINGS = {
  'self-registered: register': 23_700,
  'self-registered: preload': 10_700,
  'self-registered: buy': 7100,
  'self-registered: sweep': 5900,
  'listed: add and preload': 17_500,
  'listed: buy': 22_400,
  'listed: sweep': 5700,
  'escrowed: register': 23_700,
  'escrowed: buy': 4100,
  'escrowed: tally': 800,
  'escrowed: settle': 7000,
  'escrowed: sweep': 1800,
};

let measured;
beforeAll(async () => (measured = await measureChain()), 600_000);

test('purchases, batches and the program’s size meet their targets', () => {
  const targeted = measured.rows.filter(({ target }) => target);
  const isMet = ({ value, target: { atLeast = 1, atMost = Infinity } }) => value >= atLeast && value <= atMost;
  expect(targeted).toHaveLength(9);
  expect(targeted.filter((row) => !isMet(row))).toEqual([]);
});

test.each(Object.entries(CEILINGS))('%s takes at most %i compute units a ticket', (name, ceiling) => {
  const { units } = measured.lives.find(({ life, step }) => `${life}: ${step}` === name);
  expect(units).toBeGreaterThan(0);
  expect(units).toBeLessThanOrEqual(ceiling);
});
