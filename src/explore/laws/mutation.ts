import { callingFrames, isObject, packageOf, print, printSlot } from '../../core';
import type { SlotCall } from '../../source/places';
import { pathTo } from '../observe/content';
import type { LawDefinition } from '../search/law';

const DEEPEST = 4;
const MOST_WATCHED = 200;

/** What is in plain data. Undefined for what is meant to change: a ref, an instance, or a thing with methods. */
function entriesOf(value: object): Array<[unknown, unknown]> | undefined {
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  if (tag === 'Map' || tag === 'Set')
    return Object.keys(value).length ? undefined : [...(value as Map<unknown, unknown>).entries()];
  const prototype = Object.getPrototypeOf(value) as object | null;
  const isPlain = Array.isArray(value) || !prototype || !Object.getPrototypeOf(prototype);
  if (!isPlain || 'current' in value || '$$typeof' in value) return undefined;
  return Object.keys(value).map((key) => [key, Object.getOwnPropertyDescriptor(value, key)?.value]);
}

const isSame = (before: unknown[][], after: unknown[][] = []): boolean =>
  before.length === after.length &&
  before.every((entry, index) => entry.every((part, at) => Object.is(part, after[index]![at])));

export const mutation: LawDefinition = {
  isOnByDefault: false,
  sentence: 'Data in a committed result is changed in place',
  remedy: 'React does not see such a change, and nor does a memo. Make a changed copy, and set that.',
  mustRecur: true,
  watch({ subject, trace }, violate) {
    const watched = new Map<object, { path: string; slot?: SlotCall; entries: Array<[unknown, unknown]> }>();
    function remember(value: unknown, path: string, depth: number, slot?: SlotCall): void {
      if (!isObject(value) || depth > DEEPEST || watched.size >= MOST_WATCHED || watched.has(value)) return;
      const entries = entriesOf(value);
      if (!entries) return;
      if (!entries.some(([, part]) => typeof part === 'function')) watched.set(value, { path, slot, entries });
      for (const [key, part] of entries)
        remember(part, pathTo(path, isObject(key) ? '…' : String(key)), depth + 1, slot);
    }
    /** A component's data is in its state. Only a traced run can tell which of that is a library's, which may be meant to change. */
    function rememberState(): void {
      subject.tree.slots.forEach(({ kind, value }, index) => {
        const call = trace?.hookCalls[index] ?? { kind, index, site: undefined };
        const isOwn = !call.site || !packageOf(callingFrames(call.site)[0]);
        const isCollection = isObject(value) && 'has' in value;
        if (/^use(State|Reducer)$/.test(kind) && isOwn && !isCollection) remember(value, printSlot(call), 0, call);
      });
    }
    function check(): void {
      for (const [value, { path, slot, entries }] of watched)
        if (!isSame(entries, entriesOf(value)))
          return violate({
            text: `${path} became ${print(value)} after it was ${subject.view ? 'rendered' : 'returned'}.`,
            slot,
          });
    }
    return {
      onCommit() {
        check();
        watched.clear();
        try {
          if (!subject.view) remember(subject.selected(), 'result', 0);
        } catch {
          // `select` need only cope with results at rest.
        }
      },
      onRendered() {
        check();
        if (subject.view) rememberState();
      },
    };
  },
};
