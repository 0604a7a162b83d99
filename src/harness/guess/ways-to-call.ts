// Which calls of a hook are guessed.
import type ts from 'typescript';
import { flat } from '../plan/code';
import type { HookCall } from '../plan/plan';
import type { Compiler } from '../../project/compiler';
import { isDependencies } from '../reading/words';
import type { Seed } from './by-name';
import { CallGuesser } from './calls';
import { constantsCompared, lastByName } from '../reading/constants';
import type { Hook } from './hooks';
import { Names } from './names';
import { packageOf } from '../reading/origins';
import { emptySeeds, fullerSeeds, variedSeeds } from './seeds';
import type { Field } from '../reading/shapes';
import { GuessTooLarge, Values } from './values';
import { VariedCallGuesser, type Clues } from './varied-calls';

const GIVEN_KINDS = ['string', 'number', 'boolean', 'literal', 'array', 'tuple', 'object', 'builtIn'];

/** How many arguments to pass: the fewest that make sense, and the most that can be guessed. */
function argumentCounts(parameters: Field[]): number[] {
  const shapes = parameters.map(({ shape }) => shape());
  const takesFunction = (before: number): boolean => shapes.slice(0, before).some(({ kind }) => kind === 'function');
  // A list after a function holds its dependencies. Without it, the hook is right to keep an old function.
  const isNeeded = ({ isOptional, isRest, name }: Field, index: number): boolean =>
    (!isOptional && !isRest) || (takesFunction(index) && (shapes[index]!.kind === 'array' || isDependencies(name)));
  const fewest = parameters.map(isNeeded).lastIndexOf(true) + 1;
  // What an optional function must work out, such as whether two values are equal, is beyond a guess.
  const unguessable = shapes.findIndex(
    (shape, index) =>
      index >= fewest && shape.kind === 'function' && !shape.canBeVoid() && shape.returns().kind !== 'promise',
  );
  return [...new Set([fewest, unguessable < 0 ? parameters.length : unguessable])];
}

const countEmpty = ({ constants }: HookCall): number => constants.filter(([, value]) => flat(value) === '{}').length;

export function guessCalls(hook: Hook, [values, ...others]: Values[], taken: string[]): HookCall[] {
  const [fewest, most = fewest] = argumentCounts(hook.shape.parameters) as [number, number?];
  const guess = (from: Values, kind: HookCall['kind'], count: number): HookCall =>
    new CallGuesser(hook, from, new Names(taken)).guess(kind, count);
  const calls = [guess(values!, 'fewest', fewest)];
  const full = most > fewest && guess(values!, 'optional', most);
  // An empty object of options is as good as none.
  if (full && countEmpty(full) - countEmpty(calls[0]!) < most - fewest) calls.push(full);
  return values!.anys ? [...calls, ...others.map((each) => guess(each, 'fallback', most))] : calls;
}

/** Data that a hook is likely to take and that its code reads, as opposed to what it hands on to a library. */
function isWorthGiving(field: Field, hook: Hook, { mentioned, isWide }: Clues): boolean {
  const own = packageOf(hook.home);
  const isRead = mentioned.has(field.name) && (field.package?.() ?? own) === own;
  return isRead && (isWide || GIVEN_KINDS.includes(field.shape().kind));
}

/** Whether giving it would set a field that a library declares, such as a query's key, in place of the hook's own. */
function setsLibraryOption({ shape }: Field, hook: Hook): boolean {
  const whole = shape();
  const isLibrarys = (field: Field): boolean => ![undefined, '', packageOf(hook.home)].includes(field.package?.());
  return whole.kind === 'object' && whole.fields.some((field) => !field.isOptional && isLibrarys(field));
}

type Way = [values: Values, seeds: [Seed, Seed], argumentCount: number];

/** The likeliest first. The others serve if it does not mount, leaves some of the hook's work unreached, or a list in doubt. */
export function guessVariedCalls(
  compiler: Compiler,
  hook: Hook,
  code: ts.Node[],
  taken: string[],
  plain: Values[],
  { lacking, isWide }: { lacking: string[]; isWide: boolean },
): [HookCall[], Values] {
  const { mentioned } = plain[0]!.manner;
  const clues: Clues = {
    isWide,
    mentioned,
    lacking: new Set(lacking.flatMap((path) => path.split('.'))),
    lackingWhole: new Set(lacking.map((path) => path.split('.').at(-1)!)),
    constants: constantsCompared(compiler, lacking.length ? code : code.slice(0, 1)),
  };
  const full = new Values({ mentioned, wantsOptional: (field) => isWorthGiving(field, hook, clues) });
  const [fewest, guessable = fewest] = argumentCounts(hook.shape.parameters) as [number, number?];
  const overriding = hook.shape.parameters.findIndex(
    (parameter, index) => index >= fewest && setsLibraryOption(parameter, hook),
  );
  const most = overriding < 0 ? guessable : Math.min(guessable, overriding);
  const ways: Way[] = [
    [full, variedSeeds(true), most],
    [full, variedSeeds(false), most],
    [full, variedSeeds(true, lastByName(constantsCompared(compiler, code.slice(0, 1)))), most],
    [full, fullerSeeds(), most],
    [full, emptySeeds(), most],
    ...plain.map((values): Way => [values, variedSeeds(true), fewest]),
  ];
  const calls = ways.flatMap(([values, seeds, count]) => {
    try {
      return [new VariedCallGuesser(hook, values, new Names(taken), seeds, clues).guess('varied', count)];
    } catch (error) {
      if (error instanceof GuessTooLarge) return [];
      throw error;
    }
  });
  const textOf = ({ constants, inputs, body }: HookCall): string => JSON.stringify([constants, inputs, body]);
  return [calls.filter((each, index) => calls.findIndex((other) => textOf(other) === textOf(each)) === index), full];
}
