import { PGlite } from '@electric-sql/pglite';
import { jest } from '@jest/globals';
import type { Database } from '../../bot/store/database.ts';
import { adoptPglite } from '../../bot/store/embedded.ts';
import { beginUpdate, changeUpdate, finishUpdate, storeUpdates, waitingLanes } from '../../bot/store/updates.ts';
import { getValue, setValue } from '../../bot/store/values.ts';

let client: PGlite;
let db: Database['db'];
beforeAll(async () => ({ db } = await adoptPglite((client = await PGlite.create()))));
afterAll(() => client.close());
afterEach(() => jest.restoreAllMocks());

test('callers of one moment share a statement, and each gets its own answer', async () => {
  await setValue(db, 'a', 1);
  await setValue(db, 'b', 2);
  const query = jest.spyOn(client, 'query');
  expect(await Promise.all(['b', 'none', 'a', 'b'].map((key) => getValue(db, key)))).toEqual([2, undefined, 1, 2]);
  expect(query).toHaveBeenCalledTimes(1);
});

test('a key that the database refuses fails alone', async () => {
  await setValue(db, 'good', 3);
  const [bad, good] = await Promise.allSettled([getValue(db, 'bad\0'), getValue(db, 'good')]);
  expect(bad.status).toBe('rejected');
  expect(good).toEqual({ status: 'fulfilled', value: 3 });
});

test('a transaction reads its own writes, and nobody else does', async () => {
  const inside = db.transaction(async (tx) => {
    await setValue(tx, 'undone', 4);
    throw new Error(`saw ${await getValue<number>(tx, 'undone')}`);
  });
  const outside = getValue(db, 'undone');
  await expect(inside).rejects.toThrow('saw 4');
  expect(await outside).toBeUndefined();
});

test('lanes that begin together each get their oldest update, unless it has been put off', async () => {
  const lanes = ['x', 'y', 'x', 'z', 'z'];
  await storeUpdates(
    db,
    lanes.map((lane, index) => ({ id: index + 1, lane, body: '{}', receivedAt: 0 })),
  );
  await changeUpdate(db, 4, { retryAt: 11 });
  const begun = await Promise.all(['z', 'y', 'x', 'empty'].map((lane) => beginUpdate(db, lane, 10)));
  expect(begun.map((update) => update && [update.id, update.attempts])).toEqual([undefined, [2, 1], [1, 1], undefined]);
  await Promise.all([1, 2].map((id) => finishUpdate(db, id)));
  expect(await waitingLanes(db, 11)).toEqual(['x', 'z']);
});
