// The shape of a component's props. Where they have no type, it comes from what the component does with them.
import type ts from 'typescript';
import type { Compiler } from '../../project/compiler';
import { OF_A_LIST } from './by-name';
import { declarationNamed, isOwnSource } from '../reading/origins';
import { Shapes, type Field, type Shape } from '../reading/shapes';
import { ancestorsOf, calleeOf, isHookCall, lastName, nodesIn, textOf } from '../reading/syntax';

const DEEPEST = 4;
/** How many functions deep a value is followed. */
const MOST_HOPS = 2;
const OF_A_TEXT = /^(trim|toLowerCase|toUpperCase|split|replace|startsWith|endsWith|substring|match)$/;
const OF_EITHER = /^(length|includes|indexOf|slice|concat|toString)$/;
const TAKES_A_FLAG = /^(checked|disabled|open|hidden|readOnly|required)$/;
const TAKES_ELEMENTS = /^(cloneElement|isValidElement|createElement|createPortal|only|map|toArray|forEach|count)$/;

/** Without types, that is all that TypeScript makes of a default such as `null`, `{}` or `[]`. */
function isBlank(shape: Shape): boolean {
  if (shape.kind === 'array') return isBlank(shape.of());
  return shape.kind === 'object' ? !shape.fields.length && !shape.entry?.() : ['any', 'void'].includes(shape.kind);
}

export class Props {
  private readonly shapes: Shapes;

  constructor(
    private readonly compiler: Compiler,
    private readonly component: ts.Node,
  ) {
    this.shapes = new Shapes(compiler);
  }

  fields(): Field[] {
    const [parameter] = (this.component as ts.FunctionDeclaration).parameters;
    if (!parameter) return [];
    const typed = this.shapes.of(this.compiler.checker.getTypeAtLocation(parameter));
    const used = this.fieldsOf(this.placesOf(parameter.name), 0);
    const fields = typed.kind === 'object' ? typed.fields : [];
    const refined = fields.map((field) => {
      const shape = (): Shape => {
        const own = field.shape();
        const byUse = isBlank(own) && used.find(({ name }) => name === field.name)?.shape();
        return byUse && (byUse.kind !== 'any' || own.kind === 'void') ? byUse : own;
      };
      return { ...field, shape };
    });
    const isLoose = typed.kind !== 'object' || !/\.[cm]?tsx?$/.test(parameter.getSourceFile().fileName);
    const others = isLoose ? used.filter(({ name }) => !fields.some((field) => field.name === name)) : [];
    const takers = this.namesLike('children', this.component).flatMap(({ parent }) => calleeOf(parent) || []);
    const areElements = takers.some((callee) => TAKES_ELEMENTS.test(callee));
    // A function that is not React's is likely to take a text.
    const children: Shape = { kind: takers.length && !areElements ? 'string' : 'markup' };
    const isUnknown = ({ shape }: Field): boolean =>
      shape().kind === 'any' || (areElements && shape().kind === 'object');
    return [...refined, ...others]
      .filter(({ name }) => name !== 'ref' && name !== 'key')
      .map((field) => (field.name === 'children' && isUnknown(field) ? { ...field, shape: () => children } : field));
  }

  private namesLike(text: string, code: ts.Node): ts.Node[] {
    const { Identifier } = this.compiler.enums.SyntaxKind;
    return [...nodesIn(code)].filter((node) => node.kind === Identifier && textOf(node) === text);
  }

  /** Where the value that `name` declares is used. A pattern is itself such a place. */
  private placesOf(name: ts.Node): ts.Node[] {
    const { checker, enums } = this.compiler;
    if (name.kind !== enums.SyntaxKind.Identifier) return [name];
    const symbol = checker.getSymbolAtLocation(name);
    const scope = [...ancestorsOf(name)].find((above) => (above as Partial<ts.FunctionDeclaration>).parameters)!;
    const symbolAt = (node: ts.Node): ts.Symbol | undefined =>
      node.parent.kind === enums.SyntaxKind.ShorthandPropertyAssignment
        ? checker.getShorthandAssignmentValueSymbol(node.parent)
        : checker.getSymbolAtLocation(node);
    const places = this.namesLike(textOf(name), scope).filter((each) => each !== name && symbolAt(each) === symbol);
    return places.flatMap((place) => {
      const { initializer, name: declared } = place.parent as Partial<ts.VariableDeclaration>;
      return initializer === place && declared?.kind === enums.SyntaxKind.ObjectBindingPattern ? [declared] : [place];
    });
  }

