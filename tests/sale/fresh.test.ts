import { jest } from '@jest/globals';
import { fresh } from '../../bot/sale/chain/fresh.ts';

let nowMs;
beforeEach(() => {
  nowMs = 0;
  jest.spyOn(performance, 'now').mockImplementation(() => nowMs);
});
afterEach(() => jest.restoreAllMocks());

/** A value that lasts 100 ms and is renewed from 50, whose loads the test settles. */
function renewed() {
  const loads = [];
  const get = fresh(100, () => new Promise((resolve, reject) => loads.push({ resolve, reject })), 50);
  void get();
  loads[0].resolve('first');
  nowMs = 60;
  return { get, loads };
}

test('callers get the old value during its one renewal, and the new one after it', async () => {
  const { get, loads } = renewed();
  expect([await get(), await get(), loads.length]).toEqual(['first', 'first', 2]);
  await loads[1].resolve('second');
  nowMs = 105;
  expect([await get(), loads.length]).toEqual(['second', 2]);
});

test('a failed renewal neither reaches a caller nor lengthens the life of the old value', async () => {
  const { get, loads } = renewed();
  await get();
  await loads[1].reject(new Error('away'));
  expect(await get()).toBe('first');
  nowMs = 101;
  const next = get();
  loads[2].resolve('third');
  expect(await next).toBe('third');
});

test('a renewal from before a value was forgotten is dropped', async () => {
  const { get, loads } = renewed();
  await get();
  get.forget();
  await loads[1].resolve('stale');
  const next = get();
  loads[2].resolve('third');
  expect(await next).toBe('third');
});
