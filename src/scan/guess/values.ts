// Guesses a value from its type, and where that says little, from its name.
import { array, arrow, call, joined, literal, object, type Code } from './code';
import type { Field, Shape } from './shapes';

/** What tells this value from others of its type: a string and a number, as code. */
export interface Seed {
  text: string;
  number: string;
  /** Which of several fixed values to take. */
  index: number;
}

export const SEEDS: [Seed, Seed] = [
  { text: '"a"', number: '1', index: 0 },
  { text: '"b"', number: '2', index: 1 },
];

/** What `any` is taken for. `named` goes by the name; the others are for when that fails. */
export type Hunch = 'named' | 'object' | 'array';

const DEEPEST = 6;
const DURATION = /delay|wait|timeout|interval|duration|debounce|throttle|^ms$|Ms$|millis|time$/i;
const IS_LIST = /^(deps|dependencies|items|list|values|keys|ids|rows|data|columns)$|(List|Ids|Items|Names)$/;

const BUILT_INS: Record<string, (seed: Seed) => string> = {
  Date: ({ index }) => `new Date(2030, 0, ${index + 1})`,
  RegExp: () => '/a/',
  Error: ({ text }) => `new Error(${text})`,
  URL: ({ text }) => `new URL(${text}, "http://localhost")`,
  URLSearchParams: ({ text }) => `new URLSearchParams({ q: ${text} })`,
  File: ({ text }) => `new File([${text}], "a.txt")`,
  Blob: ({ text }) => `new Blob([${text}])`,
  Response: ({ text }) => `new Response(JSON.stringify(${text}))`,
  AbortSignal: () => 'new AbortController().signal',
  Storage: () => 'localStorage',
  Window: () => 'window',
  Document: () => 'document',
};

/** A string that a schema or a parser is likely to take under this name. */
function stringFor(name: string, seed: Seed, isAnswer: boolean): string {
  const { text, number, index } = seed;
  if (/email/i.test(name))
    return isAnswer ? `\`user\${${number}}@example.com\`` : literal(`${'ab'[index]}@example.com`);
  if (/(^d|D)ate$|At$|^timestamp$/.test(name)) return literal(`2030-01-0${index + 1}T00:00:00.000Z`);
  if (/url$|href$|^src$/i.test(name))
    return isAnswer ? '"http://localhost/a"' : literal(`http://localhost/${'ab'[index]}`);
  if (isAnswer && /^(id|uuid)$|Id$/.test(name)) return `\`00000000-0000-4000-8000-\${1e11 + ${number}}\``;
  return text;
}

function numberFor(name: string, { number, index }: Seed): string {
  if (DURATION.test(name)) return String(100 * (index + 1));
  if (/^min/i.test(name)) return '0';
  return /^(max|total|limit|capacity)|size$/i.test(name) ? '10' : number;
}

/** What a name says of a value that has no type. */
export function shapeByName(name: string, hunch: Hunch): Shape {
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
  if (DURATION.test(name) || /^(index|count|page|step|n)$/.test(name)) return { kind: 'number' };
  if (/^(is|has|should)[A-Z]|^(enabled|open|active|disabled)$/.test(name)) return { kind: 'boolean' };
  if (/^(options|opts|config|settings)$/.test(name)) return { kind: 'object', fields: [] };
  if (/^(props|params|record|item|user)$/.test(name)) hunch = 'object';
  if (hunch === 'array' || IS_LIST.test(name)) return { kind: 'array', of: () => text };
  return hunch === 'object' ? { kind: 'object', fields: [field('id'), field('name')] } : text;
}

export class Values {
  /** Whether a guess has rested on `any`, so that another hunch would give another value. */
  hasMetAny = false;
  /** The tags of the elements that the guesses name. */
  readonly elements = new Set<string>();

  constructor(
    private readonly isTyped: boolean,
    private readonly hunch: Hunch = 'named',
    /** An answer has its optional fields too, and text that formats accept. */
    private readonly isAnswer = false,
  ) {}

  /** For a value that is not all that its type asks for. */
  loose(code: Code): Code {
    return this.isTyped ? joined(code, ' as never') : code;
  }

  resolve(shape: Shape, name: string): Shape {
    if (shape.kind !== 'any') return shape;
    this.hasMetAny = true;
    return shapeByName(name, this.hunch);
  }

  of(given: Shape, name: string, seed: Seed, depth = 0): Code {
    const shape = this.isAnswer && given.kind === 'any' ? ({ kind: 'string' } as const) : this.resolve(given, name);
    const inner = (part: Shape, partName = name): Code => this.of(part, partName, seed, depth + 1);
    switch (shape.kind) {
      case 'any':
      case 'generic':
        return seed.text;
      case 'string':
        return stringFor(name, seed, this.isAnswer);
      case 'number':
        return numberFor(name, seed);
      case 'bigint':
        return `BigInt(${seed.number})`;
      case 'boolean':
        return String(seed.index === 0);
      case 'void':
        return 'undefined';
      case 'event':
        return call('someEvent', []);
      case 'literal': {
        const value = literal(shape.values[seed.index % shape.values.length]);
        return shape.isEnum ? this.loose(value) : this.isTyped && !this.isAnswer ? `${value} as const` : value;
      }
      case 'element':
        this.elements.add(shape.tag);
        return elementName(shape.tag);
      case 'builtIn':
        return BUILT_INS[shape.name]?.(seed) ?? `new ${shape.name}()`;
      case 'ref': {
        const held = shape.of();
        return object([['current', inner(held.kind === 'any' ? { kind: 'element', tag: 'div' } : held)]]);
      }
      case 'promise':
        return call('Promise.resolve', [inner(shape.of())]);
      case 'array':
        return array(depth < DEEPEST - 2 ? [inner(shape.of(), name.replace(/s$/, ''))] : []);
      case 'tuple':
        return this.loose(array(shape.items.map((item) => inner(item.shape()))));
      case 'function':
        return shape.canBeVoid() || depth >= DEEPEST ? '() => {}' : arrow('()', inner(shape.returns()));
      case 'object':
        return depth >= DEEPEST ? this.loose('{}') : object(this.fieldsOf(shape.fields, seed, depth));
    }
  }

  private fieldsOf(fields: Field[], seed: Seed, depth: number): Array<[string, Code]> {
    const wanted = fields.filter(({ isOptional }) => !isOptional || (this.isAnswer && depth === 0));
    return wanted.map(({ name, shape }) => {
      const part = shape();
      const isEnough = depth >= 2 && part.isNullable && part.kind === 'object';
      return [name, isEnough ? this.loose('null') : this.of(part, name, seed, depth + 1)];
    });
  }
}

export const elementName = (tag: string): string => (tag === 'div' ? 'element' : `${tag.replace(/\W/g, '')}Element`);