  /** The name of each member that is read at these places, with where that is used in turn. */
  private membersAt(places: ts.Node[]): Array<[string, ts.Node[]]> {
    const { SyntaxKind } = this.compiler.enums;
    return places.flatMap((place): Array<[string, ts.Node[]]> => {
      if (place.kind === SyntaxKind.ObjectBindingPattern)
        return [...(place as ts.ObjectBindingPattern).elements].flatMap((element) => this.membersIn(element));
      const { parent } = place;
      const isRead = parent.kind === SyntaxKind.PropertyAccessExpression && lastName(parent) !== place;
      return isRead ? [[textOf(lastName(parent)), [parent]]] : [];
    });
  }

  /** A default that is not blank is a better value than a guess. */
  private membersIn({
    dotDotDotToken,
    initializer,
    propertyName,
    name,
  }: ts.BindingElement): Array<[string, ts.Node[]]> {
    if (dotDotDotToken) return this.membersAt(this.placesOf(name));
    if (initializer && !isBlank(this.shapes.of(this.compiler.checker.getTypeAtLocation(initializer)))) return [];
    return [[textOf(propertyName ?? name), this.placesOf(name)]];
  }

  private fieldsOf(places: ts.Node[], depth: number): Field[] {
    const members = this.membersAt(places);
    return [...new Set(members.map(([name]) => name))].map((name) => ({
      name,
      isOptional: false,
      shape: () =>
        this.shapeAt(
          members.flatMap(([each, uses]) => (each === name ? uses : [])),
          depth + 1,
        ),
    }));
  }

  /** That place, and where a function of the project's uses the value that it is handed there. */
  private followed(place: ts.Node, hops: number): ts.Node[] {
    const { compiler } = this;
    const { parent } = place;
    const isField = parent.kind === compiler.enums.SyntaxKind.PropertyAssignment && lastName(parent) !== place;
    if (isField || this.isShorthand(place)) {
      const uses = this.membersAt(this.followed(parent.parent, hops).slice(1));
      const own = uses.flatMap(([name, places]) => (name === textOf(lastName(parent)) ? places : []));
      return [place, ...own.flatMap((each) => this.followed(each, hops - 1))];
    }
    const { expression, arguments: args } = parent as Partial<ts.CallExpression>;
    const index = hops > 0 && args ? [...args].indexOf(place as ts.Expression) : -1;
    const declaration = index >= 0 && declarationNamed(compiler, lastName(expression!));
    if (!declaration || !isOwnSource(declaration.getSourceFile().fileName)) return [place];
    const code = (declaration as Partial<ts.VariableDeclaration>).initializer ?? declaration;
    const parameter = (code as Partial<ts.FunctionDeclaration>).parameters?.[index];
    if (!parameter || parameter.dotDotDotToken) return [place];
    return [place, ...this.placesOf(parameter.name).flatMap((each) => this.followed(each, hops - 1))];
  }

  private shapeAt(own: ts.Node[], depth: number): Shape {
    const places = own.flatMap((place) => this.followed(place, MOST_HOPS));
    const call = places.find(
      (place) => calleeOf(place.parent) && (place.parent as ts.CallExpression).expression === place,
    )?.parent;
    if (call) return this.functionCalledAt(call);
    const uses = places.filter((place) => !this.isInList(place) && !this.isShorthand(place));
    if (uses.length && uses.every((place) => this.isCondition(place))) return { kind: 'boolean' };
    if (uses.some((place) => this.isInArithmetic(place))) return { kind: 'number' };
    const members = depth < DEEPEST ? this.membersAt(places) : [];
    const listing = members.find(([name]) => OF_A_LIST.test(name));
    if (listing) return { kind: 'array', of: () => this.itemAt(listing[1][0]!, depth) };
    if (members.some(([name]) => OF_A_TEXT.test(name))) return { kind: 'string' };
    if (members.some(([name]) => name === 'current')) return { kind: 'ref', of: () => ({ kind: 'any' }) };
    const entries = depth < DEEPEST ? places.filter((place) => this.isLookedUp(place)).map(({ parent }) => parent) : [];
    if (entries.length && !members.length)
      return { kind: 'object', fields: [], entry: () => [{ kind: 'string' }, this.shapeAt(entries, depth + 1)] };
    const isObject = members.some(([name]) => !OF_EITHER.test(name));
    return isObject ? { kind: 'object', fields: this.fieldsOf(places, depth) } : { kind: 'any' };
  }

