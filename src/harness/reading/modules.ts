// What the project's modules export and import.
import path from 'node:path';
import type ts from 'typescript';
import { isIdentifier } from '../plan/code';
import type { Import } from '../plan/plan';
import type { Compiler } from '../../project/compiler';
import { isComponentName } from './components';
import { fileOf, isOwnSource, unaliased } from './origins';
import { lastName, nodesIn, textOf } from './syntax';

export interface Export extends Import {
  symbol: ts.Symbol;
  /** The export itself, which may stand for `symbol`. */
  alias: ts.Symbol;
}

/** An import of the project's own that does not start with a dot, and the file that TypeScript finds for it. */
export interface Aliased {
  specifier: string;
  file: string;
}

interface Dependency {
  /** As it is written. */
  specifier: string;
  /** Undefined if TypeScript cannot find it. */
  file: string | undefined;
  /** The names that it is given here. */
  names: string[];
  isTypeOnly: boolean;
}

/** The name of the component in `export default memo(Item)`. */
function wrappedName(declaration: ts.Node): string {
  let inner = (declaration as Partial<ts.ExportAssignment>).expression as ts.Node | undefined;
  while (inner && (inner as Partial<ts.CallExpression>).arguments) inner = (inner as ts.CallExpression).arguments[0];
  const name = inner ? textOf(lastName(inner)) : '';
  return isComponentName(name) && !/^use[\p{Lu}\d-]/u.test(path.basename(declaration.getSourceFile().fileName))
    ? name
    : '';
}

export class Modules {
  private readonly exports = new Map<string, Export[]>();
  private readonly dependencies = new Map<string, Dependency[]>();

  constructor(private readonly compiler: Compiler) {}

  exportsOf(file: string): Export[] {
    if (!this.exports.has(file)) this.exports.set(file, this.readExports(file));
    return this.exports.get(file)!;
  }

  /** The file, and the project's own that it imports in up to `steps` steps, the nearest first. */
  near(file: string, steps = Infinity): string[] {
    const files = new Set([file].filter(isOwnSource));
    let newest = [...files];
    for (let step = 0; step < steps && newest.length; step++) {
      const imported = newest
        .flatMap((each) => this.dependenciesOf(each))
        .flatMap((dependency) => dependency.file ?? []);
      newest = [...new Set(imported)].filter((each) => isOwnSource(each) && !files.has(each));
      for (const each of newest) files.add(each);
    }
    return [...files];
  }

  /** Every module that `file` names, be it in an import, an `import()` or a `require`. */
  loadedBy(file: string): string[] {
    const { checker, enums } = this.compiler;
    const source = this.compiler.sourceFile(file);
    return [...(source ? nodesIn(source) : [])]
      .filter((node) => node.kind === enums.SyntaxKind.StringLiteral)
      .flatMap((node) => checker.getSymbolAtLocation(node) ?? [])
      .flatMap((symbol) => fileOf(this.compiler, symbol) ?? []);
  }

  /** The packages from which `file` takes something that it calls `fetch`. */
  fetchPackagesOf(file: string): string[] {
    const isPackage = ({ specifier, file: found }: Dependency): boolean =>
      found ? !isOwnSource(found) : !specifier.startsWith('.');
    return this.dependenciesOf(file)
      .filter((dependency) => dependency.names.includes('fetch') && isPackage(dependency))
      .map(({ specifier }) => specifier);
  }

  /** The imports of the project's own files in `file` that are not relative, and that the runner must resolve. */
  aliasedIn(file: string): Aliased[] {
    return this.dependenciesOf(file).flatMap(({ specifier, file: found, isTypeOnly }) =>
      found && !isTypeOnly && isOwnSource(found) && !specifier.startsWith('.') ? [{ specifier, file: found }] : [],
    );
  }

  private readExports(file: string): Export[] {
    const { checker, enums } = this.compiler;
    const source = this.compiler.sourceFile(file);
    // A CommonJS file's symbol is not given out.
    const module = source && (checker.getSymbolAtLocation(source) ?? (source as { symbol?: ts.Symbol }).symbol);
    return (module ? checker.getExportsOfModule(module) : []).flatMap((each) => {
      const symbol = unaliased(this.compiler, each);
      const name = each.name === 'default' ? this.nameOfDefault(symbol, file) : each.name;
      const isValue = symbol.flags & enums.SymbolFlags.Value && isIdentifier(name);
      return isValue ? [{ module: file, exported: each.name, name, symbol, alias: each }] : [];
    });
  }

  private nameOfDefault(symbol: ts.Symbol, file: string): string {
    const declaration = this.compiler.declarationOf(symbol);
    const declared = declaration && (textOf(lastName(declaration)) || wrappedName(declaration));
    const { name, dir } = path.parse(file);
    const stem = name === 'index' ? path.basename(dir) : name;
    return declared || stem.replace(/-(.)/gu, (_, letter: string) => letter.toUpperCase());
  }

  private dependenciesOf(file: string): Dependency[] {
    if (!this.dependencies.has(file)) {
      const statements = [...(this.compiler.sourceFile(file)?.statements ?? [])] as ts.ImportDeclaration[];
      const imports = statements.filter(({ moduleSpecifier }) => moduleSpecifier);
      const symbols = this.compiler.symbolsAt(imports.map(({ moduleSpecifier }) => moduleSpecifier));
      this.dependencies.set(
        file,
        imports.map((each, index) => this.dependencyOf(each, symbols[index])),
      );
    }
    return this.dependencies.get(file)!;
  }

  private dependencyOf(
    { moduleSpecifier, importClause }: ts.ImportDeclaration,
    module: ts.Symbol | undefined,
  ): Dependency {
    const isTypeOnly = !!importClause?.isTypeOnly;
    const bindings = (importClause?.namedBindings as Partial<ts.NamedImports> | undefined)?.elements ?? [];
    const names = [importClause, ...bindings].flatMap((binding) => binding?.name?.text ?? []);
    return {
      specifier: (moduleSpecifier as ts.StringLiteral).text,
      file: module && fileOf(this.compiler, module),
      names,
      isTypeOnly,
    };
  }
}
