// Guesses how to call a hook: two inputs, `spy` for a callback, and `later` for a function that returns a promise.
import { arrow, asyncFunction, call, flat, joined, literal, named, namesIn, object, type Code } from '../plan/code';
import type { Constant, HookCall } from '../plan/plan';
import type { Seed } from './by-name';
import type { Hook } from './hooks';
import type { Names } from './names';
import { packageOf } from '../reading/origins';
import type { Field, FunctionShape, Shape } from '../reading/shapes';
import { SEEDS, type Values } from './values';

/** Those that need no name of their own to stay the same from one render to the next. */
const PRIMITIVES = ['string', 'number', 'boolean', 'void', 'generic', 'literal', 'element'];

const takesListener = ({ parameters }: FunctionShape): boolean =>
  parameters.some(({ shape }) => shape().kind === 'function');

export type Inputs = Pick<HookCall, 'inputs' | 'sideInputs'>;

/** For a call in which all arguments change together. */
export class CallGuesser {
  protected readonly constants: Constant[] = [];
  /** The parts of an input, each with its values. */
  protected readonly parts: Array<[string, Code[]]> = [];
  protected seeds: [Seed, Seed] = SEEDS;
  private hasSpies = false;
  private hasInlineArgument = false;
  private hasChangingLoader = false;

  constructor(
    protected readonly hook: Hook,
    protected readonly values: Values,
    protected readonly names: Names,
  ) {}

  /** `count` is how many of the hook's parameters get an argument. */
  guess(kind: HookCall['kind'], count: number): HookCall {
    const { hook, values, constants, parts } = this;
    const doubtsBefore = values.anys + values.shortfalls;
    const { parameters } = hook.shape;
    const args = hook.component
      ? [this.propsFor(parameters[0]!.shape())]
      : parameters.slice(0, count).flatMap((parameter) => this.argumentsFor(parameter));
    const given = args.map((argument) => ({ argument }));
    const names = parts.map(([name]) => name).join(', ');
    return {
      kind,
      constants,
      ...this.inputs(),
      parameters: parts.length > 1 ? `({ ${names} })` : `(${names})`,
      body: hook.component ? call(named('shallow'), [named(hook.name), ...given]) : call(named(hook.name), given),
      isExact: values.anys + values.shortfalls === doubtsBefore,
      hasInlineArgument: this.hasInlineArgument,
      hasChangingLoader: this.hasChangingLoader && kind !== 'varied',
    };
  }

  protected inputs(): Inputs {
    const { parts } = this;
    // A spy belongs to an input, so there must be two even if nothing else differs.
    if (!parts.length) return { inputs: this.hasSpies ? SEEDS.map(({ text }) => text) : [], sideInputs: [] };
    const whole = ({ index }: Seed): Code => object(parts.map(([name, both]) => [name, both[index]!]));
    return { inputs: parts.length === 1 ? parts[0]![1] : SEEDS.map(whole), sideInputs: [] };
  }

  /** For an argument that is data. */
  protected dataFor(shape: Shape, name: string, isOptional: boolean): Code {
    const [first, second] = this.seeds.map((seed) => this.values.of(shape, name, seed)) as [Code, Code];
    const isSetting = isOptional && shape.kind !== 'array' && shape.kind !== 'generic' && this.parts.length > 0;
    return flat(first) !== flat(second) && !isSetting
      ? this.addPart(name, [first, second])
      : this.fixed(shape, name, first);
  }

  /** For a function that gives another value with each input. */
  protected addFunctions(name: string, both: Code[]): Code {
    return this.addPart(name, both);
  }

  /** For a function that may be left out, with `absent` in its place. */
  protected optionalFunctionFor(shape: FunctionShape, name: string, _absent: Code): Code {
    return this.functionFor(shape, name);
  }

  protected fixed({ kind }: Shape, name: string, value: Code): Code {
    return PRIMITIVES.includes(kind) ? value : this.addConstant(name, value);
  }

  /** Each prop is an argument of its own. */
  private propsFor(props: Shape): Code {
    const fields = props.kind === 'object' ? this.passedOf(props.fields) : [];
    return object(fields.map(({ name, shape, isOptional }) => [name, this.argumentFor(shape(), name, isOptional)]));
  }

  private argumentsFor({ name, shape, isRest, isOptional }: Field): Code[] {
    const whole = shape();
    const isDestructured = /^__\d/.test(name);
    if (!isRest) return [this.argumentFor(whole, isDestructured ? 'options' : name, isOptional, isDestructured)];
    if (whole.kind === 'tuple') return whole.items.map((item) => this.argumentFor(item.shape(), name, true));
    return [this.argumentFor(whole.kind === 'array' ? whole.of() : whole, name.replace(/s$/, ''), true)];
  }

