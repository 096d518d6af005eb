import { Cache } from '../../bot/ops/cache.ts';

function setUp() {
  let [nowMs, loads] = [0, 0];
  const cache = new Cache({ nowMs: () => nowMs, now: () => nowMs / 1000 });
  return { cache, get: () => cache.get('key', 2, async () => ++loads), skipMs: (ms: number) => (nowMs += ms) };
}

test('callers share one load, until it expires on the injected clock', async () => {
  const { get, skipMs } = setUp();
  expect(await Promise.all([get(), get()])).toEqual([1, 1]);
  skipMs(1999);
  expect(await get()).toBe(1);
  skipMs(1);
  expect(await get()).toBe(2);
});

test('a failure is not kept', async () => {
  const { cache, get } = setUp();
  await expect(cache.get('key', 2, () => Promise.reject(new Error('Away')))).rejects.toThrow('Away');
  expect(await get()).toBe(1);
});

test('a load that was under way when its key was forgotten is not kept', async () => {
  const { cache, get } = setUp();
  const stale = get();
  await cache.forget('key');
  expect([await stale, await get()]).toEqual([1, 2]);
});
