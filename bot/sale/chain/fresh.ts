/** Remembers what `load` gives for a while. Callers in that time share one call, and a failure is forgotten. */
export function fresh<Value>(
  lifetimeMs: number,
  load: () => Promise<Value>,
): (() => Promise<Value>) & { forget(): void } {
  let current: { value: Promise<Value>; loadedAtMs: number } | undefined;
  const forget = (): void => {
    current = undefined;
  };
  const get = (): Promise<Value> => {
    if (!current || performance.now() - current.loadedAtMs > lifetimeMs) {
      current = { value: load(), loadedAtMs: performance.now() };
      current.value.catch(forget);
    }
    return current.value;
  };
  return Object.assign(get, { forget });
}
