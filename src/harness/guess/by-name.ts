// What a value's name says of it, where its type says little.
import { joined, literal, type Code } from '../plan/code';
import type { Field, Shape } from './shapes';

/** What tells this value from others of its type. */
export interface Seed {
  text: Code;
  number: Code;
  /** Which of several fixed values to take. */
  index: number;
  /** That of a date. */
  year?: number;
  /** Whether a flag is on. Without it, that goes by `index`. */
  isOn?: boolean;
  /** By name, values that the hook's code compares with. */
  constants?: ReadonlyMap<string, unknown>;
  /** Whether the last of a type's fixed values is taken, which is seldom of a kind with the first two. */
  isLast?: boolean;
  /** Of a type's fixed values, those among these are taken if there are any. */
  preferred?: ReadonlySet<unknown>;
  /** If a list is to have a second item, the seed of that. */
  second?: Seed;
  /** Texts that a record has as keys too, so that another input's id is found in it. */
  otherKeys?: Code[];
  /** By its name, the keys that the code reads of a record. */
  keysRead?: ReadonlyMap<string, string[]>;
  hasEmptyLists?: boolean;
}

/** What `any` is taken for. `named` goes by the name; the others are for when that fails. */
export type AnyAs = 'named' | 'object' | 'array';

const DURATION = /delay|wait|timeout|interval|duration|debounce|throttle|^ms$|Ms$|millis|time$/i;
const IS_LIST = /^(deps|dependencies|items|list|values|keys|ids|rows|data|columns|errors)$|(List|Ids|Items|Names)$/;
export const OF_A_LIST = /^(map|filter|forEach|find|findIndex|some|every|reduce|join|sort|flatMap)$/;

/** A string that a schema or a parser is likely to take under this name. */
export function stringFor(name: string, { text, number, index, year = 2030 }: Seed, isAnswer: boolean): Code {
  const letter = 'ab'[index]!;
  if (/email/i.test(name))
    return isAnswer ? joined('`user${', number, '}@example.com`') : literal(`${letter}@example.com`);
  if (/(^d|D)ate$|At$|^timestamp$/.test(name)) return literal(`${year}-01-0${index + 1}T00:00:00.000Z`);
  if (/url$|href$|^src$/i.test(name)) return literal(`http://localhost/${letter}`);
  if (isAnswer && /^(id|uuid)$|Id$/.test(name)) return joined('`00000000-0000-4000-8000-${1e11 + ', number, '}`');
  return text;
}

/** A flag that keeps a hook from working is off when the others are on. */
export function flagFor(name: string, { index, isOn }: Seed): Code {
  return String(
    isOn === undefined
      ? index === 0
      : isOn !== /disable|skip|pause|loading|readonly|error|missing|hidden|deleted|kill/i.test(name),
  );
}

/** Whether a hook may rightly look at it only once. */
export const isInitial = (name: string): boolean =>
  /^(init|default|start(ing)?Value|fallback)|(Initial|Default)/.test(name);

export function numberFor(name: string, { number, index, isOn }: Seed): Code {
  if (DURATION.test(name)) return String(100 * (index + 1));
  if (/^min/i.test(name)) return '0';
  // A guessed list has one item.
  if (isOn !== undefined && /Index$/.test(name)) return String(index);
  const large = isOn === undefined || !index ? '10' : '20';
  return /^(max|total|limit|capacity)|size$/i.test(name) ? large : number;
}

/** What a name says of a value that has no type. */
export function shapeByName(name: string, anyAs: AnyAs): Shape {
  const text: Shape = { kind: 'string' };
  const field = (key: string): Field => ({ name: key, isOptional: false, shape: () => text });
  const functionOf = (returns: Shape): Shape => ({
    kind: 'function',
    parameters: [field('key')],
    returns: () => returns,
    canBeVoid: () => returns.kind === 'void',
    fields: () => [],
  });
  if (/^(on|set)[A-Z]|^(cb|fn|func|effect|dispatch)$|([cC]allback|[hH]andler|[lL]istener)$/.test(name))
    return functionOf({ kind: 'void' });
  if (/^(fetch|load|request|service)([A-Z]|er$|$)|(Fetcher|Loader)$|^async/.test(name))
    return functionOf({ kind: 'promise', of: () => text });
  if (/^ref$|Ref$/.test(name)) return { kind: 'ref', of: () => ({ kind: 'element', tag: 'div' }) };
  if (/^(e|ev|evt|event)$/.test(name)) return { kind: 'event' };
  if (/^(el|element|node|target)$/.test(name)) return { kind: 'element', tag: 'div' };
  if (DURATION.test(name) || /^(index|count|page|step|n)$|[a-z]Count$/.test(name)) return { kind: 'number' };
  if (/^(is|has|should)[A-Z]|^(enabled|open|active|disabled)$/.test(name)) return { kind: 'boolean' };
  if (/^(options|opts|config|settings)$/.test(name)) return { kind: 'object', fields: [] };
  if (/^(props|params|record|item|user)$/.test(name)) anyAs = 'object';
  if (anyAs === 'array' || IS_LIST.test(name)) return { kind: 'array', of: () => text };
  return anyAs === 'object' ? { kind: 'object', fields: [field('id'), field('name')] } : text;
}
