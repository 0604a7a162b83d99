const paths = new Map<string, string | undefined>();

/** A package that the test has loaded for itself. It never loads one: every test file would pay for that. */
export function loadedModule<T>(name: string): T | undefined {
  if (!paths.has(name)) {
    try {
      paths.set(name, require.resolve(name));
    } catch {
      paths.set(name, undefined);
    }
  }
  const path = paths.get(name);
  return path ? (require.cache?.[path]?.exports as T | undefined) : undefined;
}
