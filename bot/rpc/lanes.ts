import { AsyncLocalStorage } from 'node:async_hooks';

/**
 * Whose calls go first when a node's plan makes them queue, from the most urgent. The number is how often a lane may
 * be passed over before it gets a turn, so that a rush slows the others and stops none.
 */
export const LANES = { buyer: 0, receipt: 2, chat: 4, job: 9, stranger: 19 };

export type Lane = keyof typeof LANES;

const current = new AsyncLocalStorage<Lane>();

/** Every RPC call that `work` makes, however deep, queues in this lane. */
export const inLane = <Result>(lane: Lane, work: () => Result): Result => current.run(lane, work);

export const currentLane = (): Lane => current.getStore() ?? 'buyer';

/** One value for each lane, so that a buyer never waits for something that a job began. */
export function perLane<Value>(create: () => Value): () => Value {
  const values: Partial<Record<Lane, Value>> = {};
  return () => (values[currentLane()] ??= create());
}

/** On Node 20 each storage in use slows every promise, so a test worker calls this before it loads the module anew. */
export const leaveLanes = (): void => current.disable();
