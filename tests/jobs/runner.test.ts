import { Jobs } from '../../bot/schedule/runner.ts';
import { createLog } from '../../bot/ops/log.ts';
import { Metrics } from '../../bot/ops/metrics.ts';
import { until } from '../support/world.ts';

function setUp(work: (key: string, stopping: AbortSignal) => Promise<unknown>, keys: string[], heldElsewhere = '') {
  const state = { nowMs: 0, due: new Set(keys), begun: [] as string[] };
  const services = { log: createLog('silent', String), metrics: new Metrics(), clock: { nowMs: () => state.nowMs } };
  const leases = { take: async (key: string) => key !== heldElsewhere, release: async () => {} };
  const step = {
    name: 'test',
    concurrency: 2,
    due: async () => [...state.due],
    async work(key: string, stopping: AbortSignal) {
      state.begun.push(key);
      await work(key, stopping);
      state.due.delete(key);
    },
  };
  return Object.assign(state, { jobs: new Jobs(services, leases, [step]) });
}

const untilAborted = (signal: AbortSignal) => new Promise((resolve) => signal.addEventListener('abort', resolve));

test('a slow piece is not begun twice, holds up no other, and is drained on stop', async () => {
  const state = setUp(async (key, stopping) => key === 'slow' && untilAborted(stopping), ['slow', 'a', 'b']);
  state.jobs.start();
  await until('the quick pieces are done', () => state.due.size === 1);
  state.due.add('c');
  await until('a later tick has run', () => !state.due.has('c'));
  await state.jobs.stop();
  expect([state.begun, [...state.due]]).toEqual([['slow', 'a', 'b', 'c'], []]);
});

test('a piece that throws rests, and is then tried again', async () => {
  const state = setUp(() => Promise.reject(new Error('Away')), ['a']);
  const round = () => state.jobs.tick().then(() => state.jobs.drain());
  await round().then(round);
  expect(state.begun).toEqual(['a']);
  state.nowMs += 3000;
  await round();
  expect(state.begun).toEqual(['a', 'a']);
});

test("a piece under another replica's lease is left alone", async () => {
  const state = setUp(async () => {}, ['a', 'b'], 'test:a');
  await state.jobs.tick().then(() => state.jobs.drain());
  expect(state.begun).toEqual(['b']);
});
