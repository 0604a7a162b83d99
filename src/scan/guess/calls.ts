// Guesses how to call a hook: two inputs, `spy` for a callback, and `later` for a function that returns a promise.
import { arrow, call, flat, joined, literal, named, namesIn, object, type Code } from '../plan/code';
import type { Constant, HookCall } from '../plan/plan';
import type { Hook } from './hooks';
import type { Names } from './names';
import { packageOf } from './origins';
import type { Field, FunctionShape, Shape } from './shapes';
import { SEEDS, type Values } from './values';

/** Those that need no name of their own to stay the same from one render to the next. */
const PRIMITIVES = ['string', 'number', 'boolean', 'void', 'generic', 'literal', 'element'];

export class CallGuesser {
  private readonly constants: Constant[] = [];
  /** The parts of an input, each with its two values. */
  private readonly parts: Array<[string, Code[]]> = [];
  private hasSpies = false;

  constructor(
    private readonly hook: Hook,
    private readonly values: Values,
    private readonly names: Names,
  ) {}

  /** `count` is how many of the hook's parameters get an argument. */
  guess(kind: HookCall['kind'], count: number): HookCall {
    const { hook, values, constants, parts } = this;
    const doubtsBefore = values.anys + values.shortfalls;
    const args = hook.shape.parameters.slice(0, count).flatMap((parameter) => this.argumentsFor(parameter));
    const body = call(
      named(hook.name),
      args.map((argument) => ({ argument })),
    );
    const names = parts.map(([name]) => name).join(', ');
    const use = arrow(parts.length > 1 ? `({ ${names} })` : `(${names})`, body);
    return { kind, constants, inputs: this.inputs(), use, isExact: values.anys + values.shortfalls === doubtsBefore };
  }

  private inputs(): Code[] {
    const { parts } = this;
    // A spy belongs to an input, so there must be two even if nothing else differs.
    if (!parts.length) return this.hasSpies ? SEEDS.map(({ text }) => text) : [];
    if (parts.length === 1) return parts[0]![1];
    return SEEDS.map(({ index }) => object(parts.map(([name, both]) => [name, both[index]!])));
  }

  private argumentsFor({ name, shape, isRest, isOptional }: Field): Code[] {
    const whole = shape();
    if (!isRest) return [this.argumentFor(whole, /^__\d/.test(name) ? 'options' : name, isOptional)];
    if (whole.kind === 'tuple') return whole.items.map((item) => this.argumentFor(item.shape(), name, true));
    return [this.argumentFor(whole.kind === 'array' ? whole.of() : whole, name.replace(/s$/, ''), true)];
  }

  private argumentFor(given: Shape, name: string, isOptional: boolean): Code {
    const shape = this.values.resolve(given, name);
    if (shape.kind === 'function') return this.functionFor(shape, name);
    if (shape.kind === 'object') {
      const fields = shape.fields.map((field) => ({ field, part: this.values.resolve(field.shape(), field.name) }));
      const passed = fields.filter(({ field, part }) => !field.isOptional || this.isWorthPassing(field, part));
      // A spy must be made inside `use`, and so must an object that holds one.
      if (passed.some(({ part }) => part.kind === 'function' || part.kind === 'element' || part.kind === 'ref'))
        return object(passed.map(({ field, part }) => [field.name, this.argumentFor(part, field.name, false)]));
    }
    const [first, second] = SEEDS.map((seed) => this.values.of(shape, name, seed)) as [Code, Code];
    const isSetting = isOptional && shape.kind !== 'array' && shape.kind !== 'generic' && this.parts.length > 0;
    if (flat(first) !== flat(second) && !isSetting) return this.addPart(name, [first, second]);
    return PRIMITIVES.includes(shape.kind) ? first : this.addConstant(name, first);
  }

  /** For an optional field: a callback, or what the hook listens to. One that it hands on to a library tests only that. */
  private isWorthPassing(field: Field, { kind }: Shape): boolean {
    const isWanted = (kind === 'function' && /^on[A-Z]/.test(field.name)) || kind === 'element' || kind === 'ref';
    const own = packageOf(this.hook.home);
    return isWanted && (field.package?.() ?? own) === own;
  }

  private functionFor(shape: FunctionShape, name: string): Code {
    const returns = shape.returns();
    const isNamedCallback = /^on[A-Z]/.test(name) && shape.canBeVoid();
    if (returns.kind === 'promise' && !isNamedCallback) return this.laterFor(returns.of(), shape, name);
    if (shape.canBeVoid()) {
      this.hasSpies = true;
      return call(named('spy'), [literal(name)]);
    }
    if (shape.parameters.length && (returns.kind === 'generic' || returns.kind === 'string'))
      return this.addConstant(name, arrow(joined('(value', { types: ': unknown' }, ')'), 'JSON.stringify(value)'));
    return this.addPart(
      name,
      SEEDS.map((seed) => arrow('()', this.values.of(returns, name, seed))),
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
    const signature = readsArguments ? joined('async (...args', { types: ': unknown[]' }, ')') : 'async ()';
    const made = call(named('later'), [arrow(signature, body)]);
    if (parameters.some(({ isRest, isOptional }) => !isRest && !isOptional)) return this.addConstant(name, made);
    const load = this.addConstant('load', made);
    return this.addPart(
      name,
      SEEDS.map(({ text }) => arrow('()', call(load, readsArguments ? [text] : []))),
    );
  }

  private addPart(wanted: string, both: Code[]): Code {
    const name = this.names.take(wanted);
    this.parts.push([name, both]);
    return named(name);
  }

  private addConstant(wanted: string, value: Code): Code {
    const name = this.names.take(wanted);
    this.constants.push([name, value]);
    return named(name);
  }
}
