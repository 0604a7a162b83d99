// Guesses the JSON with which a hook's requests are answered.
import type ts from 'typescript';
import { array, arrow, flat, named, namesIn, object, type Code } from '../plan/code';
import type { Compiler } from '../project/compiler';
import type { Seed } from './by-name';
import { Shapes, type Field, type Shape } from './shapes';
import { calleeOf, nodesIn } from './syntax';
import { GuessTooLarge, Values } from './values';

const MOST_TYPED_ANSWERS = 6;
const SEED: Seed = { text: named('text'), number: named('number'), index: 0 };
const ITEM = object([
  ['id', SEED.number],
  ['name', SEED.text],
]);

/** Reads what code expects of an answer. */
export class ExpectedAnswers {
  private readonly shapes: Shapes;
  private readonly known = new Map<ts.Node, Shape[]>();

  constructor(private readonly compiler: Compiler) {
    this.shapes = new Shapes(compiler);
  }

  in(code: ts.Node): Shape[] {
    if (!this.known.has(code)) {
      const shapes = [...nodesIn(code)].flatMap((node) => this.expectedAt(node) ?? []);
      const answers = shapes.map((shape) => (shape.kind === 'promise' ? shape.of() : shape));
      this.known.set(
        code,
        answers.filter((each) => each.kind === 'array' || (each.kind === 'object' && each.fields.length)),
      );
    }
    return this.known.get(code)!;
  }

  /** What `json()` is taken for, what a schema parses to, and the type argument of a call that fetches. */
  private expectedAt(node: ts.Node): Shape | undefined {
    const shapeAt = (typed: ts.Node): Shape => this.shapes.of(this.compiler.checker.getTypeAtLocation(typed));
    const { type } = node as { type?: ts.Node };
    if (type) return [...nodesIn(node)].some((each) => calleeOf(each) === 'json') ? shapeAt(type) : undefined;
    const callee = calleeOf(node);
    if (/^(parse|parseAsync|validateSync)$/.test(callee)) return shapeAt(node);
    const argument = callee && (node as ts.CallExpression).typeArguments?.[0];
    if (!argument) return undefined;
    const fetches =
      /(fetch|get|post|put|json|query|swr|request|api)\w*$/i.test(callee) || shapeAt(node).kind === 'promise';
    return fetches ? shapeAt(argument) : undefined;
  }
}

function merged(shapes: Shape[]): Shape {
  const fields = shapes.flatMap((each) => (each.kind === 'object' ? each.fields : []));
  return {
    kind: 'object',
    fields: [...new Map(fields.reverse().map((field) => [field.name, field])).values()].reverse(),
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
function bodyOf(shape: Shape): Code | undefined {
  if (shape.kind !== 'object' && shape.kind !== 'array') return undefined;
  try {
    const body = new Values('named', true).of(shape, '', SEED);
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

/** The likeliest first. */
export function guessAnswers(expected: Shape[], result: Shape): Code[] {
  const bodiesOf = (shapes: Shape[]): Code[] => shapes.flatMap((shape) => bodyOf(shape) ?? []);
  const typed = distinct(bodiesOf(expected.slice(0, 2 * MOST_TYPED_ANSWERS))).slice(0, MOST_TYPED_ANSWERS);
  const others = bodiesOf([...(expected.length > 1 ? [merged(expected)] : []), ...fromResult(result)]);
  return distinct([...typed, ...others, ITEM, array([ITEM]), '[]']).map(answering);
}
