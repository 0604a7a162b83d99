// Guesses a value from its type.
import { array, arrow, braces, call, joined, literal, loose, named, object, type Code } from '../plan/code';
import { flagFor, numberFor, shapeByName, stringFor, type AnyAs, type Seed } from './by-name';
import type { Field, Shape } from '../reading/shapes';

export const SEEDS: [Seed, Seed] = [
  { text: '"a"', number: '1', index: 0 },
  { text: '"b"', number: '2', index: 1 },
];

/** Objects are left empty from `fullLevels` on, and past the others nothing is guessed. */
export const GUESS_LIMITS = { fullLevels: 6, levels: 12, partsOfOne: 5000, partsOfAll: 100_000 };
/** A person has to read the test. A larger value gets only the fields that the hook's code names. */
const MOST_READABLE = { parts: 50, fields: 20 };

export interface Manner {
  anyAs?: AnyAs;
  /** An answer has its optional fields too, and text that formats accept. */
  isAnswer?: boolean;
  /** Every name in the hook's code. */
  mentioned: ReadonlySet<string>;
  /** Which optional fields are given. */
  wantsOptional?(field: Field): boolean;
}

export class GuessTooLarge extends Error {}

const BUILT_INS: Record<string, (seed: Seed) => Code> = {
  Date: ({ index }) => `new Date(2030, 0, ${index + 1})`,
  RegExp: () => '/a/',
  Error: ({ text }) => call('new Error', [text]),
  URL: ({ text }) => call('new URL', [text, '"http://localhost"']),
  URLSearchParams: ({ text }) => call('new URLSearchParams', [object([['q', text]])]),
  File: ({ text }) => call('new File', [array([text]), '"a.txt"']),
  Blob: ({ text }) => call('new Blob', [array([text])]),
  Response: ({ text }) => call('new Response', [call('JSON.stringify', [text])]),
  AbortSignal: () => 'new AbortController().signal',
  Storage: () => 'localStorage',
  Window: () => 'window',
  Document: () => 'document',
};

export const elementName = (tag: string): string => (tag === 'div' ? 'element' : `${tag.replace(/\W/g, '')}Element`);

export class Values {
  /** How many guesses have rested on `any`, which another `AnyAs` would change. */
  anys = 0;
  /** How many were less than their types ask for. */
  shortfalls = 0;
  /** The tags of the elements that the guesses name. */
  readonly elements = new Set<string>();
  private parts = 0;
  private partsBefore = 0;

  private mostParts = GUESS_LIMITS.partsOfOne;
  private isLean = false;
  private readonly isAnswer: boolean;

  constructor(readonly manner: Manner) {
    this.isAnswer = !!manner.isAnswer;
  }

  resolve(shape: Shape, name: string): Shape {
    if (shape.kind !== 'any') return shape;
    this.anys++;
    return shapeByName(name, this.manner.anyAs ?? 'named');
  }

  /** Throws `GuessTooLarge` past the limits. */
  of(shape: Shape, name: string, seed: Seed): Code {
    try {
      return this.within(this.isAnswer ? GUESS_LIMITS.partsOfOne : MOST_READABLE.parts, shape, name, seed);
    } catch (error) {
      if (!(error instanceof GuessTooLarge) || this.isAnswer) throw error;
    }
    this.isLean = true;
    try {
      return this.within(GUESS_LIMITS.partsOfOne, shape, name, seed);
    } finally {
      this.isLean = false;
    }
  }

  /** The required ones, or of very many, those that the code names. */
  needed(fields: Field[]): Field[] {
    const required = fields.filter(({ isOptional }) => !isOptional);
    if (this.isAnswer || (!this.isLean && required.length <= MOST_READABLE.fields)) return required;
    const named = required.filter(({ name }) => this.manner.mentioned.has(name));
    if (named.length < required.length) this.shortfalls++;
    return named;
  }

  /** The fields that an object at that level is given. */
  wanted(fields: Field[], level: number): Field[] {
    const { isAnswer, manner } = this;
    const needed = this.needed(fields);
    const isGiven = (field: Field): boolean =>
      isAnswer
        ? level === 0 || (level < 4 && manner.mentioned.has(field.name))
        : level < 2 && !!manner.wantsOptional?.(field);
    return fields.filter((field) => (field.isOptional ? isGiven(field) : needed.includes(field)));
  }

