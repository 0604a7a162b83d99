// Guesses what a user can do with a hook's result: call each function in it, and give each ref an element.
import { array, arrow, call, flat, isIdentifier, literal, type Code } from './code';
import type { Field, FunctionShape, Shape } from './shapes';
import { SEEDS, type Values } from './values';

export interface Uses {
  /** By name, the ways to call each, the likeliest first. */
  actions: Array<[string, Code[]]>;
  attach: Code | undefined;
}

const DEEPEST = 2;
const COLLECTION_METHODS: Record<string, Array<[string, number]> | undefined> = {
  Map: [
    ['set', 2],
    ['delete', 1],
  ],
  Set: [
    ['add', 1],
    ['delete', 1],
  ],
};

function isRef(shape: Shape, name: string): boolean {
  const isNamed = /^ref$|Ref$/.test(name);
  const held = shape.kind === 'ref' ? shape.of() : shape.kind === 'function' ? shape.parameters[0]?.shape() : undefined;
  if (held?.kind === 'element') return shape.kind === 'ref' || isNamed || !!held.isNullable || !isIdentifier(name);
  return isNamed && (held?.kind === 'any' || held?.kind === 'generic' || held?.kind === 'void');
}

export class UseGuesser {
  private readonly actions = new Map<string, Code[]>();
  private readonly refs: string[] = [];

  /** Each of `values` has another hunch. */
  constructor(
    private readonly values: Values[],
    private readonly castsAll: boolean,
  ) {}

  guess(result: Shape): Uses {
    this.visit(result, 'result', '', 0);
    const { refs } = this;
    return {
      actions: [...this.actions],
      attach: refs.length ? arrow('(result)', refs.length > 1 ? array(refs) : refs[0]!) : undefined,
    };
  }

  /** `path` is the code that reaches this part of the result. */
  private visit(shape: Shape, path: string, name: string, depth: number): void {
    const dot = shape.isNullable ? '?.' : '.';
    // Hooks and components can be called only in a render.
    if (/^(use)?[A-Z]/.test(name) || name.startsWith('_')) return;
    if (isRef(shape, name)) this.refs.push(path);
    else if (shape.kind === 'function')
      this.add(name, this.waysToCall(`${path}${shape.isNullable ? '?.' : ''}`, shape, name));
    // A collection that is only a part of the result is state, which its owner alone may change.
    else if (shape.kind === 'builtIn' && depth === 0) {
      for (const [method, count] of COLLECTION_METHODS[shape.name] ?? [])
        this.add(method, [call(path + dot + method, Array<Code>(count).fill(this.values[0]!.loose('"b"')))]);
    }
    if (depth === DEEPEST || isRef(shape, name)) return;
    const parts =
      shape.kind === 'tuple'
        ? shape.items
        : shape.kind === 'object'
          ? shape.fields
          : shape.kind === 'function'
            ? shape.fields()
            : [];
    for (const part of parts) {
      const key = isIdentifier(part.name)
        ? dot + part.name
        : `${shape.isNullable ? dot : ''}[${shape.kind === 'tuple' ? part.name : literal(part.name)}]`;
      this.visit(part.shape(), path + key, part.name, depth + 1);
    }
  }

  private add(wanted: string, ways: Code[]): void {
    const base = isIdentifier(wanted) ? wanted : `call${wanted.replace(/\W/g, '')}`;
    let name = base;
    for (let count = 2; this.actions.has(name); count++) name = `${base}${count}`;
    const distinct = new Map(ways.map((way) => [flat(way), arrow('(result)', way)]));
    this.actions.set(name, [...distinct.values()]);
  }

  /** With values that the mount did not have, then with those that it had, then with other hunches. */
  private waysToCall(callee: string, { parameters }: FunctionShape, name: string): Code[] {
    const required = parameters.filter(
      ({ isOptional, isRest, shape }) => !isOptional && !(isRest && shape().kind !== 'tuple'),
    );
    const shapesOf = ({ shape, isRest }: Field, whole = shape()): Shape[] =>
      isRest && whole.kind === 'tuple' ? whole.items.map((item) => item.shape()) : [whole];
    return this.values.flatMap((values) =>
      [SEEDS[1], SEEDS[0]].map((seed) => {
        const args = required.flatMap((parameter) =>
          shapesOf(parameter).map((shape) => {
            const isHandler = /^(on|handle)[A-Z]/.test(name) && shape.kind === 'any';
            return values.of(isHandler ? { kind: 'event' } : shape, parameter.name, seed);
          }),
        );
        return call(callee, this.castsAll ? args.map((arg) => values.loose(arg)) : args);
      }),
    );
  }
}
