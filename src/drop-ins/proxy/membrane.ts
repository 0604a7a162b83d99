import { isObject, isThenable } from '../../core';

export type Call = (target: (...args: unknown[]) => unknown, self: unknown, args: unknown[]) => unknown;

const originals = new WeakMap<object, object>();

export function unwrap<T>(value: T): T {
  return (originals.get(value as object) ?? value) as T;
}

/** Whether a function can be reached through `value`. Anything else is handed out as it is, so `toBe` works. */
function leadsToFunction(value: unknown, seen: Set<unknown>): boolean {
  if (typeof value === 'function') return true;
  if (!isObject(value) || seen.has(value) || isThenable(value)) return false;
  seen.add(value);
  const tag = Object.prototype.toString.call(value);
  const leads = (item: unknown): boolean => leadsToFunction(item, seen);
  if (tag === '[object Map]' || tag === '[object Set]')
    return [...(value as unknown as Set<unknown>).values()].some(leads);
  if (Array.isArray(value)) return value.some(leads);
  // Dates, DOM nodes and the like have internal slots, which a proxy would hide.
  if (tag !== '[object Object]' && !tag.endsWith(' Iterator]')) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype && Object.getPrototypeOf(prototype)) return true;
  return Object.values(Object.getOwnPropertyDescriptors(value)).some((field) => field.get || leads(field.value));
}

/** Returns a function that wraps values so that every function reached through them goes through `call`. */
export function createMembrane(call: Call): <T>(value: T) => T {
  const proxies = new WeakMap<object, object>();

  function wrap<T>(value: T): T {
    if (originals.has(value as object)) return value;
    if (!proxies.has(value as object) && leadsToFunction(value, new Set())) {
      const proxy = createProxy(value as object);
      proxies.set(value as object, proxy);
      originals.set(proxy, value as object);
    }
    return (proxies.get(value as object) ?? value) as T;
  }

  function createProxy(real: object): object {
    // A proxy may not lie about a frozen target's fields, so its target is an empty stand-in.
    const empty = Array.isArray(real) ? [] : {};
    const standIn = typeof real === 'function' ? function (): void {}.bind(null) : empty;
    const describe = (key: string | symbol): PropertyDescriptor | undefined => {
      if (!Object.isExtensible(standIn)) return Reflect.getOwnPropertyDescriptor(standIn, key);
      const field = Reflect.getOwnPropertyDescriptor(real, key);
      if (Array.isArray(real) && key === 'length') return { ...field, writable: true };
      return field && { ...field, configurable: true };
    };
    // To say that it is frozen, the stand-in has to become a frozen copy.
    const freezeStandIn = (): void => {
      for (const key of Reflect.ownKeys(real)) {
        const field = Reflect.getOwnPropertyDescriptor(real, key)!;
        Object.defineProperty(standIn, key, 'value' in field ? { ...field, value: wrap(field.value) } : field);
      }
      Object.freeze(Object.setPrototypeOf(standIn, Reflect.getPrototypeOf(real)));
    };
    return new Proxy(standIn, {
      isExtensible() {
        if (typeof real === 'object' && Object.isFrozen(real) && Object.isExtensible(standIn)) freezeStandIn();
        return Object.isExtensible(standIn);
      },
      // Private fields and internal slots exist only on the real object, so it is always the receiver.
      get(_, key) {
        const field: unknown = Reflect.get(real, key);
        const isIdentity = key === 'constructor' || key === 'prototype';
        // An array's own methods must go through the proxy, so that they hand out wrapped items.
        return isIdentity || (Array.isArray(real) && !Object.hasOwn(real, key)) ? field : wrap(field);
      },
      set: (_, key, value) => Reflect.set(real, key, unwrap(value)),
      has: (_, key) => key in real,
      deleteProperty: (_, key) => Reflect.deleteProperty(real, key),
      defineProperty: (_, key, field) => Reflect.defineProperty(real, key, field),
      ownKeys: () => Reflect.ownKeys(real),
      getOwnPropertyDescriptor: (_, key) => describe(key),
      getPrototypeOf: () => Reflect.getPrototypeOf(real),
      apply: (_, self, args: unknown[]) => wrap(call(real as () => unknown, unwrap(self), args.map(unwrap))),
      construct: (_, args: unknown[]) => Reflect.construct(real as new () => object, args.map(unwrap)),
    });
  }

  return wrap;
}
