import { captureSite, isSpy, optionalModule, plain, usage, userLine } from '../core';
import type { Site } from '../env/stack';
import { currentRun } from './sandbox/current-run';

/** `const search = later(…)` gives its function no name, so this reads one from that line. */
function nameAt(site: Site): string | undefined {
  const [, file, line] = /^(.*):(\d+):\d+$/.exec(userLine(site) ?? '') ?? [];
  try {
    const { readFileSync } = optionalModule<typeof import('node:fs')>('fs')!;
    const { fileURLToPath } = optionalModule<typeof import('node:url')>('url')!;
    const text = readFileSync(file!.startsWith('file:') ? fileURLToPath(file!) : file!, 'utf8').split('\n')[
      Number(line) - 1
    ];
    return /([\w$]+)['"]?\s*[=:,]\s*later\b/.exec(text!)?.[1];
  } catch {
    return undefined;
  }
}

/**
 * A function that gives a promise of `fn`'s outcome. Inside `explore`, the explorer chooses when it settles.
 * @example
 * const search = later(async (query: string) => [query]);
 * function useSearch(query: string) {
 *   const [found, setFound] = useState<string[]>([]);
 *   useEffect(() => void search(query).then(setFound), [query]);
 *   return found;
 * }
 * await expect(explore(useSearch, { inputs: ['a', 'b'] })).rejects.toThrow('law "order"');
 */
export function later<Args extends unknown[], Value>(
  fn: (...args: Args) => Value,
): (...args: Args) => Promise<Awaited<Value>> {
  usage.requireFunction('later', fn, 'later(async (id) => ({ id }))');
  const site = captureSite();
  let name: string | undefined;
  return function (this: unknown, ...args) {
    const run = currentRun();
    const answer = (): Value => fn.apply(this, args);
    if (!run) return new Promise((resolve) => resolve(answer() as Awaited<Value>));
    name ??= plain((!isSpy(fn) && fn.name) || nameAt(site) || 'call');
    return run.hold(name, args, answer) as Promise<Awaited<Value>>;
  };
}
