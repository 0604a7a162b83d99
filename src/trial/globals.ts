// What a hook can leave on the window and the page, where the next hook in the same file would meet it.

/** Some of these are accessors that keep what they are given, so the value counts beside the descriptor. */
interface Field {
  descriptor: PropertyDescriptor | undefined;
  value?: unknown;
}

export interface Change {
  owner: object;
  key: PropertyKey;
  before: Field;
  after: Field;
}

function fieldOf(owner: object, key: PropertyKey): Field {
  const descriptor = Object.getOwnPropertyDescriptor(owner, key);
  try {
    return { descriptor, value: descriptor?.set ? Reflect.get(owner, key) : descriptor?.value };
  } catch {
    return { descriptor };
  }
}

export function putField(owner: object, key: PropertyKey, { descriptor, value }: Field): void {
  if (!descriptor) return void Reflect.deleteProperty(owner, key);
  Reflect.defineProperty(owner, key, descriptor);
  if (descriptor.set && !Object.is(fieldOf(owner, key).value, value)) Reflect.set(owner, key, value);
}

/** Returns what lists the fields that have changed since. A symbol is a package's own note, and is left alone. */
export function markGlobals(): () => Change[] {
  const owners = [
    ...new Set([globalThis, globalThis.window, globalThis.document, globalThis.navigator, process.env]),
  ].filter(Boolean);
  const keysOf = Object.getOwnPropertyNames;
  const marked = owners.map((owner) => ({
    owner,
    fields: new Map(keysOf(owner).map((key) => [key, fieldOf(owner, key)])),
  }));
  return () =>
    marked.flatMap(({ owner, fields }) =>
      [...new Set([...fields.keys(), ...keysOf(owner)])]
        .map((key) => ({
          owner,
          key,
          before: fields.get(key) ?? { descriptor: undefined },
          after: fieldOf(owner, key),
        }))
        .filter(
          ({ before, after }) => !before.descriptor !== !after.descriptor || !Object.is(before.value, after.value),
        ),
    );
}

/** Returns what gives these elements their attributes back. */
export function markAttributes(elements: Element[]): () => void {
  const marks = elements.map((element) => ({ element, marked: element.cloneNode() as Element }));
  return () => {
    for (const { element, marked } of marks) {
      for (const name of element.getAttributeNames()) element.removeAttribute(name);
      for (const name of marked.getAttributeNames()) element.setAttribute(name, marked.getAttribute(name)!);
    }
  };
}

/** Returns what takes back the attributes and the head's new elements. Styles stay, since a package keeps hold of its own. */
export function markPage(): () => void {
  if (typeof document === 'undefined' || !document.head) return () => {};
  const inHead = new Set(Array.from(document.head.children));
  const restoreRoots = markAttributes([document.documentElement, document.body]);
  return () => {
    for (const element of Array.from(document.head.children))
      if (!inHead.has(element) && element.localName !== 'style') element.remove();
    restoreRoots();
  };
}
