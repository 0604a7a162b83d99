import type ts from 'typescript';
import type { Compiler } from '../../project/compiler';
import { isOwnSource, unaliased } from './origins';
import { contains, lastName, nodesIn, textOf } from './syntax';

const MOST_DECLARATIONS = 40;

/** The name of what is called, and of each thing that is handed to it, be it in an object of options. */
function namesInCall(node: ts.Node): ts.Node[] {
  const { expression, arguments: args } = node as Partial<ts.CallExpression>;
  if (!args || !expression) return [];
  const fields = [...args].flatMap((each) => [...((each as Partial<ts.ObjectLiteralExpression>).properties ?? [])]);
  const values = fields.flatMap((each) => (each as Partial<ts.PropertyAssignment>).initializer ?? []);
  return [expression, ...args, ...values].map(lastName);
}

/** The declarations of `symbol`, and of the project's functions that it or `code` leads to, the nearest first. */
export function ownCodeOf(
  compiler: Compiler,
  symbol: ts.Symbol | undefined,
  code: ts.Node[] = [],
  most = MOST_DECLARATIONS,
): ts.Node[] {
  const { checker, enums } = compiler;
  const found = [...code];
  function add(each: ts.Symbol | undefined): void {
    for (const declaration of each ? compiler.declarationsOf(unaliased(compiler, each)) : []) {
      const isNew = !found.some((known) => contains(known, declaration));
      if (isNew && isOwnSource(declaration.getSourceFile().fileName)) found.push(declaration);
    }
  }
  add(symbol);
  for (let index = 0; index < found.length && index < most; index++) {
    const names = [...nodesIn(found[index]!)].flatMap(namesInCall);
    for (const name of names) if (name.kind === enums.SyntaxKind.Identifier) add(checker.getSymbolAtLocation(name));
  }
  return found.slice(0, most);
}

/** Every name that the code has, and every text, which may name a field. */
export function namesMentioned({ enums }: Compiler, code: ts.Node[]): Set<string> {
  const nodes = code.flatMap((each) => [...nodesIn(each)]);
  const kinds: number[] = [enums.SyntaxKind.Identifier, enums.SyntaxKind.StringLiteral];
  return new Set(nodes.filter(({ kind }) => kinds.includes(kind)).map(textOf));
}
