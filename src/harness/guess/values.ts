// Guesses a value from its type.
import { array, arrow, braces, call, joined, literal, loose, named, object, type Code } from '../plan/code';
import { flagFor, numberFor, shapeByName, stringFor, type AnyAs, type Seed } from './by-name';
import type { Field, Shape } from './shapes';

export const SEEDS: [Seed, Seed] = [
  { text: '"a"', number: '1', index: 0 },
  { text: '"b"', number: '2', index: 1 },
];

/** docs/scan.md states these. Objects are left empty from `fullLevels` on, and past the others nothing is guessed. */
export const GUESS_LIMITS = { fullLevels: 6, levels: 12, partsOfOne: 5000, partsOfAll: 100_000 };

export class GuessTooLarge extends Error {}

const BUILT_INS: Record<string, (seed: Seed) => Code> = {
  Date: ({ index, year = 2030 }) => `new Date(${year}, 0, ${index + 1})`,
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

function hasPreferredValue(fields: Field[], { preferred }: Seed): boolean {
  const isPreferred = (shape: Shape): boolean =>
    shape.kind === 'literal' && shape.values.some((value) => preferred!.has(value));
  return !!preferred && fields.some(({ shape }) => isPreferred(shape()));
}

export class Values {
  /** How many guesses have rested on `any`, which another `AnyAs` would change. */
  anys = 0;
  /** How many were less than their types ask for. */
  shortfalls = 0;
  /** The tags of the elements that the guesses name. */
  readonly elements = new Set<string>();
  private parts = 0;
  private partsBefore = 0;

  constructor(
    private readonly anyAs: AnyAs = 'named',
    /** An answer has its optional fields too, and text that formats accept. */
    private readonly isAnswer = false,
    /** Which other optional fields are given. */
    readonly wantsOptional: (field: Field) => boolean = () => false,
    /** How many levels deep those are. */
    private readonly optionalLevels = isAnswer ? 4 : 2,
  ) {}

  resolve(shape: Shape, name: string): Shape {
    if (shape.kind !== 'any') return shape;
    this.anys++;
    return shapeByName(name, this.anyAs);
  }

  /** Throws `GuessTooLarge` past the limits. */
  of(shape: Shape, name: string, seed: Seed): Code {
    this.partsBefore = this.parts;
    return this.part(shape, name, seed, 0);
  }

  private part(given: Shape, name: string, seed: Seed, level: number): Code {
    const { fullLevels, levels, partsOfOne, partsOfAll } = GUESS_LIMITS;
    if (++this.parts - this.partsBefore > partsOfOne || this.parts > partsOfAll || level > levels)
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
        const preferred = shape.values.filter((each) => seed.preferred?.has(each));
        const values = preferred.length ? preferred : shape.values;
        const value = literal(values.at(seed.isLast ? -1 : seed.index % values.length));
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
        const seeds = hasItems && !seed.hasEmptyLists ? [seed, ...(seed.second ? [seed.second] : [])] : [];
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
          const read = key.kind === 'string' ? (seed.keysRead?.get(name) ?? []).map(literal) : [];
          const keys = key.kind === 'number' ? [seed.number] : [seed.text, ...(seed.otherKeys ?? []), ...read];
          return braces(keys.map((each) => joined(each, ': ', inner(value, itemName))));
        }
        const fields = shape.variants?.find((each) => hasPreferredValue(each, seed)) ?? shape.fields;
        if (level < fullLevels)
          return object(this.wanted(fields, level).map((each) => [each.name, inner(each.shape(), each.name)]));
        this.shortfalls++;
        return loose('{}');
      }
    }
  }

  /** The fields that an object at that level is given. */
  wanted(fields: Field[], level: number): Field[] {
    return fields.filter(
      (field) =>
        !field.isOptional ||
        (this.isAnswer && level === 0) ||
        (level < this.optionalLevels && this.wantsOptional(field)),
    );
  }
}