  private argumentFor(given: Shape, name: string, isOptional: boolean, isDestructured = false): Code {
    const shape = this.values.resolve(given, name);
    if (shape.kind === 'function') {
      const absent = shape.absent?.[0] ?? (isOptional && 'undefined');
      return absent ? this.optionalFunctionFor(shape, name, absent) : this.functionFor(shape, name);
    }
    if (shape.kind === 'object') {
      const passed = this.passedOf(shape.fields).map((field) => ({
        field,
        part: this.values.resolve(field.shape(), field.name),
      }));
      // A spy must be made inside `use`, and so must an object that holds one.
      if (passed.some(({ part }) => part.kind === 'function' || part.kind === 'element' || part.kind === 'ref')) {
        this.hasInlineArgument ||= !isDestructured;
        return object(passed.map(({ field, part }) => [field.name, this.argumentFor(part, field.name, false)]));
      }
    }
    return this.dataFor(shape, name, isOptional);
  }

  private passedOf(fields: Field[]): Field[] {
    const { values } = this;
    const wanted = values.wanted(fields, 0);
    const isWorthIt = (field: Field): boolean =>
      field.isOptional && this.isWorthPassing(field, values.resolve(field.shape(), field.name));
    return fields.filter((field) => wanted.includes(field) || isWorthIt(field));
  }

  /** For an optional field: a callback, or what the hook listens to. One that it hands on to a library tests only that. */
  private isWorthPassing(field: Field, { kind }: Shape): boolean {
    const isWanted = (kind === 'function' && /^on[A-Z]/.test(field.name)) || kind === 'element' || kind === 'ref';
    const own = packageOf(this.hook.home);
    return isWanted && (field.package?.() ?? own) === own;
  }

  protected functionFor(shape: FunctionShape, name: string): Code {
    const returns = shape.returns();
    const isNamedCallback = /^on[A-Z]/.test(name) && shape.canBeVoid();
    if (returns.kind === 'promise' && !isNamedCallback) return this.laterFor(returns.of(), shape, name);
    if (returns.kind === 'function' && takesListener(shape)) return this.subscribeFor(shape, name);
    if (shape.canBeVoid()) {
      this.hasSpies = true;
      if (shape.isSetter?.()) return call(named('spy'), [literal(name), '{ steady: true }']);
      return call(named('spy'), [literal(name)]);
    }
    if (shape.parameters.length && (returns.kind === 'generic' || returns.kind === 'string'))
      return this.addConstant(name, arrow(joined('(value', { types: ': unknown' }, ')'), 'JSON.stringify(value)'));
    return this.addFunctions(
      name,
      SEEDS.map((seed) => arrow('()', this.values.of(returns, name, seed))),
    );
  }

  private subscribeFor({ parameters }: FunctionShape, name: string): Code {
    const listener = parameters.map(({ shape }) => shape()).find((shape) => shape.kind === 'function');
    const [heard] = listener!.parameters;
    return this.addConstant(
      name,
      call(named('fakeSubscribe'), heard ? [this.values.of(heard.shape(), heard.name, SEEDS[1])] : []),
    );
  }

  /** Its answer tells which call it was. One that takes no argument is told apart by the input that it came with. */
  private laterFor(answer: Shape, { parameters }: FunctionShape, name: string): Code {
    // Most take one string or number, which reads better in a report than a list of one.
    const [only, second] = parameters;
    const takesOne = !only || (!second && !only.isRest && ['string', 'number'].includes(only.shape().kind));
    const args = named('args');
    const text = takesOne ? joined('String(', args, '[0])') : call('JSON.stringify', [args]);
    const seed = {
      text,
      number: joined('Number(', args, '[0]) || JSON.stringify(args).charCodeAt(2)'),
      index: 0,
    };
    const body = this.values.of(answer.kind === 'any' ? { kind: 'generic' } : answer, '', seed);
    const readsArguments = namesIn(body).has('args');
    const signature = readsArguments ? joined('(...args', { types: ': unknown[]' }, ')') : '()';
    const takesArguments = parameters.some(({ isRest, isOptional }) => !isRest && !isOptional);
    // A story calls it by its function's name.
    const own = this.names.take(takesArguments ? name : 'load');
    this.constants.push([own, call(named('later'), [asyncFunction(own, signature, body)])]);
    if (takesArguments) return named(own);
    this.hasChangingLoader = true;
    return this.addFunctions(
      name,
      SEEDS.map(({ text }) => arrow('()', call(own, readsArguments ? [text] : []))),
    );
  }

  protected addPart(wanted: string, both: Code[]): Code {
    const name = this.names.take(wanted);
    this.parts.push([name, both]);
    return named(name);
  }

  protected addConstant(wanted: string, value: Code): Code {
    const name = this.names.take(wanted);
    this.constants.push([name, value]);
    return named(name);
  }
}
