// What is inside each kind of object. No comparison library serves here: a run's values must be copied before the
// next run changes them, and one that cannot be opened must be told apart from one that is the same.
import { isObject, nameOf } from '../../core';

type Fields = Record<PropertyKey, unknown>;

export interface Opened {
  /** Says what it is. */
  text: string;
  /** The keys of the value that hold its parts, or else of `holder`. */
  keys?: PropertyKey[];
  holder?: object;
  /** Parts that have no order. */
  members?: unknown[];
  /** A Map's values, by the keys that can be written down. */
  entries?: Array<[unknown, unknown]>;
  /** A part that is not there at once. Unless it `needsRealTime`, it may never come. */
  late?: { read(): Promise<unknown>; needsRealTime: boolean };
  /** Why we cannot look inside. */
  sealed?: string;
}

const SEALED = /^Weak(Map|Set)$|Stream|Iterator|Generator|^CryptoKey$|^FinalizationRegistry$/;
const BOXES = /^(RegExp|URL|URLSearchParams|String|Number|Boolean|BigInt|Intl\.Locale)$/;
/** A private field, as it is written and as TypeScript, Babel and esbuild compile it. */
const PRIVATE_FIELD =
  /this\.(#[\w$]+)(?![\w$]|\s*\()|([\w$]+)\.set\(this\b|(?:__privateAdd|PrivateFieldInitSpec)\(this, ([\w$]+)/g;
const BYTES_AT_ONCE = 8192;

const tagOf = (value: object): string => Object.prototype.toString.call(value).slice(8, -1);

function ownKeys(value: object): PropertyKey[] {
  const symbols = Object.getOwnPropertySymbols(value).filter((key) =>
    Object.prototype.propertyIsEnumerable.call(value, key),
  );
  return [...Object.getOwnPropertyNames(value), ...symbols];
}

function printBytes(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += BYTES_AT_ONCE)
    text += String.fromCharCode(...bytes.subarray(at, at + BYTES_AT_ONCE));
  return text;
}

export function byteLengthOf(value: object): number {
  return ArrayBuffer.isView(value) || tagOf(value).endsWith('ArrayBuffer') ? (value as ArrayBuffer).byteLength : 0;
}

function openBytes(tag: string, value: ArrayBuffer | ArrayBufferView): Opened {
  const bytes = ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value);
  return { text: `${tag}(${JSON.stringify(printBytes(bytes))})` };
}

function openBlob(tag: string, blob: Blob): Opened {
  const keys = ['name', 'type', 'size', 'lastModified'];
  // jsdom's has no method that reads it.
  const inner = Object.getOwnPropertySymbols(blob)
    .map((key) => (blob as unknown as Fields)[key])
    .find(isObject);
  const bytes = inner?._buffer ?? inner?._bytes;
  if (bytes) return { text: `${tag} of ${openBytes('bytes', bytes as Uint8Array).text}`, keys };
  if (!blob.arrayBuffer) return { text: tag, sealed: `is a ${tag} that cannot be read` };
  return { text: tag, keys, late: { read: () => blob.arrayBuffer(), needsRealTime: true } };
}

function openMessage(tag: string, message: Response): Opened {
  const keys = ['method', 'url', 'status', 'statusText', 'headers', 'bodyUsed'];
  if (message.bodyUsed) return { text: tag, keys };
  return { text: tag, keys, late: { read: () => message.clone().arrayBuffer(), needsRealTime: true } };
}

function openMap(map: Map<unknown, unknown>): Opened {
  const hasPlainKeys = ![...map.keys()].some((key) => Object(key) === key);
  return { text: `a Map of ${map.size}`, ...(hasPlainKeys ? { entries: [...map] } : { members: [...map] }) };
}

const identities = new WeakMap<object, number>();
let nextIdentity = 0;

/** A component that the hook makes anew in each run has no lasting identity, so its source stands beside that. */
function openElement({ type, key, props, children }: Fields): Opened {
  const component = Object(type) === type ? (type as object) : undefined;
  if (component && !identities.has(component)) identities.set(component, nextIdentity++);
  const source = typeof type === 'function' ? String(type) : undefined;
  const holder = { key, props, children, source, component: component && identities.get(component) };
  return { text: `<${nameOf(type)}>`, holder, keys: Object.keys(holder) };
}

function openNode(node: Node): Opened {
  const text =
    (node as Element).outerHTML ?? `${node.nodeName} ${node.nodeType === node.DOCUMENT_NODE ? '' : node.textContent}`;
  return { text, keys: ['value', 'checked'] };
}

