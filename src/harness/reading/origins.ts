// Where a symbol is declared: in the project, in a package, or by the platform.
import path from 'node:path';
import type ts from 'typescript';
import { packageOf } from '../../env/stack';
import type { Compiler } from '../../project/compiler';

export { packageOf };

/** Whether it holds code of the project's own. */
export const isOwnSource = (file: string): boolean => !packageOf(file) && !/\.d\.[cm]?ts$|\.json$/.test(file);

export function fileOf(compiler: Compiler, symbol: ts.Symbol): string | undefined {
  const file = compiler.declarationOf(symbol)?.getSourceFile().fileName;
  return file && path.resolve(file);
}

/** Whether the language, the DOM or Node declares it. */
export function isPlatforms(compiler: Compiler, symbol: ts.Symbol): boolean {
  return compiler.declarationsOf(symbol).some((declaration) => {
    const source = declaration.getSourceFile();
    return compiler.isDefaultLibrary(source) || ['@types/node', 'undici-types'].includes(packageOf(source.fileName));
  });
}

/** Whether it is a React element. */
export function isMarkup(compiler: Compiler, type: ts.Type): boolean {
  return ['type', 'props', 'key'].every((name) => {
    const property = compiler.checker.getPropertyOfType(type, name);
    return property && packageOf(fileOf(compiler, property) ?? '') === '@types/react';
  });
}

/** What an import or an export stands for. */
export function unaliased({ checker, enums }: Compiler, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & enums.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** Where that name is declared, past any import. */
export function declarationNamed(compiler: Compiler, name: ts.Node): ts.Node | undefined {
  const symbol = compiler.checker.getSymbolAtLocation(name);
  return symbol && compiler.declarationOf(unaliased(compiler, symbol));
}
