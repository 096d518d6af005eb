/**
 * Works on up to `concurrency` items at once, taking each from `items` only when a worker is free. The first failure
 * stops new work, and is thrown once the work under way has ended.
 */
export async function workThrough<Item>(
  items: Iterable<Item>,
  concurrency: number,
  work: (item: Item) => Promise<void>,
): Promise<void> {
  // A worker that throws closes the generator, which ends the others after their current item.
  const queue = (function* () {
    yield* items;
  })();
  const workers = Array.from({ length: concurrency }, async () => {
    for (const item of queue) await work(item);
  });
  const failure = (await Promise.allSettled(workers)).find((outcome) => outcome.status === 'rejected');
  if (failure) throw failure.reason;
}
