type Method = (...args: unknown[]) => unknown;
export type Interceptor = (original: Method, self: unknown, args: unknown[]) => unknown;

interface Patch {
  owner: Record<string, unknown>;
  name: string;
  original: Method;
  replacement: Method;
}

let patches: Patch[] = [];
let users = 0;

/** Routes calls of `owner[name]` through `intercept`, unless they already are. */
export function patch(owner: object, name: string, intercept: Interceptor): void {
  const methods = owner as Record<string, unknown>;
  const original = methods[name] as Method;
  if (typeof original !== 'function' || patches.some((each) => each.replacement === original)) return;
  // A proxy keeps the properties by which fake clocks and spies know their own functions.
  const replacement: Method = new Proxy(original, {
    apply(target, self, args) {
      if (users) return intercept(target, self, args);
      removeUnusedPatches();
      return Reflect.apply(target, self, args);
    },
  });
  patches.unshift({ owner: methods, name, original, replacement });
  methods[name] = replacement;
}

export function retainPatches(): void {
  users++;
}

export function releasePatches(): void {
  users--;
  removeUnusedPatches();
}

/**
 * A patch that a fake clock has covered cannot be taken out, and comes back when the clock is uninstalled.
 * It goes at its first call, or at the next call of this.
 */
export function removeUnusedPatches(): void {
  if (users || !patches.length) return;
  patches = patches.filter(({ owner, name, original, replacement }) => {
    if (owner[name] !== replacement) return owner[name] !== original && !('clock' in original);
    owner[name] = original;
    return false;
  });
}
