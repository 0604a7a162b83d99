// Reads what code expects of the answer to a request.
import type ts from 'typescript';
import type { Compiler } from '../../project/compiler';
import { shapeByName } from './by-name';
import { isOnlyOnFailure } from '../reading/failure-paths';
import { Shapes, type Field, type Shape } from '../reading/shapes';
import { ancestorsOf, calleeOf, lastName, nodesIn, textOf } from '../reading/syntax';

const DATA_NAME = /^(data|json|body)$/;

const fieldOf = (name: string, shape: Shape): Field => ({ name, isOptional: false, shape: () => shape });
const ITEM_SHAPE: Shape = {
  kind: 'object',
  fields: [fieldOf('id', { kind: 'number' }), fieldOf('name', { kind: 'string' })],
};

const LIST_OF_ITEMS: Shape = { kind: 'array', of: () => ITEM_SHAPE };

const isPlural = (name: string): boolean => /[^su]s$/.test(name);

/** No answer has a function. It may still have the other fields. */
const isHooksResult = (shape: Shape): boolean =>
  shape.kind === 'object' && shape.fields.some((field) => field.shape().kind === 'function');

const isTelling = (shape: Shape): boolean =>
  shape.kind === 'array' || (shape.kind === 'object' && shape.fields.length > 0);

/** The names in `const answer = await response.json()`, whatever they are. */
function namesOfParsed(code: ts.Node): string[] {
  const parsings = [...nodesIn(code)].filter((node) => calleeOf(node) === 'json');
  return parsings.map(({ parent }) => textOf((parent.parent as Partial<ts.VariableDeclaration>).name)).filter(Boolean);
}

export class ExpectedAnswers {
  private readonly shapes: Shapes;
  private readonly known = new Map<ts.Node, Shape[]>();
  private readonly untyped = new Map<ts.Node, ts.Node[]>();

  constructor(private readonly compiler: Compiler) {
    this.shapes = new Shapes(compiler);
  }

  in(code: ts.Node): Shape[] {
    if (!this.known.has(code)) {
      const shapes = [...nodesIn(code)].flatMap((node) => {
        const shape = this.expectedAt(node);
        return shape && !isOnlyOnFailure(this.compiler, node) ? shape : [];
      });
      const answers = shapes.map((shape) => (shape.kind === 'promise' ? shape.of() : shape));
      this.known.set(code, answers.filter(isTelling));
    }
    return this.known.get(code)!;
  }

  of(code: ts.Node[]): Shape[] {
    const typed = code.flatMap((each) => this.in(each));
    return [...typed.filter((each) => !isHooksResult(each)), ...this.untypedIn(code), ...typed.filter(isHooksResult)];
  }

  /** What code takes untyped data for: as a whole, and by the fields that it reads, such as `data?.users`. */
  private untypedIn(code: ts.Node[]): Shape[] {
    const uses = code.flatMap((each) => this.untypedDataIn(each));
    const isRead = ({ parent }: ts.Node): boolean =>
      parent.kind === this.compiler.enums.SyntaxKind.PropertyAccessExpression;
    const reads = uses.filter(
      (node) => isRead(node) && lastName(node.parent) !== node && !calleeOf(node.parent.parent),
    );
    const fields = reads.map(({ parent }) => {
      const name = textOf(lastName(parent));
      const byName = isPlural(name) ? LIST_OF_ITEMS : shapeByName(name, 'named');
      return fieldOf(name, this.returnedAs(parent) ?? byName);
    });
    const wholes = uses.filter((node) => !isRead(node)).flatMap((node) => this.returnedAs(node) ?? []);
    const distinct = fields.filter((field) => field === fields.find(({ name }) => name === field.name));
    return [...wholes, ...(fields.length ? [{ kind: 'object' as const, fields: distinct }] : [])];
  }

  private untypedDataIn(code: ts.Node): ts.Node[] {
    const { checker, enums } = this.compiler;
    if (this.untyped.has(code)) return this.untyped.get(code)!;
    const parsed = namesOfParsed(code);
    const isUntypedData = (node: ts.Node): boolean =>
      node.kind === enums.SyntaxKind.Identifier &&
      (DATA_NAME.test(textOf(node)) || parsed.includes(textOf(node))) &&
      !!(checker.getTypeAtLocation(node).flags & enums.TypeFlags.Any) &&
      !isOnlyOnFailure(this.compiler, node);
    this.untyped.set(code, [...nodesIn(code)].filter(isUntypedData));
    return this.untyped.get(code)!;
  }

  /** In `users: data?.users ?? []`, the type that the function around it declares for the `users` of its result. */
  private returnedAs(value: ts.Node): Shape | undefined {
    const { checker, enums } = this.compiler;
    const { parent } = value;
    const field = (parent as Partial<ts.BinaryExpression>).left === value ? parent.parent : parent;
    if (field.kind !== enums.SyntaxKind.PropertyAssignment || lastName(field) === value) return undefined;
    const declaring = [...ancestorsOf(field)] as Array<Partial<ts.FunctionDeclaration>>;
    const type = declaring.find((each) => each.parameters && each.type)?.type;
    const result = type && this.shapes.of(checker.getTypeAtLocation(type));
    const shape =
      result?.kind === 'object'
        ? result.fields.find(({ name }) => name === textOf(lastName(field)))?.shape()
        : undefined;
    return shape && isTelling(shape) ? shape : undefined;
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
