// A value as it is now, as a list of its leaves, so that runs can be compared field by field after they have ended.
import { isObject, isThenable, plain } from '../../core';

/** From a path, such as `result.items[0]`, to the text of what is there. */
export type Content = Map<string, string>;

const MOST_LEAVES = 100_000;

const pathTo = (path: string, key: string): string =>
  /^[A-Za-z_$][\w$]*$/.test(key) ? `${path}.${key}` : `${path}[${plain(key, Infinity)}]`;

/** Says what an object is, and gives its parts. */
function open(value: Record<string, unknown>): [string, object] {
  if (Array.isArray(value)) return [`${value.length} items`, value];
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  if (tag === 'Date') return [`Date(${Number(value)})`, {}];
  if (tag === 'Error' || tag === 'DOMException') return [`${value.name}(${value.message})`, value];
  if (/^(RegExp|URL|URLSearchParams)$/.test(tag)) return [String(value), {}];
  if (/^(Map|Set|Headers|FormData)$/.test(tag)) return [tag, [...(value as unknown as Iterable<unknown>)]];
  // An element's other fields are React's notes on where it was made.
  if (value.$$typeof) return ['an element', { key: value.key, props: value.props }];
  if (typeof value.nodeName === 'string') return [`<${value.nodeName}>`, {}];
  return isThenable(value) ? ['a promise', {}] : ['an object', value];
}

/** Functions go to `onFunction`, and all count as the same. */
export function contentOf(root: unknown, onFunction?: (path: string, found: unknown) => void): Content {
  const content: Content = new Map();
  const ancestors: unknown[] = [];
  function add(path: string, value: unknown): void {
    if (typeof value === 'function') onFunction?.(path, value);
    if (!isObject(value)) {
      const text =
        typeof value === 'string' ? JSON.stringify(value) : typeof value === 'function' ? 'a function' : String(value);
      return void content.set(path, text);
    }
    if (ancestors.includes(value) || content.size > MOST_LEAVES) return void content.set(path, '…');
    const [text, parts] = open(value);
    content.set(path, text);
    ancestors.push(value);
    for (const key of Object.keys(parts)) {
      try {
        // Getters are called, as a component would: some libraries render only for the fields that have been read.
        add(pathTo(path, key), (parts as Record<string, unknown>)[key]);
      } catch {
        content.set(pathTo(path, key), 'unreadable');
      }
    }
    ancestors.splice(ancestors.indexOf(value));
  }
  add('result', root);
  return content;
}

/** The paths at which two differ. As for `toEqual`, a field that is undefined is as good as none. */
export function differences(a: Content, b: Content): string[] {
  const paths: string[] = [];
  for (const [path, text] of a) if ((b.get(path) ?? 'undefined') !== text) paths.push(path);
  for (const [path, text] of b) if (!a.has(path) && text !== 'undefined') paths.push(path);
  return paths;
}
