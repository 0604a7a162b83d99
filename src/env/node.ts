/** Loads a module that only some hosts have. The name is a variable so that bundlers leave it alone. */
export function optionalModule<T>(name: string): T | undefined {
  try {
    return typeof process === 'undefined' ? undefined : (require(name) as T);
  } catch {
    return undefined;
  }
}

/** Reads an environment variable, where the host has any. */
export function environmentVariable(name: string): string | undefined {
  try {
    return process.env[name];
  } catch {
    return undefined;
  }
}
