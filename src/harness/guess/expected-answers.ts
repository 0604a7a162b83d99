// Reads what code expects of the answer to a request.
import type ts from 'typescript';
import type { Compiler } from '../../project/compiler';
import { OF_A_LIST, shapeByName } from './by-name';
import { Shapes, type Field, type Shape } from './shapes';
import { ancestorsOf, calleeOf, isHookCall, lastName, nodesIn, textOf } from './syntax';

const DATA_NAME = /^(data|json|body)$/;

const fieldOf = (name: string, shape: Shape): Field => ({ name, isOptional: false, shape: () => shape });
const ITEM_SHAPE: Shape = {
  kind: 'object',
  fields: [fieldOf('id', { kind: 'number' }), fieldOf('name', { kind: 'string' })],
};

const LIST_OF_ITEMS: Shape = { kind: 'array', of: () => ITEM_SHAPE };

const isPlural = (name: string): boolean => /[^su]s$/.test(name);

/** Where the callback that `call` is given reads a field, but not a method, of its first parameter. */
function readsOfParameter(call: ts.Node): ts.Node[] {
  const [callback] = (call as ts.CallExpression).arguments;
  const name = textOf((callback as Partial<ts.ArrowFunction> | undefined)?.parameters?.[0]?.name);
  return [...(name ? nodesIn(callback!) : [])].filter((node) => {
    const { expression, name: field } = node as Partial<ts.PropertyAccessExpression>;
    return field && textOf(expression) === name && calleeOf(node.parent) !== textOf(field);
  });
}

/** As `users` is in `.then((response) => response.json()).then((answer) => answer.users)`. */
function fieldsTakenOutIn(code: ts.Node): string[] {
  return [...nodesIn(code)].flatMap((node) => {
    if (calleeOf(node) !== 'then') return [];
    const promise = ((node as ts.CallExpression).expression as Partial<ts.PropertyAccessExpression>).expression;
    const [before] = (promise as Partial<ts.CallExpression> | undefined)?.arguments ?? [];
    const parses = before && [...nodesIn(before)].some((each) => calleeOf(each) === 'json');
    const read =
      parses && readsOfParameter(node).find((each) => (each.parent as Partial<ts.ArrowFunction>).body === each);
    return read ? [textOf(lastName(read))] : [];
  });
}

/** No answer has a function. It may still have the other fields. */
const isHooksResult = (shape: Shape): boolean =>
  shape.kind === 'object' && shape.fields.some((field) => field.shape().kind === 'function');

const isTelling = (shape: Shape): boolean =>
  shape.kind === 'array' || (shape.kind === 'object' && shape.fields.length > 0);

/** In typed code, what a hook gives without a type is mostly an answer that it passes on: `const { config } = useSettings()`. */
function namesTakenFromHooks(code: ts.Node): Set<string> {
  const calls = /\.[cm]?tsx?$/.test(code.getSourceFile().fileName) ? [...nodesIn(code)].filter(isHookCall) : [];
  const patterns = calls
    .filter((call) => !/^use(State|Reducer|Context)$/.test(calleeOf(call)))
    .map(
      ({ parent }) => (parent as Partial<ts.VariableDeclaration>).name as Partial<ts.ObjectBindingPattern> | undefined,
    );
  return new Set(patterns.flatMap((pattern) => [...(pattern?.elements ?? [])]).map((each) => textOf(lastName(each))));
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
      const shapes = [...nodesIn(code)].flatMap((node) => this.expectedAt(node) ?? []);
      const answers = shapes.map((shape) => (shape.kind === 'promise' ? shape.of() : shape));
      this.known.set(code, answers.filter(isTelling));
    }
    return this.known.get(code)!;
  }

  of(code: ts.Node[]): Shape[] {
    const typed = code.flatMap((each) => this.in(each));
    const shapes = [
      ...typed.filter((each) => !isHooksResult(each)),
      ...this.untypedIn(code),
      ...typed.filter(isHooksResult),
    ];
    const list = shapes.find(({ kind }) => kind === 'array') ?? LIST_OF_ITEMS;
    const envelopes = code.flatMap(fieldsTakenOutIn).map((name): Shape => {
      const held = isPlural(name) ? list : (shapes.find(({ kind }) => kind === 'object') ?? shapeByName(name, 'named'));
      return { kind: 'object', fields: [fieldOf(name, held)] };
    });
    return [...shapes, ...envelopes];
  }

  /** The fields that `code` reads of the items of untyped lists, as in `items.filter((item) => item.isNew)`. */
  fieldsOfUntypedItems(code: ts.Node): Field[] {
    const { checker, enums } = this.compiler;
    const names = [...nodesIn(code)]
      .filter((node) => OF_A_LIST.test(calleeOf(node)))
      .flatMap(readsOfParameter)
      .filter((read) => checker.getTypeAtLocation(read).flags & enums.TypeFlags.Any)
      .map((read) => textOf(lastName(read)));
    return [...new Set(names)].map((name) => fieldOf(name, shapeByName(name, 'named')));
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
    return [...wholes, ...(fields.length ? [{ kind: 'object' as const, fields }] : [])];
  }

  private untypedDataIn(code: ts.Node): ts.Node[] {
    const { checker, enums } = this.compiler;
    if (this.untyped.has(code)) return this.untyped.get(code)!;
    const fromHooks = namesTakenFromHooks(code);
    const isUntypedData = (node: ts.Node): boolean =>
      node.kind === enums.SyntaxKind.Identifier &&
      (DATA_NAME.test(textOf(node)) || fromHooks.has(textOf(node))) &&
      !!(checker.getTypeAtLocation(node).flags & enums.TypeFlags.Any);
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
