import type ts from 'typescript';
import type { Compiler } from '../project/compiler';
import { nodesIn } from './modules';
import { isOwnSource, unaliased } from './origins';

const MOST_DECLARATIONS = 40;

/** The name of what is called, and of each thing that is handed to it. */
function namesInCall(node: ts.Node): ts.Node[] {
  const { expression, arguments: args } = node as Partial<ts.CallExpression>;
  return args && expression ? [expression, ...args].map((each) => (each as { name?: ts.Node }).name ?? each) : [];
}

/** The declarations of `symbol`, and of the project's functions that it leads to, the nearest first. */
export function ownCodeOf(compiler: Compiler, symbol: ts.Symbol): ts.Node[] {
  const { checker, enums } = compiler;
  const found: ts.Node[] = [];
  const holds = (outer: ts.Node, inner: ts.Node): boolean =>
    outer.getSourceFile() === inner.getSourceFile() && outer.pos <= inner.pos && inner.end <= outer.end;
  function add(each: ts.Symbol | undefined): void {
    for (const declaration of each ? compiler.declarationsOf(unaliased(compiler, each)) : []) {
      const isNew = !found.some((known) => holds(known, declaration));
      if (isNew && isOwnSource(declaration.getSourceFile().fileName)) found.push(declaration);
    }
  }
  add(symbol);
  for (let index = 0; index < found.length && index < MOST_DECLARATIONS; index++) {
    const names = [...nodesIn(found[index]!)].flatMap(namesInCall);
    for (const name of names) if (name.kind === enums.SyntaxKind.Identifier) add(checker.getSymbolAtLocation(name));
  }
  return found.slice(0, MOST_DECLARATIONS);
}
