// Guesses how to call a hook: two inputs, `spy` for a callback, and `later` for a function that returns a promise.
import { array, arrow, call, flat, isIdentifier, literal, object, type Code } from './code';
import type { Hook } from './hooks';
import type { Field, FunctionShape, Shape } from './shapes';
import { SEEDS, type Values } from './values';

export interface Call {
  /** Constants that `use` names. */
  constants: Array<[string, Code]>;
  inputs: Code | undefined;
  use: Code;
}

const RESERVED = new Set(
  `explore later spy it vi jest hooks element wrapper Wrapper happen someEvent resetBrowser answerRequests document window
  input text number default function class delete new in this arguments package interface static public private`.split(
    /\s+/,
  ),
);

export class CallGuesser {
  private readonly constants: Array<[string, Code]> = [];
  /** The parts of an input, each with its two values. */
  private readonly parts: Array<[string, Code[]]> = [];
  private readonly names = new Set(RESERVED);
  private hasSpies = false;

  constructor(
    private readonly hook: Hook,
    private readonly values: Values,
    private readonly isTyped: boolean,
    /** Whether every argument is cast, for a test that does not type-check otherwise. */
    private readonly castsAll: boolean,
  ) {}

  /** `callee` is the hook's name in the test. `count` is how many of its parameters get an argument. */
  guess(callee: string, count: number): Call {
    const { parameters } = this.hook.shape;
    this.names.add(callee);
    const args = parameters.slice(0, count).flatMap((parameter) => this.argumentsFor(parameter));
    const body = call(callee, this.castsAll ? args.map((arg) => this.values.loose(arg)) : args);
    const { constants, parts } = this;
    // A spy belongs to an input, so there must be two even if nothing else differs.
    if (!parts.length)
      return {
        constants,
        inputs: this.hasSpies ? array(SEEDS.map(({ text }) => text)) : undefined,
        use: arrow('()', body),
      };
    if (parts.length === 1) return { constants, inputs: array(parts[0]![1]), use: arrow(`(${parts[0]![0]})`, body) };
    const inputs = array(SEEDS.map(({ index }) => object(parts.map(([name, both]) => [name, both[index]!]))));
    return { constants, inputs, use: arrow(`({ ${parts.map(([name]) => name).join(', ')} })`, body) };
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
    return typeof first === 'string' && !/[({]/.test(first) ? first : this.addConstant(name, first);
  }

  /** For an optional field: a callback, or what the hook listens to. One that it hands on to a library tests only that. */
  private isWorthPassing(field: Field, { kind }: Shape): boolean {
    const isWanted = (kind === 'function' && /^on[A-Z]/.test(field.name)) || kind === 'element' || kind === 'ref';
    return isWanted && (field.package?.() ?? this.hook.package) === this.hook.package;
  }

  private functionFor(shape: FunctionShape, name: string): Code {
    const returns = shape.returns();
    const isNamedCallback = /^on[A-Z]/.test(name) && shape.canBeVoid();
    if (returns.kind === 'promise' && !isNamedCallback) return this.laterFor(returns.of(), shape, name);
    if (shape.canBeVoid()) {
      this.hasSpies = true;
      return call('spy', [literal(name)]);
    }
    if (shape.parameters.length && (returns.kind === 'generic' || returns.kind === 'string'))
      return this.addConstant(name, arrow(`(value${this.isTyped ? ': unknown' : ''})`, 'JSON.stringify(value)'));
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
    const text = takesOne ? 'String(args[0])' : 'JSON.stringify(args)';
    const seed = {
      text,
      number: 'Number(args[0]) || JSON.stringify(args).charCodeAt(2)',
      index: 0,
    };
    const body = this.values.of(answer.kind === 'any' ? { kind: 'generic' } : answer, '', seed);
    const signature = flat(body).includes('args') ? `async (...args${this.isTyped ? ': unknown[]' : ''})` : 'async ()';
    const made = call('later', [arrow(signature, body)]);
    if (parameters.some(({ isRest, isOptional }) => !isRest && !isOptional)) return this.addConstant(name, made);
    const load = this.addConstant('load', made);
    return this.addPart(
      name,
      SEEDS.map(({ text }) => arrow('()', call(load, signature === 'async ()' ? [] : [text]))),
    );
  }

  private newName(wanted: string): string {
    const base = isIdentifier(wanted) ? wanted : 'value';
    let name = base;
    for (let count = 2; this.names.has(name); count++) name = `${base}${count}`;
    this.names.add(name);
    return name;
  }

  private addPart(wanted: string, both: Code[]): string {
    const name = this.newName(wanted);
    this.parts.push([name, both]);
    return name;
  }

  private addConstant(wanted: string, value: Code): string {
    const name = this.newName(wanted);
    this.constants.push([name, value]);
    return name;
  }
}
