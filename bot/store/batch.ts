import DataLoader from 'dataloader';
import { PgTransaction } from 'drizzle-orm/pg-core';
import type { Db } from './database.ts';

const MOST_AT_ONCE = 200;

const isTransaction = (db: Db): boolean => db instanceof PgTransaction;

/**
 * Makes one statement serve all who call in the same turn of the event loop, so that a busier server does less for each.
 * `run` answers in the order of its keys. If it fails, each key is tried alone, so that a bad one costs nobody else.
 */
export function batched<Key, Value>(
  run: (db: Db, keys: readonly Key[]) => Promise<Value[]>,
): (db: Db, key: Key) => Promise<Value> {
  const loaders = new WeakMap<Db, DataLoader<Key, () => Promise<Value>>>();
  const alone = async (db: Db, key: Key): Promise<Value> => (await run(db, [key]))[0]!;

  async function together(db: Db, keys: readonly Key[]): Promise<(() => Promise<Value>)[]> {
    const values = keys.length > 1 ? await run(db, keys).catch(() => undefined) : undefined;
    return keys.map((key, index) => () => (values ? Promise.resolve(values[index]!) : alone(db, key)));
  }

  return async (db, key) => {
    if (isTransaction(db)) return alone(db, key);
    const loader =
      loaders.get(db) ??
      new DataLoader((keys) => together(db, keys), {
        cache: false,
        maxBatchSize: MOST_AT_ONCE,
        batchScheduleFn: (dispatch) => void setImmediate(dispatch),
      });
    loaders.set(db, loader);
    return (await loader.load(key))();
  };
}
