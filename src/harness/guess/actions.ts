// Guesses what a user can do with a hook's result: call each function in it, and give each ref an element.
import { isQuerysMethod } from '../libraries/tanstack-query';
import { array, arrow, call, flat, isIdentifier, loose, member, type Code } from '../plan/code';
import type { Action, Plan } from '../plan/plan';
import type { Field, FunctionShape, Shape } from '../reading/shapes';
import { GuessTooLarge, SEEDS, type Values } from './values';

const DEEPEST = 2;
const COLLECTION_METHODS = { Map: { set: 2, delete: 1 }, Set: { add: 1, delete: 1 } };

function heldBy(shape: Shape): Shape | undefined {
  if (shape.kind === 'ref') return shape.of();
  return shape.kind === 'function' ? shape.parameters[0]?.shape() : undefined;
}

function isRef(shape: Shape, name: string): boolean {
  const isNamed = /^ref$|Ref$/.test(name);
  const held = heldBy(shape);
  if (held?.kind === 'element') return shape.kind === 'ref' || isNamed || !!held.isNullable || !isIdentifier(name);
  return isNamed && (held?.kind === 'any' || held?.kind === 'generic' || held?.kind === 'void');
}

function partsOf(shape: Shape): Field[] {
  if (shape.kind === 'tuple') return shape.items;
  // An error is data, whatever methods its class has.
  if (shape.kind === 'object')
    return shape.fields.some((each) => each.name === 'stack' && each.isPlatforms?.()) ? [] : shape.fields;
  return shape.kind === 'function' ? shape.fields() : [];
}

export class ActionGuesser {
  private readonly actions = new Map<string, Action>();
  private readonly refs: string[] = [];

  /** Each of `values` takes `any` for something else. */
  constructor(private readonly values: Values[]) {}

  guess(result: Shape): Pick<Plan, 'actions' | 'attach'> {
    this.visit(result, 'result', '', 0);
    const { refs } = this;
    return {
      actions: [...this.actions.values()],
      attach: refs.length ? arrow('(result)', refs.length > 1 ? array(refs) : refs[0]!) : undefined,
    };
  }

  /** `path` is the code that reaches this part of the result. */
  private visit(shape: Shape, path: string, name: string, depth: number): void {
    // Hooks and components can be called only in a render.
    if (/^(use)?[A-Z]/.test(name) || name.startsWith('_')) return;
    if (isRef(shape, name)) return void this.refs.push(path);
    if (shape.kind === 'function' && !isQuerysMethod(name, shape))
      this.add(name, this.waysToCall(`${path}${shape.isNullable ? '?.' : ''}`, shape, name));
    // A collection that is only a part of the result is state, which its owner alone may change.
    if (shape.kind === 'builtIn' && depth === 0 && (shape.name === 'Map' || shape.name === 'Set')) {
      for (const [method, count] of Object.entries(COLLECTION_METHODS[shape.name])) {
        const args = Array<Code>(count).fill(loose('"b"'));
        this.add(method, [call(member(path, method, shape.isNullable), args)], shape.name);
      }
    }
    // So is a socket or a player, whose methods and handlers the platform declares.
    const parts = depth < DEEPEST ? partsOf(shape).filter((part) => !depth || !part.isPlatforms?.()) : [];
    for (const part of parts) this.visit(part.shape(), member(path, part.name, shape.isNullable), part.name, depth + 1);
  }

  private add(wanted: string, ways: Code[], collection?: Action['collection']): void {
    const base = isIdentifier(wanted) ? wanted : `call${wanted.replace(/\W/g, '')}`;
    let name = base;
    for (let count = 2; this.actions.has(name); count++) name = `${base}${count}`;
    const distinct = new Map(ways.map((way) => [flat(way), arrow('(result)', way)]));
    this.actions.set(name, { name, ways: [...distinct.values()], collection });
  }

  /** With values that the mount did not have, then with those that it had. None if its arguments are too large. */
  private waysToCall(callee: string, { parameters }: FunctionShape, name: string): Code[] {
    const required = parameters.flatMap((parameter): Array<[Shape, string]> => {
      if (parameter.isOptional) return [];
      const shape = parameter.shape();
      if (!parameter.isRest) return [[shape, parameter.name]];
      return shape.kind === 'tuple' ? shape.items.map((item) => [item.shape(), parameter.name]) : [];
    });
    const isHandler = /^(on|handle)[A-Z]/.test(name);
    const shapeOf = (shape: Shape): Shape => (isHandler && shape.kind === 'any' ? { kind: 'event' } : shape);
    try {
      return this.values.flatMap((values) =>
        [SEEDS[1], SEEDS[0]].map((seed) =>
          call(
            callee,
            required.map(([shape, parameter]) => ({ argument: values.of(shapeOf(shape), parameter, seed) })),
          ),
        ),
      );
    } catch (error) {
      if (error instanceof GuessTooLarge) return [];
      throw error;
    }
  }
}
