import { jestObject } from './jest';
import { optionalModule } from './node';

const paths = new Map<string, string | undefined>();

/** The entry of a package, if it is installed. */
export function pathOfPackage(name: string): string | undefined {
  if (!paths.has(name)) {
    try {
      paths.set(name, require.resolve(name));
    } catch {
      paths.set(name, undefined);
    }
  }
  return paths.get(name);
}

/** A package that the test has loaded for itself. It never loads one: every test file would pay for that. */
export function loadedModule<T>(name: string): T | undefined {
  const path = pathOfPackage(name);
  return path ? (require.cache?.[path]?.exports as T | undefined) : undefined;
}

/** A module as it is, even if the test mocks it. Undefined if it cannot be loaded. */
export function actualModule<T>(name: string): T | undefined {
  try {
    return jestObject ? (jestObject.requireActual(name) as T) : optionalModule<T>(name);
  } catch {
    return undefined;
  }
}

/** A stack names an ES module by its URL. */
export function toPath(file: string): string {
  return file.startsWith('file:')
    ? (actualModule<typeof import('node:url')>('url')?.fileURLToPath(file) ?? file)
    : file;
}
