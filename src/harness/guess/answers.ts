// Guesses the JSON with which a hook's requests are answered.
import { array, arrow, block, flat, joined, named, namesIn, object, type Code } from '../plan/code';
import type { Seed } from './by-name';
import type { Endpoint } from './endpoints';
import type { Field, Shape } from '../reading/shapes';
import { GuessTooLarge, Values } from './values';

const MOST_TYPED_ANSWERS = 6;
/** In characters. A longer answer would slow each run, so it is made lean. */
const LONGEST_WHOLE = 3000;
const SEED: Seed = { text: named('text'), number: named('number'), index: 0 };
const ITEM = object([
  ['id', SEED.number],
  ['name', SEED.text],
]);

function merged(shapes: Shape[]): Shape {
  const fields = shapes.flatMap((each) => (each.kind === 'object' ? each.fields : []));
  return {
    kind: 'object',
    fields: [...new Map(fields.reverse().map((field) => [field.name, field])).values()].reverse(),
  };
}

/** Without the lists and objects that the code never names, which would only make each run slower. */
function lean(shape: Shape, mentioned: ReadonlySet<string>): Shape {
  if (shape.kind === 'array') return { ...shape, of: () => lean(shape.of(), mentioned) };
  if (shape.kind !== 'object') return shape;
  const isKept = (field: Field): boolean =>
    mentioned.has(field.name) || !['object', 'array'].includes(field.shape().kind);
  return {
    ...shape,
    fields: shape.fields.filter(isKept).map((field) => ({ ...field, shape: () => lean(field.shape(), mentioned) })),
  };
}

/** A hook's result often has the fields of its answer, or holds it in its first field. */
function fromResult(result: Shape): Shape[] {
  const isData = ({ name, shape }: Field): boolean =>
    !/^(error|loading|isLoading)$/.test(name) && shape().kind !== 'function';
  const fields = result.kind === 'object' ? result.fields.filter(isData) : [];
  if (!fields.length) return [];
  return [...(fields.length < 8 ? [{ kind: 'object' as const, fields }] : []), fields[0]!.shape()];
}

/** Undefined if it is too large, or is no JSON. */
function bodyOf(shape: Shape, mentioned: ReadonlySet<string>): Code | undefined {
  if (shape.kind !== 'object' && shape.kind !== 'array') return undefined;
  try {
    const body = new Values({ isAnswer: true, mentioned }).of(shape, '', SEED);
    return [...namesIn(body)].every((name) => name === 'text' || name === 'number') ? body : undefined;
  } catch (error) {
    if (error instanceof GuessTooLarge) return undefined;
    throw error;
  }
}

function answering(body: Code): Code {
  const names = namesIn(body);
  if (names.has('number')) return arrow(`(${names.has('text') ? 'text' : '_'}, number)`, body);
  return arrow(names.has('text') ? '(text)' : '()', body);
}

const distinct = (codes: Code[]): Code[] => [...new Map(codes.map((code) => [flat(code), code])).values()];

/** What the hook's own code expects, what the modules near it do, and every name in the former. */
export interface Expectations {
  own: Shape[];
  near: Shape[];
  endpoints: Endpoint[];
  mentioned: ReadonlySet<string>;
}

const oneOf = (shapes: Shape[]): Shape => (shapes[0]!.kind === 'object' ? merged(shapes) : shapes[0]!);

/** Gives each address what the code that names it expects, and any other request `rest`. Undefined if that makes no difference. */
function byAddress({ endpoints, mentioned }: Expectations, rest: Code): Code | undefined {
  const cases = endpoints.flatMap(({ pattern, shapes }): Code[] => {
    const whole = bodyOf(oneOf(shapes), mentioned);
    const body =
      whole && flat(whole).length <= LONGEST_WHOLE ? whole : bodyOf(lean(oneOf(shapes), mentioned), mentioned);
    return body ? [joined(`if (/${pattern}/.test(`, named('text'), ')) return ', body)] : [];
  });
  return cases.length > 1 ? block([...cases, joined('return ', rest)]) : undefined;
}

/** The likeliest first. All but the first are the same for every request, so one has the fields of all that the hook's own code expects. */
export function guessAnswers(expectations: Expectations, result: Shape): Code[] {
  const { own, near, mentioned } = expectations;
  const bodiesOf = (shapes: Shape[]): Code[] => shapes.flatMap((shape) => bodyOf(shape, mentioned) ?? []);
  const expected = [...own, ...near];
  const forAll = bodiesOf(own.length > 1 && own[0]!.kind === 'object' ? [lean(merged(own), mentioned)] : []);
  const typed = distinct(bodiesOf(expected.slice(0, 2 * MOST_TYPED_ANSWERS))).slice(0, MOST_TYPED_ANSWERS);
  const others = bodiesOf([...(expected.length > 1 ? [merged(expected)] : []), ...fromResult(result)]);
  const alike = distinct([...forAll, ...typed, ...others, ITEM, array([ITEM]), '[]']);
  const each = byAddress(expectations, alike[0]!);
  return [...(each ? [each] : []), ...alike].map(answering);
}
