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
      if (methods[name] === replacement) methods[name] = original;
      return Reflect.apply(target, self, args);
    },
  });
  patches.push({ owner: methods, name, original, replacement });
  methods[name] = replacement;
}

export function retainPatches(): void {
  users++;
}

export function releasePatches(): void {
  if (--users === 0) removePatches();
}

/** A patch that a fake clock has covered cannot be taken out now. If it comes back, its first call removes it. */
function removePatches(): void {
  for (const { owner, name, original, replacement } of patches.reverse()) {
    if (owner[name] === replacement) owner[name] = original;
  }
  patches = [];
}
