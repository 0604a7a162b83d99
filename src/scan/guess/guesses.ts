// All that is guessed for one hook. A trial tries it out, and the written test keeps what worked.
import { UseGuesser, type Uses } from './actions';
import { CallGuesser, type Call } from './calls';
import { array, arrow, flat, object, type Code } from './code';
import type { Hook } from './hooks';
import type { Field, Shape } from './shapes';
import { Values, type Hunch } from './values';

export interface Guesses extends Uses {
  calls: Call[];
  /** How many of the calls are to be explored. The others are fallbacks. */
  wanted: number;
  answers: Code[];
  /** The tags of the elements that they name. */
  elements: string[];
}

export interface Style {
  /** The hook's name in the test. */
  callee: string;
  isTyped: boolean;
  castsAll?: boolean;
}

const HUNCHES: Hunch[] = ['named', 'object', 'array'];
const MOST_TYPED_ANSWERS = 4;
const ANSWER_SEED = { text: 'text', number: 'number', index: 0 };

/** The types in the code first. A hook's result often has the fields of its answer, so that comes next. */
function guessAnswers({ answers, shape }: Hook): Code[] {
  const values = new Values(false, 'named', true);
  const result = shape.returns();
  const data =
    result.kind === 'object'
      ? result.fields.filter(
          (field) => !/^(error|loading|isLoading)$/.test(field.name) && field.shape().kind !== 'function',
        )
      : [];
  const merged: Shape = {
    kind: 'object',
    fields: [
      ...new Map(
        answers.flatMap((each) => (each.kind === 'object' ? each.fields : [])).map((field) => [field.name, field]),
      ).values(),
    ],
  };
  const shapes = [...answers.slice(0, MOST_TYPED_ANSWERS), ...(answers.length > 1 ? [merged] : [])];
  const fromResult: Shape[] = [
    ...(data.length && data.length < 8 ? [{ kind: 'object' as const, fields: data }] : []),
    ...data.slice(0, 1).map((field) => field.shape()),
  ];
  const item = object([
    ['id', 'number'],
    ['name', 'text'],
  ]);
  const guessed = [...shapes, ...fromResult]
    .filter(({ kind }) => kind === 'object' || kind === 'array')
    .map((each) => values.of(each, '', ANSWER_SEED));
  const isJson = (body: Code): boolean => !/someEvent|\b\w*[eE]lement\b(?!:)/.test(flat(body));
  const bodies = [...guessed.filter(isJson), item, array([item]), '[]'];
  const parametersOf = (body: Code): string =>
    /\bnumber\b(?!:)/.test(flat(body))
      ? `(${/\btext\b(?!:)/.test(flat(body)) ? 'text' : '_'}, number)`
      : /\btext\b(?!:)/.test(flat(body))
        ? '(text)'
        : '()';
  return [...new Map(bodies.map((body) => [flat(body), arrow(parametersOf(body), body)])).values()];
}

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

const countEmpty = ({ constants }: Call): number => constants.filter(([, value]) => flat(value) === '{}').length;

export function guess(hook: Hook, { callee, isTyped, castsAll = false }: Style): Guesses {
  const allValues = HUNCHES.map((hunch) => new Values(isTyped, hunch));
  const counts = argumentCounts(hook.shape.parameters);
  const callsWith = (values: Values): Call[] =>
    counts.map((count) => new CallGuesser(hook, values, isTyped, castsAll).guess(callee, count));
  const calls = callsWith(allValues[0]!);
  // An empty object of options is as good as none.
  const addsNothing = calls[1] && countEmpty(calls[1]) - countEmpty(calls[0]!) === counts[1]! - counts[0]!;
  if (addsNothing) calls.pop();
  const wanted = calls.length;
  if (allValues[0]!.hasMetAny) calls.push(...allValues.slice(1).map((values) => callsWith(values).at(-1)!));
  const uses = new UseGuesser(allValues, castsAll).guess(hook.shape.returns());
  const elements = [...new Set(allValues.flatMap((values) => [...values.elements]))];
  return { ...uses, calls, wanted, answers: guessAnswers(hook), elements };
}
