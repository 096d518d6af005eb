/** Silences notices that dependencies print as they load, which the user can do nothing about. */
export function quietDependencies(): void {
  process.noDeprecation = true;
  const warn = console.warn;
  console.warn = (...parts: unknown[]) => {
    if (!String(parts[0]).startsWith('bigint: Failed to load bindings')) warn(...parts);
  };
}
