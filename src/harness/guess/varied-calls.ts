// A call in which one thing changes at a time. All else keeps its identity, so that a list which lacks that one thing
// does not run again for another's sake.
import { array, braces, field, flat, joined, loose, member, named, object, type Code } from '../plan/code';
import type { HookCall } from '../plan/plan';
import { isDependencies, isInitial } from '../reading/words';
import type { Seed } from './by-name';
import { CallGuesser, type Inputs } from './calls';
import type { Compared } from '../reading/constants';
import type { Hook } from './hooks';
import type { Names } from './names';
import type { Field, FunctionShape, Shape } from '../reading/shapes';
import { Values } from './values';

const MOST_INPUTS = { usual: 16, wide: 40 };
const DEEPEST_FIELD = 2;
const MOST_EDGE_VALUES = 4;

/** How soon another value is played. */
const RANK = { lacking: 0, changed: 1, whole: 2, missing: 3 };

type Variation = [value: Code, rank: number];

/** What the hook's code says of the values that it is given. */
export interface Clues {
  isWide: boolean;
  /** Every name in it. A field that is not among them is not varied alone. */
  mentioned: ReadonlySet<string>;
  /** The names of what the lists in doubt lack. These get more values, and get them first. */
  lacking: ReadonlySet<string>;
  /** Those of them that are lacking as a whole, and not only for a field of theirs. */
  lackingWhole: ReadonlySet<string>;
  constants: Compared[];
}

export class VariedCallGuesser extends CallGuesser {
  private readonly variations: Array<(owner: string) => Variation[]> = [];

  constructor(
    hook: Hook,
    values: Values,
    names: Names,
    seeds: [Seed, Seed],
    private readonly clues: Clues,
  ) {
    super(hook, values, names);
    this.seeds = seeds;
  }

  protected override inputs(): Inputs {
    const { parts } = this;
    if (!parts.length) return { inputs: [], sideInputs: [] };
    const isAlone = parts.length === 1;
    const name = this.names.take('first');
    this.constants.push([name, isAlone ? parts[0]![1][0]! : object(parts.map(([key, [value]]) => [key, value!]))]);
    const all = this.merged(
      parts.map(([key], index) =>
        isAlone ? this.variations[index]!(name) : within(name, key, this.variations[index]!(member(name, key))),
      ),
    );
    const others = all.sort((a, b) => a[1] - b[1]).slice(0, MOST_INPUTS[this.clues.isWide ? 'wide' : 'usual'] - 1);
    return {
      inputs: [named(name), ...others.map(([value]) => value)],
      sideInputs: others.flatMap(([, rank], index) => (rank === RANK.lacking ? [] : [index + 1])),
    };
  }

  protected override dataFor(shape: Shape, name: string, isOptional: boolean): Code {
    const first = this.values.of(shape, name, this.seeds[0]);
    const vary = (path: string): Variation[] => this.vary(shape, name, path, isOptional, 0);
    if (!vary('').length) return this.fixed(shape, name, first);
    this.variations.push(vary);
    return this.addPart(name, [first]);
  }

  /** A hook's may come with its own list of dependencies, and is then rightly kept until that changes. */
  protected override addFunctions(name: string, [first]: Code[]): Code {
    return this.addConstant(name, first!);
  }

  protected override optionalFunctionFor(shape: FunctionShape, name: string, absent: Code): Code {
    if (!this.clues.isWide) return this.functionFor(shape, name);
    this.variations.push(() => [['"left out"', RANK.lacking]]);
    return joined(this.addPart(name, ['"given"']), ' === "given" ? ', this.functionFor(shape, name), ' : ', absent);
  }

  /** In a wide call they take turns, so that the first arguments do not use up the inputs. */
  private merged(lists: Variation[][]): Variation[] {
    if (!this.clues.isWide) return lists.flat();
    const turns = lists.flatMap((list) => list.map((variation, turn) => ({ variation, turn })));
    return turns.sort((a, b) => a.turn - b.turn).map(({ variation }) => variation);
  }

