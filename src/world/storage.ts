import { print } from '../core';
import { currentRun, inFixedOrder } from '../explore/for-fakes';
import { forTheTest } from './replacements';
import { queryOfRoute } from './route';

const NAMES = ['localStorage', 'sessionStorage'] as const;

/** Tells `explore` of each key that is read, so that the law `keys` can see one that is read only once. */
export function watchStorage(): void {
  // A real storage would take a field of its own for an item.
  const owners = NAMES.flatMap((name): Storage[] => {
    const storage = window[name] as Storage | undefined;
    if (!storage) return [];
    return [Object.hasOwn(storage, 'getItem') ? storage : (Object.getPrototypeOf(storage) as Storage)];
  });
  for (const owner of new Set(owners)) {
    const getItem = new Proxy(owner.getItem, {
      apply(read, self, args: [string]) {
        currentRun()?.noteRead(`getItem(${print(args[0])})`);
        return Reflect.apply(read, self, args) as unknown;
      },
    });
    forTheTest.replace(owner, { getItem });
  }
}

function itemsIn(storage: Storage | undefined): Record<string, unknown> {
  const keys = Array.from({ length: storage?.length ?? 0 }, (_, index) => storage!.key(index)!);
  return Object.fromEntries(keys.map((key) => [key, inFixedOrder(String(storage![key]))]));
}

/**
 * For the option `outside`: the storage, the title, the URL and the route's query.
 * @example
 * document.title = 'Inbox';
 * expect(readBrowser()).toMatchObject({ title: 'Inbox', localStorage: {} });
 */
export function readBrowser(): object {
  if (typeof document === 'undefined') return {};
  const query = queryOfRoute();
  return {
    ...Object.fromEntries(NAMES.map((name) => [name, itemsIn(window[name])])),
    title: document.title,
    url: inFixedOrder(window.location.href),
    ...(query && { query: inFixedOrder(query) }),
  };
}
