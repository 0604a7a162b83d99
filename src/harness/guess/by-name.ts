// What a value's name says of it, where its type says little.
import { joined, literal, type Code } from '../plan/code';
import type { Field, Shape } from '../reading/shapes';
import { endsWithWord, hasWord, startsWithWord } from '../reading/words';

/** What tells this value from others of its type. */
export interface Seed {
  text: Code;
  number: Code;
  /** Which of several fixed values to take. */
  index: number;
  /** Whether a flag is on. Without it, that goes by `index`. */
  isOn?: boolean;
  /** By name, values that the hook's code compares with. */
  constants?: ReadonlyMap<string, unknown>;
  /** If a list is to have a second item, the seed of that. */
  second?: Seed;
  /** Texts that a record has as keys too, so that another input's id is found in it. */
  otherKeys?: Code[];
}

/** What `any` is taken for. `named` goes by the name; the others are for when that fails. */
export type AnyAs = 'named' | 'object' | 'array';

const isDuration = (name: string): boolean =>
  hasWord(name, 'delay wait timeout interval duration debounce throttle millis milliseconds') ||
  endsWithWord(name, 'ms time');
const IS_LIST = /^(deps|dependencies|items|list|values|keys|ids|rows|data|columns|errors)$|(List|Ids|Items|Names)$/;
export const OF_A_LIST = /^(map|filter|forEach|find|findIndex|some|every|reduce|join|sort|flatMap)$/;

/** A string that a schema or a parser is likely to take under this name. */
export function stringFor(name: string, { text, number, index }: Seed, isAnswer: boolean): Code {
  const letter = 'ab'[index]!;
  if (hasWord(name, 'email'))
    return isAnswer ? joined('`user${', number, '}@example.com`') : literal(`${letter}@example.com`);
  if (/(^d|D)ate$|At$|^timestamp$/.test(name)) return literal(`2030-01-0${index + 1}T00:00:00.000Z`);
  if (endsWithWord(name, 'url href src')) return literal(`http://localhost/${letter}`);
  if (isAnswer && /^(id|uuid)$|Id$/.test(name)) return joined('`00000000-0000-4000-8000-${1e11 + ', number, '}`');
  return text;
}

/** A flag that keeps a hook from working is off when the others are on. */
export function flagFor(name: string, { index, isOn }: Seed): Code {
  return String(
    isOn === undefined
      ? index === 0
      : isOn !==
          hasWord(
            name.replace(/readOnly/i, 'Readonly'),
            'disable disabled skip pause paused loading readonly error hidden',
          ),
  );
}

export function numberFor(name: string, { number, index, isOn }: Seed): Code {
  if (isDuration(name)) return String(100 * (index + 1));
  if (startsWithWord(name, 'min minimum')) return '0';
  // A guessed list has one item.
  if (isOn !== undefined && /Index$/.test(name)) return String(index);
  const large = isOn === undefined || !index ? '10' : '20';
  return startsWithWord(name, 'max maximum total limit capacity') || endsWithWord(name, 'size') ? large : number;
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
  if (isDuration(name) || /^(index|count|page|step|n)$|[a-z]Count$/.test(name)) return { kind: 'number' };
  if (/^(is|has|should)[A-Z]|^(enabled|open|active|disabled)$/.test(name)) return { kind: 'boolean' };
  if (/^(options|opts|config|settings)$/.test(name)) return { kind: 'object', fields: [] };
  if (/^(props|params|record|item|user)$/.test(name)) anyAs = 'object';
  if (anyAs === 'array' || IS_LIST.test(name)) return { kind: 'array', of: () => text };
  return anyAs === 'object' ? { kind: 'object', fields: [field('id'), field('name')] } : text;
}
