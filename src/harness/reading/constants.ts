// The values that code compares a name with. A guess that has one takes the branch that waits for it.
import type ts from 'typescript';
import type { Compiler } from '../../project/compiler';
import { declarationNamed } from './origins';
import { Shapes } from './shapes';
import { lastName, nodesIn, textOf } from './syntax';

export type Compared = [name: string, value: unknown];

const nameOf = (node: ts.Node): string => textOf(lastName(node));

/** None unless it is a literal, a constant or an enum's member. */
function valuesOf(compiler: Compiler, node: ts.Node): unknown[] {
  const { SyntaxKind } = compiler.enums;
  if (node.kind === SyntaxKind.StringLiteral) return [textOf(node)];
  if (node.kind === SyntaxKind.NumericLiteral) return [Number(textOf(node))];
  if (!/^\p{Lu}/u.test(nameOf(node))) return [];
  const shape = new Shapes(compiler).of(compiler.checker.getTypeAtLocation(node));
  return shape.kind === 'literal' && shape.values.length === 1 ? shape.values : [];
}

/** The first key of the object literal that `table` names. */
function keysOf(compiler: Compiler, table: ts.Node): unknown[] {
  if (table.kind !== compiler.enums.SyntaxKind.Identifier) return [];
  const declaration = declarationNamed(compiler, table);
  const literal = (declaration as Partial<ts.VariableDeclaration> | undefined)?.initializer;
  const fields = [...((literal as Partial<ts.ObjectLiteralExpression> | undefined)?.properties ?? [])];
  return fields.map(nameOf).filter(Boolean).slice(0, 1);
}

function comparedAt(compiler: Compiler, node: ts.Node): Compared[] {
  const { SyntaxKind } = compiler.enums;
  const pairs = (named: ts.Node, values: unknown[]): Compared[] => values.map((value) => [nameOf(named), value]);
  if (node.kind === SyntaxKind.CaseClause) {
    const { expression, parent } = node as ts.CaseClause;
    return pairs(parent.parent.expression, valuesOf(compiler, expression));
  }
  if (node.kind === SyntaxKind.ElementAccessExpression) {
    const { expression, argumentExpression } = node as ts.ElementAccessExpression;
    return pairs(argumentExpression, keysOf(compiler, expression));
  }
  const { left, right, operatorToken } = node as ts.BinaryExpression;
  if (node.kind !== SyntaxKind.BinaryExpression || operatorToken.kind === SyntaxKind.EqualsToken) return [];
  const isOrdering =
    operatorToken.kind === SyntaxKind.GreaterThanToken || operatorToken.kind === SyntaxKind.LessThanEqualsToken;
  const pastLimit = (value: unknown): unknown => (typeof value === 'number' && isOrdering ? value + 1 : value);
  return pairs(left, valuesOf(compiler, right).map(pastLimit));
}

/** Many hooks lead to the same functions. */
const known = new WeakMap<ts.Node, Compared[]>();

/** In the order of the code: `mode === 'edit'`, `count > 5`, `case Kind.Song:`, `ICONS[name]`. */
export function constantsCompared(compiler: Compiler, code: ts.Node[]): Compared[] {
  return code.flatMap((each) => {
    const found = known.get(each) ?? [...nodesIn(each)].flatMap((node) => comparedAt(compiler, node));
    known.set(each, found);
    return found;
  });
}

/** The last for each name. An empty text mostly switches code off. */
export const lastByName = (compared: Compared[]): Map<string, unknown> =>
  new Map(compared.filter(([, value]) => value !== ''));
