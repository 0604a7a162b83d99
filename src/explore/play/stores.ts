// For the option `compareStores`. What a hook dispatches or tells a provider, such as a toast, others put on the screen.
import { isObject } from '../../core';
import type { Slot, Tree } from '../../runtime/tree';
import { Reader, type Content } from '../observe/content';

export const isState = ({ kind }: Slot): boolean => kind === 'useState' || kind === 'useReducer';

export const isPlainState = (slot: Slot): boolean =>
  isState(slot) && (!isObject(slot.value) || Array.isArray(slot.value) || slot.value.constructor?.name === 'Object');

/** A store may also be kept as a ref's `current`, as a table is, or as a field of a context's value. */
function storesIn({ value }: Slot): Array<{ getState(): unknown }> {
  const fields = isObject(value) && !Array.isArray(value) ? Object.values(Object.getOwnPropertyDescriptors(value)) : [];
  return [value, ...fields.map((field): unknown => field.value)].filter(
    (each): each is { getState(): unknown } =>
      typeof Object.getOwnPropertyDescriptor(Object(each), 'getState')?.value === 'function',
  );
}

/** Nothing, if it cannot be read whole. */
function contentOf(path: string, get: () => unknown): Content {
  try {
    const reader = new Reader().read(path, get());
    return reader.isWhole ? reader.content : new Map();
  } catch {
    return new Map();
  }
}

export function readStores({ wrappersSlots, slots }: Tree, into: Content): void {
  const stores = [...new Set([...wrappersSlots, ...slots].flatMap(storesIn))];
  const states = wrappersSlots.filter((slot) => isPlainState(slot) && !storesIn(slot).length);
  const contents = [
    ...stores.map((store, index) => contentOf(`store #${index + 1}`, () => store.getState())),
    ...states.map(({ value }, index) => contentOf(`the wrapper's state #${index + 1}`, () => value)),
  ];
  for (const content of contents) for (const [path, text] of content) into.set(path, text);
}