  private vary(given: Shape, name: string, path: string, isOptional: boolean, level: number): Variation[] {
    const shape = this.values.resolve(given, name);
    if (isInitial(name) || ['function', 'element', 'ref', 'event', 'promise'].includes(shape.kind)) return [];
    const usual = this.usualVariations(shape, name, path, isOptional, level);
    const hasLackingField = !this.clues.lackingWhole.has(name) && usual.some(([, rank]) => rank === RANK.lacking);
    if (!this.clues.lacking.has(name) || hasLackingField) return usual;
    return [...usual.map(([value]) => value), ...this.edgeValues(shape, name)].map((value) => [value, RANK.lacking]);
  }

  /** Those at which code that takes two guesses alike may take another branch. */
  private edgeValues(shape: Shape, name: string): Code[] {
    if (!['string', 'number', 'literal'].includes(shape.kind)) return [];
    const compared = this.clues.constants.filter(([each]) => each === name).map(([, value]) => value);
    // One that the type does not take gives the first guess again.
    const edges = [...new Set(['', 0, ...compared, ...(shape.kind === 'literal' ? shape.values : [])])].map((value) =>
      this.values.of(shape, name, { ...this.seeds[0], constants: new Map([[name, value]]) }),
    );
    const usual = this.seeds.map((seed) => flat(this.values.of(shape, name, seed)));
    return edges.filter((value) => !usual.includes(flat(value))).slice(0, MOST_EDGE_VALUES);
  }

  private usualVariations(shape: Shape, name: string, path: string, isOptional: boolean, level: number): Variation[] {
    const { values, seeds, clues } = this;
    const other = values.of(shape, name, seeds[1]);
    const differs = flat(other) !== flat(values.of(shape, name, seeds[0]));
    // React does not let a list of dependencies change its length.
    const isList = isDependencies(name);
    const canBeEmptied = shape.kind === 'array' && !isList;
    const [likeliest = isOptional && 'undefined', otherAbsent] = shape.absent ?? [];
    const absent = isList ? [] : [likeliest, clues.isWide && otherAbsent];
    const missing = [...absent, canBeEmptied && '[]'].flatMap((value): Variation[] =>
      value && shape.kind !== 'boolean' ? [[value, RANK.missing]] : [],
    );
    if (shape.kind === 'tuple' && shape.items.length > 1 && differs && !isList)
      return [...this.varyItems(shape.items, name), [other, RANK.whole], ...missing];
    if (shape.kind !== 'object' || level >= DEEPEST_FIELD)
      return differs ? [[other, RANK.changed], ...missing] : missing;

    const passed = values.wanted(shape.fields, level);
    const varyField = ({ name: key, shape: own, isOptional: mayLack }: Field): Variation[] =>
      within(path, key, this.vary(own(), key, member(path, key), mayLack, level + 1));
    const fields = this.merged(passed.filter((each) => clues.mentioned.has(each.name)).map(varyField));
    if (!differs || passed.some((each) => isInitial(each.name))) return [...fields, ...missing];
    // Another record, which has none of the optional fields.
    const bare: Variation[] = passed.some((each) => each.isOptional)
      ? [[new Values({ mentioned: clues.mentioned }).of(shape, name, seeds[1]), RANK.whole]]
      : [];
    return [...fields, [other, RANK.whole], ...bare, ...missing];
  }

  private varyItems(items: Field[], name: string): Variation[] {
    const [first, other] = this.seeds.map((seed) => items.map(({ shape }) => this.values.of(shape(), name, seed)));
    return other!.flatMap((value, at): Variation[] => {
      const changed = first!.map((item, index) => (index === at ? value : item));
      return flat(value) === flat(first![at]!) ? [] : [[loose(array(changed)), RANK.changed]];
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
