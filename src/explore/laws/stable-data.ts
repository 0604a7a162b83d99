import { isObject, print } from '../../core';
import { differences, pathTo, Reader } from '../observe/content';
import type { LawDefinition } from '../search/law';

/** A literal with fields, or a tuple with a function in it, is a way to return several things. Nobody depends on it. */
function onlyGroups(value: Record<string, unknown>): boolean {
  if (Array.isArray(value)) return value.some((item) => typeof item === 'function');
  const prototype = Object.getPrototypeOf(value) as object | null;
  return (!prototype || !Object.getPrototypeOf(prototype)) && Object.keys(value).length > 0;
}

function isSameData(before: unknown, after: unknown): boolean {
  const [a, b] = [before, after].map((value) => new Reader().read('', value).content);
  return !differences(a!, b!).length;
}

/** The first object inside `after` that is a needless copy of the one in `before`. */
function findCopy(
  before: Record<string, unknown>,
  after: Record<string, unknown>,
  path: string,
  seen: Set<object>,
): [path: string, copy: object] | undefined {
  seen.add(after);
  for (const key of Object.keys(after)) {
    const [old, now] = [before[key], after[key]];
    // An element is markup, which is new on every render by design.
    if (old === now || !isObject(old) || !isObject(now) || now.$$typeof || seen.has(now)) continue;
    const found = onlyGroups(now)
      ? findCopy(old, now, pathTo(path, key), seen)
      : isSameData(old, now) && ([pathTo(path, key), now] as [string, object]);
    if (found) return found;
  }
  return undefined;
}

export const stableData: LawDefinition = {
  isOnByDefault: false,
  sentence: 'Data in the result is new on every render',
  remedy: 'An effect that depends on it fires each time. Keep it in useMemo, or move a fixed value out of the hook.',
  watch(run, violate) {
    let last: { result: unknown; steps: number } | undefined;
    function check(): void {
      const before = last;
      last = { result: run.subject.selected(), steps: run.taken.length };
      const isRerender = run.taken.at(-1)?.step.kind === 'rerender' && before?.steps !== last.steps;
      if (!isRerender || !isObject(before?.result) || !isObject(last.result)) return;
      const [path, copy] = findCopy(before.result, last.result, 'result', new Set()) ?? [];
      if (path) violate({ text: `${path} is a new ${print(copy)}, though nothing has changed.` });
    }
    return {
      onCommit() {
        try {
          check();
        } catch {
          // `select` need only cope with results at rest.
          last = undefined;
        }
      },
    };
  },
};
