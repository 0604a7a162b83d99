// Lists that lack a value which the function beside them reads. Many are meant to, so they decide no verdict. They
// only let the report of a broken law say what to add, and where.
import type ts from 'typescript';
import type { ShortList } from '../plan/plan';
import type { Compiler } from '../project/compiler';
import { ancestorsOf, calleeOf, contains, isHookCall, lastName, nodesIn, placeOf, textOf } from './syntax';

/** React keeps a setter and a ref the same. */
function isSteady(declaration: ts.Node): boolean {
  const madeBy = (node: ts.Node): string => calleeOf((node as ts.VariableDeclaration).initializer ?? node);
  const isSecond = (declaration.parent as Partial<ts.ArrayBindingPattern>).elements?.[1] === declaration;
  return (
    madeBy(declaration) === 'useRef' || (isSecond && /^use(State|Reducer)$/.test(madeBy(declaration.parent.parent)))
  );
}

export function shortListsIn(compiler: Compiler, hook: ts.Node): ShortList[] {
  const { checker } = compiler;
  const { SyntaxKind } = compiler.enums;
  const isFunction = ({ kind }: ts.Node): boolean =>
    kind === SyntaxKind.ArrowFunction || kind === SyntaxKind.FunctionExpression;
  const isMember = ({ kind }: ts.Node): boolean => kind === SyntaxKind.PropertyAccessExpression;

  /** The hook's own values that `code` reads, such as `id` and `options.table`. */
  function valuesReadBy(code: ts.Node): string[] {
    return [...nodesIn(code)].flatMap((node) => {
      if (node.kind !== SyntaxKind.Identifier || (isMember(node.parent) && lastName(node.parent) === node)) return [];
      const isShorthand = node.parent.kind === SyntaxKind.ShorthandPropertyAssignment;
      const symbol = isShorthand
        ? checker.getShorthandAssignmentValueSymbol(node.parent)
        : checker.getSymbolAtLocation(node);
      const declaration = symbol && compiler.declarationOf(symbol);
      if (
        !declaration ||
        declaration === hook ||
        !contains(hook, declaration) ||
        contains(code, declaration) ||
        isSteady(declaration)
      )
        return [];
      const names = [textOf(node)];
      for (const above of ancestorsOf(node)) {
        const isCalled =
          (above.parent as Partial<ts.CallExpression> | undefined)?.expression === above && !!calleeOf(above.parent);
        if (!isMember(above) || isCalled) break;
        names.push(textOf(lastName(above)));
      }
      return [names.join('.')];
    });
  }

  return [...nodesIn(hook)].filter(isHookCall).flatMap((node) => {
    const given = [...(node as ts.CallExpression).arguments].flatMap((argument): ts.Node[] => {
      if (argument.kind !== SyntaxKind.ObjectLiteralExpression) return [argument];
      return [...(argument as ts.ObjectLiteralExpression).properties].flatMap(
        (each) => (each as ts.PropertyAssignment).initializer ?? [],
      );
    });
    const list = given.find(({ kind }) => kind === SyntaxKind.ArrayLiteralExpression);
    const code = given.find(isFunction);
    if (!list || !code) return [];
    const listed = valuesReadBy(list);
    const lacks = [...new Set(valuesReadBy(code))].filter(
      (read) => !listed.some((each) => `${read}.`.startsWith(`${each}.`)),
    );
    const isKey = !/^use(Effect|LayoutEffect|Memo|Callback)$/.test(calleeOf(node));
    return lacks.length ? [{ ...placeOf(node), listLine: placeOf(list).line, isKey, lacks }] : [];
  });
}