  private within(mostParts: number, shape: Shape, name: string, seed: Seed): Code {
    this.partsBefore = this.parts;
    this.mostParts = mostParts;
    return this.part(shape, name, seed, 0);
  }

  private part(given: Shape, name: string, seed: Seed, level: number): Code {
    const { fullLevels, levels, partsOfAll } = GUESS_LIMITS;
    if (++this.parts - this.partsBefore > this.mostParts || this.parts > partsOfAll || level > levels)
      throw new GuessTooLarge();
    const shape: Shape = this.isAnswer && given.kind === 'any' ? { kind: 'string' } : this.resolve(given, name);
    const inner = (part: Shape, partName = name): Code => this.part(part, partName, seed, level + 1);
    // A type that holds itself can end only here. An answer's records are often one level down, in a list.
    const isDeep = level > (this.isAnswer ? 3 : 2);
    if (shape.isNullable && ['object', 'tuple'].includes(shape.kind) && isDeep) return loose('null');
    const hasItems = level < fullLevels - 2;
    const itemName = name.replace(/s$/, '');
    const constant = seed.constants?.get(name);
    if (typeof constant === shape.kind) return literal(constant);
    if (shape.kind === 'literal' && shape.values.includes(constant)) return loose(literal(constant));
    switch (shape.kind) {
      case 'any':
      case 'generic':
        return seed.text;
      case 'string':
        return stringFor(name, seed, this.isAnswer && seed.isOn === undefined);
      case 'number':
        return numberFor(name, seed);
      case 'bigint':
        return call('BigInt', [seed.number]);
      case 'boolean':
        return flagFor(name, seed);
      case 'void':
        return 'undefined';
      case 'event':
        return call(named('someEvent'), []);
      case 'markup':
        return call(named('createElement'), ['"p"', 'null', seed.text]);
      case 'literal': {
        const value = literal(shape.values[seed.index % shape.values.length]);
        if (this.isAnswer) return value;
        return shape.isEnum ? loose(value) : joined(value, { types: ' as const' });
      }
      case 'element':
        this.elements.add(shape.tag);
        return named(elementName(shape.tag));
      case 'builtIn':
        if (hasItems && !this.isAnswer && (shape.name === 'Set' || shape.name === 'Map')) {
          const parts = shape.parts().map((part) => inner(part, itemName));
          return call(`new ${shape.name}`, [
            array(shape.name === 'Set' ? parts.slice(0, 1) : [array(parts.slice(0, 2))]),
          ]);
        }
        return BUILT_INS[shape.name]?.(seed) ?? `new ${shape.name}()`;
      case 'ref': {
        const held = shape.of();
        return object([['current', inner(held.kind === 'any' ? { kind: 'element', tag: 'div' } : held)]]);
      }
      case 'promise':
        return call('Promise.resolve', [inner(shape.of())]);
      case 'array': {
        const seeds = hasItems ? [seed, ...(seed.second ? [seed.second] : [])] : [];
        return array(seeds.map((each) => this.part(shape.of(), itemName, each, level + 1)));
      }
      case 'tuple':
        return loose(array(shape.items.map((item) => inner(item.shape()))));
      case 'function':
        return shape.canBeVoid() || level >= fullLevels ? '() => {}' : arrow('()', inner(shape.returns()));
      case 'object': {
        // Where all changes together, an empty record stands for options that were left out.
        const [key, value] = (hasItems && seed.isOn !== undefined && shape.entry?.()) || [];
        if (key && value) {
          const keys = key.kind === 'number' ? [seed.number] : [seed.text, ...(seed.otherKeys ?? [])];
          return braces(keys.map((each) => joined(each, ': ', inner(value, itemName))));
        }
        if (level < fullLevels)
          return object(this.wanted(shape.fields, level).map((each) => [each.name, inner(each.shape(), each.name)]));
        this.shortfalls++;
        return loose('{}');
      }
    }
  }
}
