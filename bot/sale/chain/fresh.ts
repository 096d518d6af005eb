interface Loaded<Value> {
  value: Promise<Value>;
  loadedAtMs: number;
  isRenewing?: boolean;
}

/**
 * Remembers what `load` gives for a while. Callers in that time share one call, and a failure is forgotten. A value
 * that is asked for after `renewalMs` is loaded again in the background, so that steady callers never wait.
 */
export function fresh<Value>(
  lifetimeMs: number,
  load: () => Promise<Value>,
  renewalMs = Infinity,
): (() => Promise<Value>) & { forget(): void } {
  let current: Loaded<Value> | undefined;
  const begin = (): Loaded<Value> => ({ value: load(), loadedAtMs: performance.now() });
  const forget = (): void => {
    current = undefined;
  };
  const renew = (old: Loaded<Value>): void => {
    old.isRenewing = true;
    const next = begin();
    next.value.then(
      () => current === old && (current = next),
      () => undefined,
    );
  };
  const get = (): Promise<Value> => {
    if (!current || performance.now() - current.loadedAtMs > lifetimeMs) {
      current = begin();
      current.value.catch(forget);
    } else if (!current.isRenewing && performance.now() - current.loadedAtMs > renewalMs) renew(current);
    return current.value;
  };
  return Object.assign(get, { forget });
}
