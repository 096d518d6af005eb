/** Stops waiting for `work` after a time. The work itself goes on. */
export function withDeadline<T>(ms: number, work: PromiseLike<T>): Promise<T> {
  let timer: NodeJS.Timeout;
  const expiry = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error(`No answer within ${ms / 1000} seconds.`)), ms);
  });
  return Promise.race([work, expiry]).finally(() => clearTimeout(timer));
}
