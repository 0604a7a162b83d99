// A value as it is now, as a list of its leaves, so that runs can be compared field by field after they have ended.
import { isObject, nameOf, plain, print } from '../../core';
import { LIMITS } from '../sandbox/limits';
import { byteLengthOf, open, type Opened } from './open';

/** From a path, such as `result.items[0]`, to the text of what is there. */
export type Content = Map<string, string>;

/** A part that we could not look inside, and why not. */
export interface Unopened {
  path: string;
  why: string;
  isPastLimit: boolean;
}

type LatePart = NonNullable<Opened['late']> & { path: string };

export function pathTo(path: string, key: PropertyKey): string {
  if (typeof key !== 'string') return `${path}[${plain(String(key), Infinity)}]`;
  return /^[A-Za-z_$][\w$]*$/.test(key) ? `${path}.${key}` : `${path}[${plain(key, Infinity)}]`;
}

/** Functions all count as the same. */
function printLeaf(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  return typeof value === 'function' ? 'a function' : String(value);
}

/** Turns values into content, within the limits. */
export class Reader {
  readonly content: Content = new Map();
  unopened: Unopened | undefined = undefined;
  /** What is in promises, files and responses. Whoever can wait for these reads them. */
  readonly lateParts: LatePart[] = [];
  size = 0;
  /** A view lists the elements in its props by themselves. */
  opensElements = true;
  private values = 0;
  private readonly ancestors: unknown[] = [];

  /** `onVisit` is given each function and object that is met. */
  constructor(private readonly onVisit?: (path: string, value: object) => void) {}

  /** Whether nothing was left unopened, or to be waited for. */
  get isWhole(): boolean {
    return !this.unopened && !this.lateParts.length;
  }

  read(path: string, value: unknown, into = this.content): this {
    if (this.unopened?.isPastLimit) return this;
    if (Object(value) === value) this.onVisit?.(path, value as object);
    if (!isObject(value)) this.write(into, path, printLeaf(value));
    else if (!this.opensElements && '$$typeof' in value) this.write(into, path, `<${nameOf(value.type ?? value)}>`);
    else if (this.ancestors.includes(value))
      this.write(into, path, `what is ${this.ancestors.length - this.ancestors.indexOf(value)} above`);
    else if (this.ancestors.length >= LIMITS.levels) this.stop(path, `is over ${LIMITS.levels} levels deep`);
    else if (Array.isArray(value) && value.length > LIMITS.values) this.stop(path, `has over ${LIMITS.values} items`);
    else if (byteLengthOf(value) > LIMITS.characters) this.stop(path, `has over ${LIMITS.characters} bytes`);
    else this.readObject(path, value, into);
    return this;
  }

  private readObject(path: string, value: Record<PropertyKey, unknown>, into: Content): void {
    const { text, keys, holder = value, members, entries, late, sealed } = open(value);
    this.write(into, path, text);
    const why = sealed ?? (late && into !== this.content ? 'cannot be read inside a Set' : undefined);
    if (why) this.unopened ??= { path, why, isPastLimit: false };
    else if (late) this.lateParts.push({ ...late, path });
    this.ancestors.push(value);
    for (const key of keys ?? []) this.readField(pathTo(path, key), holder, key, into);
    for (const [key, each] of entries ?? []) this.read(`${path}.get(${printLeaf(key)})`, each, into);
    if (members) this.readMembers(path, members, into);
    this.ancestors.pop();
  }

  private readField(path: string, holder: object, key: PropertyKey, into: Content): void {
    let value: unknown;
    try {
      // Getters are called, as a component would: some libraries render only for the fields that have been read.
      value = (holder as Record<PropertyKey, unknown>)[key];
    } catch (error) {
      return this.write(into, path, `a getter that throws ${print(error)}`);
    }
    this.read(path, value, into);
  }

  /** Each field of the members is also listed by itself, so that a random one does not hide the others. */
  private readMembers(path: string, members: unknown[], into: Content): void {
    const wholes: string[] = [];
    const fields = new Map<string, string[]>();
    for (const member of members) {
      const own: Content = new Map();
      this.read(`${path}[…]`, member, own);
      wholes.push(isObject(member) ? [...own].sort().join(' ') : printLeaf(member));
      for (const [field, text] of own) {
        if (!fields.has(field)) fields.set(field, []);
        fields.get(field)!.push(text);
      }
    }
    for (const [field, texts] of fields) into.set(field, texts.sort().join(', '));
    this.write(into, `${path}.values()`, wholes.sort().join(', '));
  }

  private write(into: Content, path: string, text: string): void {
    this.size += path.length + text.length;
    if (++this.values > LIMITS.values) this.stop(path, `comes after the first ${LIMITS.values} values`);
    else if (this.size > LIMITS.characters) this.stop(path, `comes after the first ${LIMITS.characters} characters`);
    else into.set(path, text);
  }

  private stop(path: string, why: string): void {
    if (!this.unopened?.isPastLimit) this.unopened = { path, why, isPastLimit: true };
  }
}

/** The paths at which two differ. As for `toEqual`, a field that is undefined is as good as none. */
export function differences(a: Content, b: Content): string[] {
  const paths: string[] = [];
  for (const [path, text] of a) if ((b.get(path) ?? 'undefined') !== text) paths.push(path);
  for (const [path, text] of b) if (!a.has(path) && text !== 'undefined') paths.push(path);
  return paths;
}
