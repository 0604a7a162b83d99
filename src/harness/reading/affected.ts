// Which files a change can reach: those that import it, however indirectly.
import { existsSync } from 'node:fs';
import path from 'node:path';
import type ts from 'typescript';
import type { Changes } from '../../project/changes';
import type { Compiler } from '../../project/compiler';
import { findPackage, foldersUpFrom } from '../../project/packages';
import { fileOf, packageOf } from './origins';
import { nodesIn, textOf } from './syntax';

interface Imports {
  /** Whether the file has changed, or something that it imports and that is not among `files`. */
  isChanged: boolean;
  files: string[];
}

const packageFolderOf = (file: string): string | undefined =>
  [...foldersUpFrom(path.dirname(file))].find((folder) => existsSync(path.join(folder, 'package.json')));

export class Affected {
  private readonly imports = new Map<string, Imports>();
  private readonly unaffected = new Set<string>();

  constructor(
    private readonly compiler: Compiler,
    private readonly changes: Changes,
  ) {}

  has(file: string): boolean {
    const reached = new Set([file]);
    for (const each of reached) {
      if (!this.imports.has(each)) this.imports.set(each, this.read(each));
      const { isChanged, files } = this.imports.get(each)!;
      if (isChanged) return true;
      for (const imported of files) if (!this.unaffected.has(imported)) reached.add(imported);
    }
    for (const each of reached) this.unaffected.add(each);
    return false;
  }

  private read(file: string): Imports {
    const { compiler, changes } = this;
    let isChanged = changes.has(file);
    const files: string[] = [];
    const specifiers = this.specifiersIn(file);
    for (const [index, symbol] of compiler.symbolsAt(specifiers).entries()) {
      const found = symbol && fileOf(compiler, symbol);
      const name = textOf(specifiers[index]);
      if (found && !packageOf(found) && !this.isAmbient(symbol)) {
        // Another package of a monorepo may be imported as it was built, which git does not see.
        const folder = /\.d\.[cm]?ts$/.test(found) && packageFolderOf(found);
        isChanged ||= !!folder && folder !== packageFolderOf(file) && changes.hasAnyIn(folder);
        files.push(found);
      } else if (name.startsWith('.') || !(symbol || findPackage(name, path.dirname(file))))
        isChanged ||= changes.mayBeNamedBy(name);
    }
    return { isChanged, files };
  }

  /** As `declare module '*.css'` is. */
  private isAmbient(module: ts.Symbol): boolean {
    return this.compiler.declarationOf(module)?.kind === this.compiler.enums.SyntaxKind.ModuleDeclaration;
  }

  /** An import of types counts too, since the guesses come from them. */
  private specifiersIn(file: string): ts.Node[] {
    const { SyntaxKind } = this.compiler.enums;
    const source = this.compiler.sourceFile(file);
    if (!source) return [];
    const declared = [...source.statements].flatMap(
      (statement) => (statement as Partial<ts.ImportDeclaration>).moduleSpecifier ?? [],
    );
    const called = (/\b(import|require)\s*\(/.test(source.text) ? [...nodesIn(source)] : []).flatMap((node) => {
      const { expression, arguments: args } = node as Partial<ts.CallExpression>;
      const loads = expression?.kind === SyntaxKind.ImportKeyword || textOf(expression) === 'require';
      return loads && args?.[0] && textOf(args[0]) ? [args[0]] : [];
    });
    return [...declared, ...called];
  }
}
