// On a fake clock, so that a loaded machine changes nothing.
import { jest } from '@jest/globals';
import { createConnection, type ConnectionOptions, inLane, type Lane } from '../../bot/rpc/index.ts';
import { perSecond } from '../support/providers.ts';

beforeEach(() => void jest.useFakeTimers());
afterEach(() => void jest.useRealTimers());

/** A node 50 ms away. Each call carries a label, and `taken` lists those that it served. */
function nodeThat(takes: (method: string) => boolean, options: ConnectionOptions = {}, retryAfter?: string) {
  const seen = { taken: [] as string[], refused: 0 };
  const connection = createConnection(['http://127.0.0.1'], {
    backoffMs: 0,
    ...options,
    async transport(_url, body) {
      const { method, params } = JSON.parse(body);
      const isTaken = takes(method);
      if (isTaken) seen.taken.push(params[0]);
      else seen.refused++;
      await new Promise((resolve) => setTimeout(resolve, 50));
      return isTaken ? { status: 200, body: '{"result":1}' } : { status: 429, body: '', retryAfter };
    },
  });
  const ask = (count: number, lane: Lane = 'buyer', method = 'getSlot') =>
    inLane(lane, () => Promise.allSettled(Array.from({ length: count }, () => connection.call(method, [lane]))));
  return { seen, ask, connection };
}

/** Token buckets let a burst through on top of the rate. */
function bucket(rate: number) {
  let [tokens, atMs] = [rate, performance.now()];
  return () => {
    [tokens, atMs] = [Math.min(rate, tokens + ((performance.now() - atMs) * rate) / 1000), performance.now()];
    return tokens >= 1 && tokens-- > 0;
  };
}

test("at the plan's rate, no call is refused and few turns are wasted", async () => {
  const { seen, ask } = nodeThat(perSecond(10), { rate: 10 });
  void ask(100);
  await jest.advanceTimersByTimeAsync(11_000);
  expect([seen.taken.length, seen.refused]).toEqual([100, 0]);
});

test.each([
  ['10 in any second', 10, () => perSecond(10), undefined],
  ['3 in any second', 3, () => perSecond(3), undefined],
  ['50 in any second', 50, () => perSecond(50), undefined],
  ['a bucket of 10', 10, () => bucket(10), undefined],
  ['10, with a rate of 40 set by mistake', 10, () => perSecond(10), 40],
])('%s is learnt from 429s', async (_, limit, limiter, rate) => {
  const { seen, ask } = nodeThat(limiter(), { rate, longestWaitMs: 60_000 });
  void ask(limit * 30);
  await jest.advanceTimersByTimeAsync(5000);
  const whileLearning = seen.refused;
  await jest.advanceTimersByTimeAsync(35_000);
  expect(seen.taken).toHaveLength(limit * 30);
  expect(seen.refused - whileLearning).toBeLessThan(Math.max(12, limit * 2));
});

test('a 429 now and then does not wear down the rate that was set', async () => {
  let calls = 0;
  const { seen, ask } = nodeThat(() => ++calls % 50 !== 0, { rate: 10 });
  void ask(300);
  await jest.advanceTimersByTimeAsync(34_000);
  expect(seen.taken).toHaveLength(300);
});

test('a stray 429 is forgotten within a minute', async () => {
  let calls = 0;
  const { ask, connection } = nodeThat(() => calls++ > 0);
  void ask(1);
  await jest.advanceTimersByTimeAsync(1000);
  expect(connection.plan.intervalMs).toBeGreaterThan(0);
  await jest.advanceTimersByTimeAsync(60_000);
  expect(connection.plan.intervalMs).toBe(0);
});

test('buyers go ahead of jobs that were there first, and jobs still get one turn in ten', async () => {
  const { seen, ask } = nodeThat(perSecond(10), { rate: 10 });
  void ask(50, 'job');
  void ask(27, 'buyer');
  await jest.advanceTimersByTimeAsync(10_000);
  const rounds = Array(3).fill([...Array(9).fill('buyer'), 'job']);
  expect(seen.taken.slice(1, 31)).toEqual(rounds.flat());
});

test('a limit on sends slows no read', async () => {
  const takesSend = perSecond(1);
  const { seen, ask } = nodeThat((method) => method !== 'sendTransaction' || takesSend());
  void ask(16, 'job', 'sendTransaction');
  await jest.advanceTimersByTimeAsync(500);
  void ask(200);
  await jest.advanceTimersByTimeAsync(100);
  expect(seen.taken.filter((lane) => lane === 'buyer')).toHaveLength(200);
  await jest.advanceTimersByTimeAsync(25_000);
  expect(seen.taken).toHaveLength(216);
});

test('a buyer is told when the queue is too long, and a job waits', async () => {
  const { ask } = nodeThat(perSecond(1), { rate: 1, longestQueueMs: 2500 });
  const [buyers, jobs] = [ask(5), ask(5, 'job')];
  await jest.advanceTimersByTimeAsync(20_000);
  expect((await buyers).map((each) => each.reason?.message)).toEqual([
    ...Array(3).fill(undefined),
    ...Array(2).fill(expect.stringContaining('more requests waiting than its plan allows')),
  ]);
  expect((await jobs).map(({ status }) => status)).toEqual(Array(5).fill('fulfilled'));
});

test('calls that are queueing when the node asks for a long pause fail at once', async () => {
  const { seen, ask } = nodeThat(() => false, { rate: 1 }, '600');
  const calls = ask(5, 'job');
  await jest.advanceTimersByTimeAsync(100);
  expect([(await calls).filter(({ status }) => status === 'rejected').length, seen.refused]).toEqual([5, 1]);
});
