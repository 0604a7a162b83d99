// From a hook to its plan.
import type ts from 'typescript';
import { call, flat, literal } from '../plan/code';
import type { Constant, HookCall, Import, Plan } from '../plan/plan';
import type { Compiler } from '../project/compiler';
import { ActionGuesser } from './actions';
import { ExpectedAnswers, guessAnswers } from './answers';
import { Bookkeeping } from './bookkeeping';
import type { AnyAs } from './by-name';
import { CallGuesser } from './calls';
import type { Hook } from './hooks';
import type { Modules } from './modules';
import { Names } from './names';
import { packageOf } from './origins';
import { ownCodeOf } from './own-code';
import type { Field } from './shapes';
import { elementName, Values } from './values';

const ANY_AS: AnyAs[] = ['named', 'object', 'array'];
/** How many imports away stores and the shapes of answers are looked for. */
const NEAR = 2;
const CREATE_ELEMENT: Import = { module: 'react', exported: 'createElement', name: 'createElement' };

/** How many arguments to pass: the fewest that make sense, and the most that can be guessed. */
function argumentCounts(parameters: Field[]): number[] {
  const shapes = parameters.map(({ shape }) => shape());
  const takesFunction = (before: number): boolean => shapes.slice(0, before).some(({ kind }) => kind === 'function');
  // A list after a function holds its dependencies. Without it, the hook is right to keep an old function.
  const isNeeded = ({ isOptional, isRest, name }: Field, index: number): boolean =>
    (!isOptional && !isRest) || (takesFunction(index) && (shapes[index]!.kind === 'array' || /^dep/.test(name)));
  const fewest = parameters.map(isNeeded).lastIndexOf(true) + 1;
  // What an optional function must work out, such as whether two values are equal, is beyond a guess.
  const unguessable = shapes.findIndex(
    (shape, index) =>
      index >= fewest && shape.kind === 'function' && !shape.canBeVoid() && shape.returns().kind !== 'promise',
  );
  return [...new Set([fewest, unguessable < 0 ? parameters.length : unguessable])];
}

const countEmpty = ({ constants }: HookCall): number => constants.filter(([, value]) => flat(value) === '{}').length;

function guessCalls(hook: Hook, [values, ...others]: Values[], taken: string[]): HookCall[] {
  const [fewest, most = fewest] = argumentCounts(hook.shape.parameters) as [number, number?];
  const guess = (from: Values, kind: HookCall['kind'], count: number): HookCall =>
    new CallGuesser(hook, from, new Names(taken)).guess(kind, count);
  const calls = [guess(values!, 'fewest', fewest)];
  const full = most > fewest && guess(values!, 'optional', most);
  // An empty object of options is as good as none.
  if (full && countEmpty(full) - countEmpty(calls[0]!) < most - fewest) calls.push(full);
  return values!.anys ? [...calls, ...others.map((each) => guess(each, 'fallback', most))] : calls;
}

const elementConstant = (tag: string): Constant => [
  elementName(tag),
  call('document.body.appendChild', [call('document.createElement', [literal(tag)])]),
];

export class Planner {
  private readonly expected: ExpectedAnswers;

  constructor(
    private readonly compiler: Compiler,
    private readonly modules: Modules,
    private readonly wrapper: string | undefined,
  ) {
    this.expected = new ExpectedAnswers(compiler);
  }

  /** Throws `GuessTooLarge` if an argument of the hook's is past the limits. */
  plan(hook: Hook): Plan {
    const { compiler, modules, wrapper } = this;
    const near = modules.near(hook.home, NEAR);
    const stores = this.storesOf(hook, near);
    const allValues = ANY_AS.map((anyAs) => new Values(anyAs));
    const result = hook.shape.returns();
    const calls = guessCalls(hook, allValues, [hook.name, ...stores.map(({ name }) => name)]);
    const uses = new ActionGuesser(allValues).guess(result);
    const code = [...ownCodeOf(compiler, hook.symbol), ...near.flatMap((file) => compiler.sourceFile(file) ?? [])];
    return {
      hook: { module: hook.module, exported: hook.exported, name: hook.name },
      wrapper: wrapper === undefined ? undefined : { module: wrapper, exported: 'default', name: 'wrapper' },
      stores,
      imports: [CREATE_ELEMENT],
      elements: [...new Set(allValues.flatMap((values) => [...values.elements]))].map(elementConstant),
      fetchPackages: [...new Set(modules.near(hook.home).flatMap((file) => modules.fetchPackagesOf(file)))],
      calls,
      answers: guessAnswers(
        code.flatMap((each) => this.expected.in(each)),
        result,
      ),
      ...uses,
      selected: new Bookkeeping(compiler, packageOf(hook.home)).without(this.returnTypeOf(hook), 'result'),
    };
  }

  private returnTypeOf({ symbol }: Hook): ts.Type {
    const { checker, enums } = this.compiler;
    const type = checker.getNonNullableType(checker.getTypeOfSymbol(symbol));
    const [signature] = checker.getSignaturesOfType(type, enums.SignatureKind.Call);
    return signature ? checker.getReturnTypeOfSignature(signature) : type;
  }

  private storesOf(hook: Hook, files: string[]): Import[] {
    const names = new Names([hook.name]);
    const stores = files.flatMap((file) => this.modules.storesIn(file));
    return stores
      .filter(({ symbol }, index) => stores.findIndex((each) => each.symbol === symbol) === index)
      .map(({ module, exported, name, symbol }) => ({
        module,
        exported,
        name: symbol === hook.symbol ? hook.name : names.take(name),
      }));
  }
}
