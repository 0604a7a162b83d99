// A call in which one thing changes at a time. All else keeps its identity, so that a list which lacks that one thing
// does not run again for another's sake.
import { array, braces, field, flat, joined, literal, loose, member, named, object, type Code } from '../plan/code';
import type { HookCall } from '../plan/plan';
import { isInitial, type Seed } from './by-name';
import { CallGuesser } from './calls';
import type { Hook } from './hooks';
import type { Names } from './names';
import type { Field, Shape } from './shapes';
import { Values } from './values';

const MOST_INPUTS = 16;
const DEEPEST_FIELD = 2;

/** Another value, and how soon it is played: a change, then a new object as a whole, then what is missing or empty. */
type Variation = [value: Code, rank: 0 | 1 | 2];

/** Text that is long enough for a search to start. */
export function variedSeeds(isOn: boolean, constants?: ReadonlyMap<string, unknown>): [Seed, Seed] {
  const repeats = constants ? 5 : 1;
  return [
    { text: literal('alpha'.repeat(repeats)), number: '1', index: 0, isOn, constants },
    { text: literal('bravo'.repeat(repeats)), number: '2', index: 1, isOn: !isOn },
  ];
}

/** For code that waits for more than one item, or that does nothing in the first of a type's fixed values. */
export function fullerSeeds(): [Seed, Seed] {
  const [first, other] = variedSeeds(true);
  const second: Seed = { text: literal('charlie'), number: '3', index: 0, isOn: true };
  return [
    { ...first, index: 1, second },
    { ...other, index: 0, second: { ...second, index: 1 } },
  ];
}

/** For code that groups a list's items by a text, or that tells a type's fixed values apart by their kind. */
export function groupedSeeds(): [Seed, Seed] {
  const [first, other] = variedSeeds(true);
  return [
    { ...first, second: { ...first, number: '3', index: 1 } },
    { ...other, isLast: true, second: { ...other, number: '4', index: 0 } },
  ];
}

/** A search for a guessed text finds nothing in any data. */
export function unfilteredSeeds(mentioned: ReadonlySet<string>): [Seed, Seed] {
  const [first, other] = variedSeeds(true);
  const searches = [...mentioned].filter((name) => /search|query|filter/i.test(name));
  return [{ ...first, constants: new Map(searches.map((name) => [name, ''])) }, other];
}

export class VariedCallGuesser extends CallGuesser {
  private readonly variations: Array<(owner: string) => Variation[]> = [];

  /** `mentioned` holds every name in the hook's own code. A field that is not among them is not varied alone, nor is one of `wholes`. */
  constructor(
    hook: Hook,
    values: Values,
    names: Names,
    seeds: [Seed, Seed],
    private readonly mentioned: ReadonlySet<string>,
    private readonly wholes: ReadonlySet<string>,
  ) {
    super(hook, values, names);
    this.seeds = seeds;
  }

  protected override inputs(): Code[] {
    const { parts } = this;
    if (!parts.length) return [];
    const isAlone = parts.length === 1;
    const name = this.names.take('first');
    this.constants.push([name, isAlone ? parts[0]![1][0]! : object(parts.map(([key, [value]]) => [key, value!]))]);
    const all = parts.flatMap(([key], index) =>
      isAlone ? this.variations[index]!(name) : within(name, key, this.variations[index]!(member(name, key))),
    );
    return [named(name), ...all.sort((a, b) => a[1] - b[1]).map(([value]) => value)].slice(0, MOST_INPUTS);
  }

  protected override dataFor(shape: Shape, name: string, isOptional: boolean): Code {
    const first = this.values.of(shape, name, this.seeds[0]);
    const vary = (path: string): Variation[] => this.vary(shape, name, path, isOptional, 0);
    if (!vary('').length) return this.fixed(shape, name, first);
    this.variations.push(vary);
    return this.addPart(name, [first]);
  }

  /** A function may come with its own list of dependencies, and is then rightly kept until that changes. */
  protected override addFunctions(name: string, [first]: Code[]): Code {
    return this.addConstant(name, first!);
  }

  private vary(given: Shape, name: string, path: string, isOptional: boolean, level: number): Variation[] {
    const { values, seeds } = this;
    const shape = values.resolve(given, name);
    if (isInitial(name) || ['function', 'element', 'ref', 'event', 'promise'].includes(shape.kind)) return [];
    const other = values.of(shape, name, seeds[1]);
    const differs = flat(other) !== flat(values.of(shape, name, seeds[0]));
    // React does not let a list of dependencies change its length.
    const isList = /^dep/i.test(name);
    const canBeEmptied = shape.kind === 'array' && !isList;
    const absent = !isList && (shape.absent ?? (isOptional && 'undefined'));
    const missing = [absent, canBeEmptied && '[]'].flatMap((value): Variation[] =>
      value && shape.kind !== 'boolean' ? [[value, 2]] : [],
    );
    if (shape.kind === 'tuple' && shape.items.length > 1 && differs && !isList)
      return [...this.varyItems(shape.items, name), [other, 1], ...missing];
    if (shape.kind !== 'object' || level >= DEEPEST_FIELD) return differs ? [[other, 0], ...missing] : missing;

    const passed = values.wanted(shape.fields, level);
    const fields = passed
      .filter((each) => this.mentioned.has(each.name) && !(level === 0 && this.wholes.has(name)))
      .flatMap((each) =>
        within(
          path,
          each.name,
          this.vary(each.shape(), each.name, member(path, each.name), each.isOptional, level + 1),
        ),
      );
    if (!differs || passed.some((each) => isInitial(each.name))) return [...fields, ...missing];
    // Another record, which has none of the optional fields.
    const bare: Variation[] = passed.some((each) => each.isOptional)
      ? [[new Values().of(shape, name, seeds[1]), 1]]
      : [];
    return [...fields, [other, 1], ...bare, ...missing];
  }

  private varyItems(items: Field[], name: string): Variation[] {
    const [first, other] = this.seeds.map((seed) => items.map(({ shape }) => this.values.of(shape(), name, seed)));
    return other!.flatMap((value, at): Variation[] => {
      const changed = first!.map((item, index) => (index === at ? value : item));
      return flat(value) === flat(first![at]!) ? [] : [[loose(array(changed)), 0]];
    });
  }
}

/** Repeats the first input, which `sameSpies` takes for one in which only the callbacks are new. */
export function addNewCallbacks({ inputs }: HookCall): void {
  if (inputs.length) inputs.push(inputs[0]!);
}

/** The object at `path`, with each of these in the place of one field. */
function within(path: string, key: string, variations: Variation[]): Variation[] {
  return variations.map(([value, rank]) => [braces([joined('...', path), field(key, value)]), rank]);
}
