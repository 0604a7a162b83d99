// Guesses the JSON with which a hook's requests are answered.
import type ts from 'typescript';
import { array, arrow, flat, named, namesIn, object, type Code } from '../plan/code';
import type { Compiler } from '../project/compiler';
import { shapeByName, type Seed } from './by-name';
import { Shapes, type Field, type Shape } from './shapes';
import { calleeOf, lastName, nodesIn, textOf } from './syntax';
import { GuessTooLarge, Values } from './values';

const MOST_TYPED_ANSWERS = 6;
const SEED: Seed = { text: named('text'), number: named('number'), index: 0 };
const ITEM = object([
  ['id', SEED.number],
  ['name', SEED.text],
]);

const DATA_NAME = /^(data|json|body)$/;

const fieldOf = (name: string, shape: Shape): Field => ({ name, isOptional: false, shape: () => shape });
const ITEM_SHAPE: Shape = {
  kind: 'object',
  fields: [fieldOf('id', { kind: 'number' }), fieldOf('name', { kind: 'string' })],
};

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

  /** The fields that code reads from untyped data, such as `data?.users`. A plural is taken for a list. */
  untypedIn(code: ts.Node[]): Shape[] {
    const { checker, enums } = this.compiler;
    const isUntypedData = (node: ts.Node): boolean =>
      DATA_NAME.test(textOf(node)) && !!(checker.getTypeAtLocation(node).flags & enums.TypeFlags.Any);
    const reads = code
      .flatMap((each) => [...nodesIn(each)])
      .filter((node) => node.kind === enums.SyntaxKind.PropertyAccessExpression && !calleeOf(node.parent))
      .filter((node) => isUntypedData((node as ts.PropertyAccessExpression).expression));
    const fields = reads.map((node) => {
      const name = textOf(lastName(node));
      return fieldOf(name, /[^su]s$/.test(name) ? { kind: 'array', of: () => ITEM_SHAPE } : shapeByName(name, 'named'));
    });
    return fields.length ? [{ kind: 'object', fields }] : [];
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
    const body = new Values('named', true, ({ name }) => mentioned.has(name)).of(shape, '', SEED);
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
  mentioned: ReadonlySet<string>;
}

/** The likeliest first. All requests get the same, so if the hook's own code expects several, that has the fields of each. */
export function guessAnswers({ own, near, mentioned }: Expectations, result: Shape): Code[] {
  const bodiesOf = (shapes: Shape[]): Code[] => shapes.flatMap((shape) => bodyOf(shape, mentioned) ?? []);
  const expected = [...own, ...near];
  const forAll = bodiesOf(own.length > 1 && own[0]!.kind === 'object' ? [lean(merged(own), mentioned)] : []);
  const typed = distinct(bodiesOf(expected.slice(0, 2 * MOST_TYPED_ANSWERS))).slice(0, MOST_TYPED_ANSWERS);
  const others = bodiesOf([...(expected.length > 1 ? [merged(expected)] : []), ...fromResult(result)]);
  return distinct([...forAll, ...typed, ...others, ITEM, array([ITEM]), '[]']).map(answering);
}