interface Kind {
  getters: string[];
  /** A private field that no getter reads. */
  hidden: string | undefined;
  isNative: boolean;
}

const kinds = new WeakMap<object, Kind>();

/** What a class and those that it extends say of their instances. */
function kindOf(prototype: object): Kind {
  const known = kinds.get(prototype);
  if (known) return known;
  const getters = new Map<string, string>();
  const sources: string[] = [];
  for (let each = prototype; Object.getPrototypeOf(each); each = Object.getPrototypeOf(each) as object) {
    sources.push(String(each.constructor));
    for (const [key, { get }] of Object.entries(Object.getOwnPropertyDescriptors(each)))
      if (get) getters.set(key, String(get));
  }
  const read = new Set([...getters.values()].join(' ').match(/#?[\w$]+/g));
  const fields = [...sources.join(' ').matchAll(PRIVATE_FIELD)].map((match) => (match[1] ?? match[2] ?? match[3])!);
  const kind = {
    getters: [...getters.keys()],
    hidden: fields.find((field) => !read.has(field)),
    isNative: sources.some((source) => source.includes('[native code]') && !source.includes('Object()')),
  };
  kinds.set(prototype, kind);
  return kind;
}

/** One of the host's own classes, whose getters are all that it shows. */
function openPlatformObject(tag: string, value: Fields): Opened {
  if (typeof value.resolvedOptions === 'function')
    return { text: `${tag}(${JSON.stringify(value.resolvedOptions())})` };
  const keys = [...Object.keys(value), ...kindOf(Object.getPrototypeOf(value) as object).getters];
  const items = Symbol.iterator in value ? [...(value as unknown as Iterable<unknown>)] : undefined;
  if (items) return { text: tag, holder: items, keys: Object.keys(items) };
  return keys.length ? { text: tag, keys } : { text: tag, sealed: `is a ${tag}, which cannot be opened` };
}

function openInstance(value: Fields, prototype: object): Opened {
  const name = prototype.constructor?.name || 'class';
  const { getters, hidden, isNative } = kindOf(prototype);
  const keys = [...ownKeys(value), ...getters];
  if (hidden) return { text: name, sealed: `is a ${name}, whose private field ${hidden} no getter shows` };
  return isNative && !keys.length
    ? { text: name, sealed: `is a ${name}, which cannot be opened` }
    : { text: `a ${name}`, keys };
}

export function open(value: Fields): Opened {
  if (Array.isArray(value)) return { text: `${value.length} items`, keys: Object.keys(value) };
  if (value === (globalThis as unknown) || value.window === value) return { text: 'the window' };
  // An element's other fields are React's notes on where it was made. The rest are components and contexts.
  if (typeof value.$$typeof === 'symbol') return openElement('key' in value ? value : { type: value });
  const prototype = Object.getPrototypeOf(value) as object | null;
  const tag = tagOf(value);
  if (!prototype || (tag === 'Object' && !Object.getPrototypeOf(prototype)))
    return { text: 'an object', keys: ownKeys(value) };

  const unknown = value as unknown;
  if (tag === 'Date') return { text: `Date(${Number(value)})` };
  if (tag === 'Error' || tag === 'DOMException')
    return { text: `${value.name}(${value.message})`, keys: [...Object.keys(value), 'cause', 'errors'] };
  if (BOXES.test(tag) || tag.startsWith('Temporal.')) return { text: String(value) };
  if (tag === 'Map') return openMap(unknown as Map<unknown, unknown>);
  if (tag === 'Set') return { text: `a Set of ${value.size}`, members: [...(unknown as Set<unknown>)] };
  if (tag === 'WeakRef') return { text: tag, holder: [(unknown as WeakRef<object>).deref()], keys: ['0'] };
  if (tag === 'Promise')
    return { text: 'a promise', late: { read: () => unknown as Promise<unknown>, needsRealTime: false } };
  if (ArrayBuffer.isView(value) || tag.endsWith('ArrayBuffer')) return openBytes(tag, unknown as ArrayBuffer);
  if (tag === 'Blob' || tag === 'File') return openBlob(tag, unknown as Blob);
  if (typeof value.clone === 'function' && 'bodyUsed' in value) return openMessage(tag, unknown as Response);
  if (typeof value.cloneNode === 'function' && typeof value.nodeType === 'number') return openNode(unknown as Node);
  if (SEALED.test(tag)) return { text: tag, sealed: `is a ${tag}, which cannot be opened` };
  const isPlatforms = tag !== 'Object' && (tag in globalThis || tag.startsWith('Intl.'));
  return isPlatforms ? openPlatformObject(tag, value) : openInstance(value, prototype);
}
