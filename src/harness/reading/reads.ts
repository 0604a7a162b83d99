// Which of a hook's own values a piece of its code reads.
import type ts from 'typescript';
import type { Compiler } from '../../project/compiler';
import { ancestorsOf, calleeOf, contains, lastName, nodesIn, textOf } from './syntax';

export interface Read {
  /** Such as `id` or `options.table`. */
  path: string;
  /** The expression that has that value. */
  node: ts.Node;
  /** Of the first name in the path. */
  declaration: ts.Node;
}

/** React keeps a setter and a ref the same. */
function isSteady(declaration: ts.Node): boolean {
  const madeBy = (node: ts.Node): string => calleeOf((node as ts.VariableDeclaration).initializer ?? node);
  const isSecond = (declaration.parent as Partial<ts.ArrayBindingPattern>).elements?.[1] === declaration;
  return (
    madeBy(declaration) === 'useRef' || (isSecond && /^use(State|Reducer)$/.test(madeBy(declaration.parent.parent)))
  );
}

export function readsOf(compiler: Compiler, hook: ts.Node, code: ts.Node): Read[] {
  const { checker } = compiler;
  const { SyntaxKind } = compiler.enums;
  const isMember = ({ kind }: ts.Node): boolean => kind === SyntaxKind.PropertyAccessExpression;
  const isCalled = (node: ts.Node): boolean =>
    (node.parent as Partial<ts.CallExpression> | undefined)?.expression === node && !!calleeOf(node.parent);
  const isInType = (node: ts.Node): boolean =>
    [...ancestorsOf(node)].find(({ kind }) => kind !== SyntaxKind.QualifiedName)?.kind === SyntaxKind.TypeQuery;

  return [...nodesIn(code)].flatMap((node) => {
    if (node.kind !== SyntaxKind.Identifier || (isMember(node.parent) && lastName(node.parent) === node)) return [];
    if (isInType(node)) return [];
    const isShorthand = node.parent.kind === SyntaxKind.ShorthandPropertyAssignment;
    const symbol = isShorthand
      ? checker.getShorthandAssignmentValueSymbol(node.parent)
      : checker.getSymbolAtLocation(node);
    const declaration = symbol && compiler.declarationOf(symbol);
    const isOwn = declaration && declaration !== hook && contains(hook, declaration) && !contains(code, declaration);
    if (!isOwn || !(symbol.flags & compiler.enums.SymbolFlags.Value) || isSteady(declaration)) return [];
    const read = { path: textOf(node), node, declaration };
    for (const above of ancestorsOf(node)) {
      if (!isMember(above) || isCalled(above)) break;
      read.path += `.${textOf(lastName(above))}`;
      read.node = above;
    }
    return [read];
  });
}

/** Whether a list that has `listed` has this value, or one that holds it. */
export const isListed = ({ path }: Read, listed: Read[]): boolean =>
  listed.some((each) => `${path}.`.startsWith(`${each.path}.`));
