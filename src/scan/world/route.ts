import { openChannel } from './channels';

const MARK = '2';
let close: (() => void) | undefined;
let followed: string | undefined;

/**
 * A router that keeps its route in memory leaves the browser's URL alone. The path is left out: a `navigate` from
 * before `deliver("route")` leads back to the old one, and a list may rightly lack that function.
 */
export const queryOfRoute = (): string | undefined => followed;

export const forgetRoute = (): void => (followed = undefined);

const toggled = (text: string): string => (text.endsWith(MARK) ? text.slice(0, -1) : text + MARK);

/**
 * Called in each render, with what the router's hooks give. `deliver("route")` then goes to the same route, with other
 * values for its parameters and in its query.
 */
export function followRoute(
  navigate: (to: string) => unknown,
  { pathname, search }: { pathname: string; search: string },
  parameters: object,
): void {
  followed = search;
  close?.();
  close = openChannel('route', (to) => {
    const values: unknown[] = Object.values(parameters);
    const segments = pathname
      .split('/')
      .map((segment) => (segment && values.includes(segment) ? toggled(segment) : segment));
    const query = [...new URLSearchParams(search || 'page=1')].map(([key, value]) => [key, toggled(value)]);
    void navigate(typeof to === 'string' ? to : `${segments.join('/')}?${String(new URLSearchParams(query))}`);
  });
}
