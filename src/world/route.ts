import { currentRun } from '../explore/for-fakes';
import { openChannel } from './channels';

const MARK = '2';
let close: (() => void) | undefined;
let lastSearch: string | undefined;
let firstPathname: string | undefined;
let hasNavigated = false;

/**
 * A router that keeps its route in memory leaves the browser's URL alone. Undefined after `deliver("route")`, whose
 * query would only race with the hook's own, and after unmount, when the router is gone too.
 */
export function queryOfRoute(): string | undefined {
  return hasNavigated || currentRun()?.isMounted === false ? undefined : lastSearch;
}

export function forgetRoute(): void {
  lastSearch = firstPathname = undefined;
  hasNavigated = false;
}

const toggled = (text: string): string => (text.endsWith(MARK) ? text.slice(0, -1) : text + MARK);

/**
 * Called in each render, with what the router's hooks give. `deliver("route")` then goes to the same route, with other
 * values for its parameters and in its query.
 * @example
 * const navigate = jest.fn();
 * followRoute(navigate, { pathname: '/users/7', search: '' }, { id: '7' });
 * deliver('route');
 * expect(navigate).toHaveBeenCalledWith('/users/72?page=12');
 */
export function followRoute(
  navigate: (to: string) => unknown,
  { pathname, search }: { pathname: string; search: string },
  parameters: object,
): void {
  lastSearch = search;
  currentRun()?.noteUse({ kind: 'path', name: pathname });
  firstPathname ??= pathname;
  if (!hasNavigated && pathname !== firstPathname) currentRun()?.noteLeaving();
  close?.();
  close = openChannel('route', (to) => {
    hasNavigated = true;
    const values: unknown[] = Object.values(parameters);
    const segments = pathname
      .split('/')
      .map((segment) => (segment && values.includes(segment) ? toggled(segment) : segment));
    const query = [...new URLSearchParams(search || 'page=1')].map(([key, value]) => [key, toggled(value)]);
    void navigate(typeof to === 'string' ? to : `${segments.join('/')}?${String(new URLSearchParams(query))}`);
  });
}