  /** Of dependencies, which tells nothing of it. */
  private isInList({ parent }: ts.Node): boolean {
    return parent.kind === this.compiler.enums.SyntaxKind.ArrayLiteralExpression && isHookCall(parent.parent);
  }

  private isShorthand({ parent }: ts.Node): boolean {
    return parent.kind === this.compiler.enums.SyntaxKind.ShorthandPropertyAssignment;
  }

  /** `+` may join texts, so there it depends on what becomes of the sum. */
  private isInArithmetic({ parent }: ts.Node): boolean {
    const { SyntaxKind } = this.compiler.enums;
    const { AsteriskToken, MinusToken, PercentToken, SlashToken } = SyntaxKind;
    const operator: unknown = (parent as Partial<ts.BinaryExpression>).operatorToken?.kind;
    if (operator === SyntaxKind.PlusToken || parent.kind === SyntaxKind.ParenthesizedExpression)
      return this.isInArithmetic(parent);
    return [AsteriskToken, MinusToken, PercentToken, SlashToken].some((each) => each === operator);
  }

  private isCondition(place: ts.Node): boolean {
    const { SyntaxKind } = this.compiler.enums;
    const { parent } = place;
    const { left, operatorToken } = parent as Partial<ts.BinaryExpression>;
    if (operatorToken?.kind === SyntaxKind.AmpersandAmpersandToken) return left === place || this.isCondition(parent);
    if (operatorToken?.kind === SyntaxKind.BarBarToken || parent.kind === SyntaxKind.ParenthesizedExpression)
      return this.isCondition(parent);
    if (parent.kind === SyntaxKind.JsxExpression) return TAKES_A_FLAG.test(textOf(lastName(parent.parent)));
    return (
      parent.kind === SyntaxKind.IfStatement ||
      (parent as Partial<ts.ConditionalExpression>).condition === place ||
      (parent as Partial<ts.PrefixUnaryExpression>).operator === SyntaxKind.ExclamationToken
    );
  }

  /** As `songs` is in `songs[id]`. */
  private isLookedUp(place: ts.Node): boolean {
    const { expression, argumentExpression } = place.parent as Partial<ts.ElementAccessExpression>;
    return (
      expression === place &&
      !!argumentExpression &&
      /^(id|key|name)$|(Id|Key|Name)$/.test(textOf(lastName(argumentExpression)) || textOf(argumentExpression))
    );
  }

  /** By what the callback of a `map` does with its first parameter. */
  private itemAt(method: ts.Node, depth: number): Shape {
    const [callback] = (method.parent as Partial<ts.CallExpression>).arguments ?? [];
    const [item] = (callback as Partial<ts.ArrowFunction> | undefined)?.parameters ?? [];
    return item ? this.shapeAt(this.placesOf(item.name), depth) : { kind: 'any' };
  }

  private functionCalledAt(call: ts.Node): Shape {
    const { SyntaxKind } = this.compiler.enums;
    const isAwaited = call.parent.kind === SyntaxKind.AwaitExpression || textOf(lastName(call.parent)) === 'then';
    const text: Shape = { kind: 'string' };
    const given = [...(call as ts.CallExpression).arguments];
    return {
      kind: 'function',
      parameters: given.map(() => ({ name: 'key', isOptional: false, shape: () => text })),
      returns: () => (isAwaited ? { kind: 'promise', of: () => text } : { kind: 'void' }),
      canBeVoid: () => !isAwaited,
      fields: () => [],
    };
  }
}
